/// Closes the gaps between polygons that are narrower than some width.
#pragma once

#include "geometry/map_outlines.h"
#include "walk/nearest.h"

namespace sepcircle {

/// Gives the width under which gaps are closed at a point.
using WidthAt = std::function<double(const Point&)>;

/// The label of the edges that closing adds.
inline constexpr FeatureId margin_label = -1;

/// The polygons must not overlap. A gap is closed only between edges with different labels, and with
/// `only_cracks` only if it is far longer than it is wide.
std::vector<LabelledPolygon> with_gaps_closed(std::vector<LabelledPolygon> ground, const WidthAt& width_at,
                                              bool only_cracks);

/// Returns the edges in order, each with its label for a feature.
SegmentSet indexed_edges(std::span<const LabelledPolygon> polygons);

/// Calls `visit` with the slot of each edge that comes within a distance of this one. No two edges may cross.
template <class Visit>
void for_each_near(const Segment& own, double distance, const SegmentSet& edges, const Visit& visit) {
  const Box box = Box::around(own).grown(distance);
  ObstacleView{&edges}.search(box, [&](std::uint32_t slot, const Segment& other) {
    if (box.meets(Box::around(other)) &&
        (distance_range(own.a, other).lower < distance || distance_range(own.b, other).lower < distance ||
         distance_range(other.a, own).lower < distance || distance_range(other.b, own).lower < distance))
      visit(slot);
  });
}

}  // namespace sepcircle
