#include "plane/maxima_search.h"

#include "plane/box_search.h"
#include "plane/flood.h"

namespace sepcircle {
namespace {

/// One clearance for all obstacles moves no centre, so the maxima without it say where to walk.
void walk_round_bare_maxima(MaximaCollector& maxima) {
  const std::span<const Segment> covered = maxima.diagram().set().segments();
  std::vector<Segment> segments{covered.begin(), covered.end()};
  for (Segment& segment : segments) segment.clearance = 0;
  const SegmentSet bare{std::move(segments)};
  Diagram diagram{{&bare}};
  MaximaCollector guide{diagram, maxima.options()};
  flood_every_face(guide);
  for (const LocalMaximum& maximum : guide.finish()) maxima.walk_round(maximum.answer.disk.rounded().center);
}

}  // namespace

void search_maxima(MaximaCollector& maxima, const Box& bounds) {
  const SegmentSet& set = maxima.diagram().set();
  if (set.size() == 0 || bounds.is_empty()) return;
  if (maxima.options().count != all_maxima && search_boxes(maxima, bounds, 200 + 4 * set.size())) return;
  if (set.has_clearance() && set.has_one_clearance()) {
    walk_round_bare_maxima(maxima);
  } else {
    flood_every_face(maxima);
  }
}

}  // namespace sepcircle
