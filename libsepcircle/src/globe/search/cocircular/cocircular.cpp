/// Let a location c have the clearance radius r, and let some obstacles be at most r + s away, less their
/// clearances, in directions no more than 2 acos(k) apart. At a distance D from c, one of them is nearer than
/// r + s - k D + D^2 / (2 (r - D)). Short of a quarter turn, distances are convex and bend by under 1 / (r -
/// D), so whatever is nearest there comes closer on the way out from c, at a rate above k - s / D - 1.5 D /
/// (r - D). That is positive from D = 2 s / k to D = k r / 4, so there a step back towards c gives a larger
/// circle.
#include "globe/search/cocircular/cocircular.h"

#include <numbers>

namespace sepcircle::globe {
namespace {

constexpr int spokes = 6;

double widest_angle(std::array<double, spokes> angles) {
  std::ranges::sort(angles);
  double widest = angles.front() + 2 * std::numbers::pi - angles.back();
  for (std::size_t i = 1; i < angles.size(); ++i) widest = std::max(widest, angles.at(i) - angles.at(i - 1));
  return widest;
}

}  // namespace

std::optional<MaximaDisk> bound_cocircular_maxima(const Problem& problem, const Viewpoint& view, double reach,
                                                  double clearance_radius) {
  const Earth& earth = problem.earth;
  const bool is_convex = 1.25 * clearance_radius + problem.tree.max_clearance() < 1.5 * earth.polar_radius();
  if (reach > clearance_radius / 16 || !is_convex) return std::nullopt;
  if (!problem.inside.empty() && problem.furthest(view).radius + 3 * reach >= clearance_radius)
    return std::nullopt;

  // How the obstacles and c are chosen decides only whether the disk is small.
  std::array<std::uint32_t, spokes> ring{};
  for (int i = 0; i < spokes; ++i) {
    const Viewpoint probe{earth,
                          earth.travel(view.location.degrees, 360.0 * i / spokes, clearance_radius / 2)};
    const auto hit = problem.nearest(probe, clearance_radius / 2 + 8 * reach + clearance_radius / 64,
                                     {clearance_radius / 1000});
    if (!hit) return std::nullopt;
    ring.at(i) = hit->id;
  }
  Point center = view.location.degrees;
  for (int round = 0;; ++round) {
    const Viewpoint from{earth, center};
    std::array<Linear, spokes> clearance_radii;
    std::array<double, spokes> angles{};
    for (int i = 0; i < spokes; ++i) {
      const Geodesic& geodesic = problem.obstacle(ring.at(i));
      const ClosestPoint closest = exact_closest_point(earth, from, geodesic);
      clearance_radii.at(i) = {closest.distance - geodesic.clearance, -closest.direction};
      angles.at(i) = angle_of(closest.direction);
    }
    const double k = std::cos(widest_angle(angles) / 2);
    if (k < 0.25) return std::nullopt;
    if (round < 3) {
      const Vector2 step =
          maximise_minimum(Patch{center, 0, 8 * reach, 8 * reach}.corners(), clearance_radii).offset;
      center = earth.travel(center, from.azimuth_of(step), length(step));
      continue;
    }
    const double greatest = std::ranges::max(clearance_radii, {}, &Linear::value).value + earth.roundoff();
    const auto nearest = problem.nearest(from, greatest);
    if (!nearest || earth.distance(view.location.degrees, center) + reach > k * nearest->radius / 4)
      return std::nullopt;
    return MaximaDisk{center, 2 * (greatest - nearest->radius + earth.roundoff()) / k};
  }
}

}  // namespace sepcircle::globe
