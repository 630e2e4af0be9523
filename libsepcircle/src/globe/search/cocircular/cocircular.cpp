/// Let a place c have room r, and let some obstacles leave at most r + s there, in directions no more than
/// 2 acos(k) apart. At a distance D from c, one of them leaves under r + s - k D + D^2 / (2 (r - D)). Short
/// of a quarter turn, distances are convex and bend by under 1 / (r - D), so whatever is nearest there comes
/// closer on the way out from c, at a rate above k - s / D - 1.5 D / (r - D). That is positive from D = 2 s /
/// k to D = k r / 4, so there a step back towards c gains room.
#include "globe/search/cocircular/cocircular.h"

#include <numbers>

namespace sepcircle::globe {
namespace {

constexpr int spokes = 6;

double widest_gap(std::array<double, spokes> angles) {
  std::ranges::sort(angles);
  double widest = angles.front() + 2 * std::numbers::pi - angles.back();
  for (std::size_t i = 1; i < angles.size(); ++i) widest = std::max(widest, angles.at(i) - angles.at(i - 1));
  return widest;
}

}  // namespace

std::optional<Enclosure> enclose_maxima(const Problem& problem, const Viewpoint& view, double reach,
                                        double room) {
  const Earth& earth = problem.earth;
  const bool is_convex = 1.25 * room + problem.tree.most_clearance() < 1.5 * earth.polar_radius();
  if (reach > room / 16 || !is_convex) return std::nullopt;
  if (!problem.inside.empty() && problem.furthest(view).room + 3 * reach >= room) return std::nullopt;

  // How the obstacles and c are chosen decides only whether the disk is small.
  std::array<std::uint32_t, spokes> ring{};
  for (int i = 0; i < spokes; ++i) {
    const Viewpoint probe{earth, earth.travel(view.place.degrees, 360.0 * i / spokes, room / 2)};
    const auto hit = problem.nearest(probe, room / 2 + 8 * reach + room / 64, {room / 1000});
    if (!hit) return std::nullopt;
    ring.at(i) = hit->id;
  }
  Point center = view.place.degrees;
  for (int round = 0;; ++round) {
    const Viewpoint from{earth, center};
    std::array<Linear, spokes> rooms;
    std::array<double, spokes> angles{};
    for (int i = 0; i < spokes; ++i) {
      const Arc& arc = problem.obstacle(ring.at(i));
      const Sight sight = exact_sight(earth, from, arc);
      rooms.at(i) = {sight.distance - arc.clearance, -sight.direction};
      angles.at(i) = angle_of(sight.direction);
    }
    const double k = std::cos(widest_gap(angles) / 2);
    if (k < 0.25) return std::nullopt;
    if (round < 3) {
      const Vector2 step = maximise_least(Patch{center, 0, 8 * reach, 8 * reach}.corners(), rooms).offset;
      center = earth.travel(center, from.azimuth_of(step), length(step));
      continue;
    }
    const double most = std::ranges::max(rooms, {}, &Linear::value).value + earth.noise();
    const auto nearest = problem.nearest(from, most);
    if (!nearest || earth.distance(view.place.degrees, center) + reach > k * nearest->room / 4)
      return std::nullopt;
    return Enclosure{center, 2 * (most - nearest->room + earth.noise()) / k};
  }
}

}  // namespace sepcircle::globe
