/// The largest empty circle is a local maximum of the clearance radius, and has been one since the newest
/// circle that it touches was placed. So after one search of the whole field, each circle needs only a search
/// for the maxima that touch it.
#include "pack/greedy_filling.h"

#include <queue>

#include "pack/empty_circle_search.h"
#include "plane/written_circles.h"
#include "work/progress.h"

namespace sepcircle::pack {

void fill_greedily(Ground& ground, double min_radius, double max_radius) {
  const Field& field = ground.field();
  EmptyCircleSearch search{ground, min_radius};
  std::priority_queue<EmptyCircle> queue;
  // Among equal circles the first search is nearly all the work.
  const double first_part = min_radius == max_radius ? 0.9 : 0.1;
  for (const EmptyCircle& empty :
       search.run(first_part, field.bounds, field.bounds.width() + field.bounds.height()))
    queue.push(empty);
  for (double counted = 0; !queue.empty();) {
    const EmptyCircle empty = queue.top();
    queue.pop();
    // For the progress, the number of circles is taken to grow as the 1.3th power of their curvature.
    const double done = std::min(std::pow(min_radius / empty.radius, 1.3), 1.0);
    if (done > counted) advance_progress((done - counted) / (1 - counted));
    counted = std::max(counted, done);
    // Rounding took under a unit in the last place from each of its three numbers.
    const double max_error = 0x1p-51 * (norm1(empty.center) + empty.radius);
    // If a later circle has cut it, that one's search has found what is left.
    if (nearest_range(ground.obstacles(), empty.center).upper < empty.radius - max_error ||
        !field.admits(empty.center))
      continue;
    const auto takes = [&](const Point& center) { return ground.place(center, min_radius, max_radius); };
    if (empty.radius < min_radius || std::ranges::none_of(doubles_round(empty.center), takes)) continue;
    const Segment placed =
        as_obstacle(ground.circles().back().center, ground.circles().back().radius, field.spacing);
    const double largest = empty.radius + max_error;
    for (const EmptyCircle& next : search.run(0, Box::around(placed).grown(largest), largest, &placed))
      queue.push(next);
  }
}

}  // namespace sepcircle::pack
