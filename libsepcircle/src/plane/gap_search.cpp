#include "plane/gap_search.h"

#include "plane/search/flood.h"
#include "plane/search/maxima_search.h"

namespace sepcircle {
namespace {

std::vector<Circle> circles_of(std::vector<LocalMaximum> maxima, const SegmentSet& obstacles) {
  Answers answers;
  for (LocalMaximum& maximum : maxima) answers.push_back(std::move(maximum.answer));
  return to_circles(answers, {&obstacles});
}

}  // namespace

std::vector<Circle> GapSearch::largest(const SegmentSet& obstacles, std::size_t count) const {
  // A chunk's vertices then stay in the processor's cache, and few of them are traced for another chunk too.
  constexpr std::size_t segments_in_a_chunk = 2048;
  Diagram diagram{{&obstacles}};
  diagram.begin_feature();
  MaximaCollector maxima{diagram,
                         {count, admits, centers ? &*centers : nullptr, segments_in_a_chunk, min_radius}};
  search_maxima(maxima, bounds);
  return circles_of(maxima.finish(), obstacles);
}

std::vector<Circle> GapSearch::touching(const SegmentSet& obstacles, std::uint32_t slot,
                                        const Range& radii) const {
  Diagram diagram{{&obstacles}};
  diagram.begin_feature();
  MaximaCollector maxima{diagram, {all_maxima, admits, centers ? &*centers : nullptr, SIZE_MAX, radii.lower}};
  flood_round(maxima, slot);
  return circles_of(maxima.finish(Box::around(obstacles[slot]).grown(radii.upper)), obstacles);
}

}  // namespace sepcircle
