/// The largest circle that is centred on the inside, in the plane.
#include "plane/enclosing.h"
#include "plane/plane.h"
#include "plane/written_circles.h"

namespace sepcircle {

Solution Plane::centered(std::span<const Point> points, const Options& options) const {
  const Inside inside{points, options.margin};
  const Point center =
      points.size() == 1 ? points.front() : enclosing_in_plane(points, 0).circles.front().center;
  const ObstacleView view{&set_, options.ignored};
  const std::optional<Nearest> nearest = nearest_obstacle(view, Seed::at(center));
  if (!admits(dot_at(center), view.ignored))
    return not_separable(solids_.feature_at(dot_at(center), view.ignored));

  Containment containment;
  if (nearest) {
    const bool has_room = compare_radius(nearest->disk, 0) > 0;
    if (has_room) containment = inside.containment(nearest->disk);
    if (!has_room || !containment.holds()) return not_separable(set_[nearest->site.slot()].feature);
  }
  if (!nearest && options.max_radius == no_limit) return {Status::unbounded, {}, {}};
  if (!nearest || compare_radius(nearest->disk, options.max_radius) >= 0) {
    if (!holds_exactly(center, options.max_radius, inside)) return not_separable({});
    return {Status::capped, {{center, options.max_radius, Configuration::none, {}}}, {}};
  }

  Slots near;
  for (const SiteRef tie : nearest->ties) near.push_back(tie.slot());
  std::uint32_t free_arc = 0;
  const Vertex touched{nearest->disk, find_touches(set_, nearest->disk, near, {}, free_arc)};
  Solution solution{Status::ok, {}, {}};
  solution.circles.push_back(
      to_circle(Answer::at(set_, touched, inside.touching(nearest->disk, containment)), view));
  return solution;
}

}  // namespace sepcircle
