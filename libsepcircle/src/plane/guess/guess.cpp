#include "plane/guess/guess.h"

#include <boost/container/static_vector.hpp>

#include "geometry/area.h"
#include "geometry/bounding_shapes.h"
#include "geometry/convex_hull.h"
#include "plane/answer.h"
#include "plane/guess/incircle.h"
#include "plane/guess/widest_place.h"

namespace sepcircle {
namespace {

/// Returns the circle on three sites, if there is under a half turn from each contact to the next.
std::optional<Disk> supported_by(const std::array<Site, 3>& sites) {
  const auto& [a, b, c] = sites;
  std::optional<Disk> disk = Disk::from(Construction::touching(a, b, c));
  if (disk && (turn(*disk, a, b) <= 0 || turn(*disk, b, c) <= 0 || turn(*disk, c, a) <= 0)) disk.reset();
  return disk;
}

/// Rounds a circle, if it is in the ring, touches its three sites, and meets nothing else.
std::optional<Circle> rounded_if_empty(const Disk& disk, std::span<const Segment> edges) {
  boost::container::static_vector<std::pair<Site, std::size_t>, 3> touched;
  const BoundingDisk cover{disk};
  RayParity parity{disk};
  for (const Segment& edge : edges) {
    if (parity.ray().meets(Box::around(std::array{edge.a, edge.b}))) parity.count(edge);
    if (!cover.meets(edge)) continue;
    const Site site = nearest_site(disk, Site::line(edge.a, edge.b, edge.clearance));
    if (!disk.construction().names(site)) {
      if (side_of(disk, site) <= 0) return std::nullopt;
    } else if (std::ranges::none_of(touched, [&](const auto& known) { return known.first == site; })) {
      touched.emplace_back(site, &edge - edges.data());
    }
  }
  if (touched.size() < 3 || !parity.is_held()) return std::nullopt;

  Circle circle = disk.rounded();
  // What a clearance leaves may be too small to hold a pair of doubles. The full search says whether that
  // counts.
  const double clearance = edges.front().clearance;
  if (clearance > 0 && circle.radius < rounding * (norm1(circle.center) + clearance)) return std::nullopt;
  circle.configuration = Configuration::one;
  circle.contacts.reserve(touched.size());
  for (const auto& [site, number] : touched)
    circle.contacts.push_back({contact_point(circle, site), Side::obstacle, number, edges[number].feature});
  return circle;
}

}  // namespace

std::optional<Circle> proven_by_pockets(std::span<const Segment> edges) {
  const std::optional<WidestPlace> place = guess_widest_place(edges);
  const std::optional<Disk> disk = place ? supported_by(place->sites) : std::nullopt;
  if (!disk) return std::nullopt;
  const Vector<Interval> miss =
      disk->center_from<Interval>(place->origin) - Vector<Interval>{place->center.x, place->center.y};
  const double distance =
      (std::abs(miss.x.estimate()) + std::abs(miss.y.estimate()) + miss.x.bound() + miss.y.bound()) *
      (1 + rounding);
  const bool is_alone =
      (disk->in<Interval>().radius + edges.front().clearance - distance - place->rival).surely_positive();
  return is_alone ? rounded_if_empty(*disk, edges) : std::nullopt;
}

/// If the ring lies in the triangle of three edges, so does every circle in it, and none but the triangle's
/// own is as large.
std::optional<Circle> proven_by_triangle(std::span<const Segment> edges) {
  const std::optional<std::array<Site, 3>> sides = guess_incircle(edges);
  const std::optional<Disk> disk = sides ? supported_by(*sides) : std::nullopt;
  const auto holds_ring = [&](const Site& side) {
    return std::ranges::all_of(
        edges, [&](const Segment& edge) { return orientation(*side.from, *side.to, edge.a) >= 0; });
  };
  return disk && std::ranges::all_of(*sides, holds_ring) ? rounded_if_empty(*disk, edges) : std::nullopt;
}

}  // namespace sepcircle
