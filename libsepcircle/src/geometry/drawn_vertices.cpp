#include "geometry/drawn_vertices.h"

#include <algorithm>
#include <numbers>

#include "geometry/bounding_shapes.h"
#include "geometry/convex_hull.h"

namespace sepcircle {

void DrawnVertices::add(std::span<const Point> bound, std::span<const Point> other_bound,
                        bool is_in_degrees) {
  std::vector<Point> given{other_bound.begin(), other_bound.end()};
  std::ranges::sort(given, precedes);
  for (std::size_t i = 1; i + 1 < bound.size(); ++i) {
    if (std::ranges::binary_search(given, bound[i], precedes)) continue;
    const double east = is_in_degrees ? std::cos(bound[i].y * std::numbers::pi / 180) : 1;
    const auto step_to = [&](std::size_t end) {
      const Point step = bound[end] - bound[end - 1];
      return Point{(is_in_degrees ? std::remainder(step.x, 360) : step.x) * east, step.y};
    };
    turns_.push_back(
        {bound[i], std::atan2(std::abs(cross(step_to(i), step_to(i + 1))), dot(step_to(i), step_to(i + 1)))});
  }
}

void DrawnVertices::sort() { std::ranges::sort(turns_, precedes, &Turn::vertex); }

/// A chord of length l between turns of t is l t / 8 from its arc, and the half tangent at an arc's end is l
/// t / 4 from it. A third covers both, and the gap between two drawn arcs that touch.
double DrawnVertices::relative_error(const Point& from, const Point& to) const {
  double angle = 0;
  for (const Point& end : {from, to}) {
    for (auto turn = std::ranges::lower_bound(turns_, end, precedes, &Turn::vertex);
         turn != turns_.end() && turn->vertex == end; ++turn)
      angle = std::max(angle, turn->angle);
  }
  return angle / 3;
}

}  // namespace sepcircle
