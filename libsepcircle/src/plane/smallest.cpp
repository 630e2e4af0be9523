#include "plane/smallest.h"

#include "geometry/convex_hull.h"
#include "plane/plane.h"

namespace sepcircle {
namespace {

/// Returns the smallest circle round a few vertices that touches two of them and the obstacle, and does not
/// cut it.
std::optional<Disk> press_against(const Site& obstacle, const Sites& vertices, Sites& pair) {
  const Sites sites = *obstacle.from == *obstacle.to
                          ? Sites{obstacle.start()}
                          : Sites{obstacle, obstacle.reversed(), obstacle.start(), obstacle.end()};
  std::optional<Disk> smallest;
  for (const Site& a : vertices) {
    for (const Site& b : vertices) {
      for (const Site& site : sites) {
        if (a == b || a == site || b == site) continue;
        const bool runs_along = site.is_concave() && a == site.start() && b == site.end();
        std::optional<Disk> disk =
            Disk::from(runs_along ? Construction::osculating(site) : Construction::touching(a, site, b));
        if (!disk) continue;
        // A circle through the pair that reaches either end would cut a side that this one touches.
        const bool is_first_contact = site.is_straight() && faces(*disk, site);
        if (holds_all(*disk, vertices) && (!smallest || compare_radii(*disk, *smallest) < 0) &&
            side_of(*disk, nearest_site(*disk, obstacle)) >= 0) {
          smallest = std::move(disk);
          pair = {a, b};
        }
        if (is_first_contact) break;
      }
    }
  }
  return smallest;
}

/// Returns the smallest circle round the inside that avoids one obstacle, which cuts the circle of `basis`.
std::optional<Smallest> avoid(const Inside& inside, const Sites& basis, const Site& obstacle) {
  Sites pair;
  std::optional<Disk> disk = press_against(obstacle, basis, pair);
  if (!disk) return std::nullopt;
  const Containment containment = inside.settle(*disk, [&](const Site& outlier) {
    Sites vertices = basis;
    for (const Site& vertex : {pair[0], pair[1], outlier}) {
      if (std::ranges::find(vertices, vertex) == vertices.end()) vertices.push_back(vertex);
    }
    std::optional<Disk> larger = press_against(obstacle, vertices, pair);
    if (!larger || compare_radii(*larger, *disk) <= 0) return false;
    *disk = std::move(*larger);
    return true;
  });
  if (!containment.holds()) return std::nullopt;
  return Smallest{std::move(*disk), containment};
}

}  // namespace

Smallest find_smallest(const Inside& inside, const ObstacleView& obstacles) {
  Smallest smallest = find_enclosing(inside);
  const Sites basis = basis_of(smallest.disk);
  while ((smallest.blocker = cutting_obstacle(obstacles, smallest.disk))) {
    std::optional<Smallest> larger = avoid(inside, basis, obstacles.set->line(*smallest.blocker));
    if (!larger || compare_radii(larger->disk, smallest.disk) <= 0) break;
    smallest = std::move(*larger);
  }
  return smallest;
}

Solution Plane::smallest(std::span<const Point> points, const Options& options) const {
  const std::vector<Point> hull = convex_hull(points);
  const Inside inside{hull, options.margin};
  const ObstacleView view{&set_, options.ignored};
  const Smallest found = find_smallest(inside, view);
  if (found.blocker) return not_separable(set_[*found.blocker].feature);

  // A circle of no radius may sit on the very outline of a solid.
  const std::optional<Nearest> nearest =
      inside.is_bare_point() ? nearest_obstacle(view, inside.seed()) : std::nullopt;
  const bool on_outline = nearest && compare_radius(nearest->disk, 0) == 0;
  if (!on_outline && !admits(found.disk, view.ignored))
    return not_separable(solids_.feature_at(found.disk, view.ignored));
  const Vertex touched = inside.is_bare_point() ? Vertex{found.disk, {}} : describe_disk(view, found.disk);
  const Answer answer = Answer::at(set_, touched, inside.touching(found.disk, found.containment));
  return {Status::ok, {to_circle(answer, view)}, {}};
}

}  // namespace sepcircle
