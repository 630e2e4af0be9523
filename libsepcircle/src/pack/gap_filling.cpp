/// The largest gap is a local maximum of the room, and has been one since the newest circle that it touches
/// was placed. So after one search of the whole field, each circle needs only a search for the maxima that
/// touch it.
#include "pack/gap_filling.h"

#include <queue>

#include "pack/empty_circle_search.h"
#include "plane/written_circles.h"

namespace sepcircle::pack {

void fill_gaps(Ground& ground, double least, double most) {
  const Field& field = ground.field();
  GapSearch search{ground, least};
  std::priority_queue<RoundedGap> gaps;
  for (const RoundedGap& gap : search.run(field.bounds, field.bounds.width() + field.bounds.height()))
    gaps.push(gap);
  while (!gaps.empty()) {
    const RoundedGap gap = gaps.top();
    gaps.pop();
    // Rounding took under a unit in the last place from each of its three numbers.
    const double blur = 0x1p-51 * (norm1(gap.center) + gap.radius);
    // If a later circle has cut it, that one's search has found what is left.
    if (nearest_range(ground.obstacles(), gap.center).most < gap.radius - blur || !field.admits(gap.center))
      continue;
    const auto takes = [&](const Point& center) { return ground.place(center, least, most); };
    if (gap.radius < least || std::ranges::none_of(doubles_round(gap.center), takes)) continue;
    const Segment placed =
        as_obstacle(ground.circles().back().center, ground.circles().back().radius, field.spacing);
    const double largest = gap.radius + blur;
    for (const RoundedGap& next : search.run(Box::around(placed).grown(largest), largest, &placed))
      gaps.push(next);
  }
}

}  // namespace sepcircle::pack
