/// The largest empty circle is a local maximum of the clearance radius, and has been one since the newest
/// circle that it touches was placed. So after one search of the whole enclosure, each circle needs only a
/// search for the maxima that touch it.
#include "pack/greedy_filling.h"

#include <queue>

#include "plane/written_circles.h"
#include "work/progress.h"

namespace sepcircle::pack {

void take_largest_gaps(Ground& ground, std::span<const EmptyCircle> gaps, const FindGaps& find_gaps,
                       const Range& radii, std::size_t count) {
  const Enclosure& enclosure = ground.enclosure();
  const double min_radius = radii.lower;
  std::priority_queue<EmptyCircle> queue;
  for (const EmptyCircle& empty : gaps) queue.push(empty);
  for (double counted = 0; !queue.empty() && ground.circles().size() < count;) {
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
        !enclosure.admits(empty.center))
      continue;
    const auto takes = [&](const Point& center) { return ground.place(center, min_radius, radii.upper); };
    if (empty.radius < min_radius || std::ranges::none_of(doubles_round(empty.center), takes)) continue;
    const Segment placed =
        as_obstacle(ground.circles().back().center, ground.circles().back().radius, enclosure.spacing);
    for (const EmptyCircle& next : find_gaps(empty, placed, empty.radius + max_error)) queue.push(next);
  }
}

void fill_greedily(Ground& ground, double min_radius, double max_radius) {
  const Box& bounds = ground.enclosure().bounds;
  EmptyCircleSearch search{ground, min_radius};
  const auto find_gaps = [&](const EmptyCircle& /*taken*/, const Segment& placed, double largest) {
    return search.run(0, Box::around(placed).grown(largest), largest, &placed);
  };
  // Among equal circles the first search is nearly all the work.
  const double first_part = min_radius == max_radius ? 0.9 : 0.1;
  take_largest_gaps(ground, search.run(first_part, bounds, bounds.width() + bounds.height()), find_gaps,
                    {min_radius, max_radius});
}

}  // namespace sepcircle::pack
