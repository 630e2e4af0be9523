/// Closes the gaps between polygons that are narrower than some width.
#pragma once

#include "geometry/map_outlines.h"
#include "walk/nearest.h"

namespace sepcircle {

struct Closing {
  /// Gives the width under which gaps are closed at a point.
  std::function<double(const Point&)> width_at;
  bool only_cracks = false;  ///< If set, a gap is closed only if it is far longer than it is wide.
  /// Closing adds no detail that is thinner than this, or than the rounding of the coordinates.
  double least_detail = 0;
};

/// The label of the edges that closing adds.
inline constexpr FeatureId margin_label = -1;

/// The polygons must not overlap. A gap is closed only between edges with different labels.
std::vector<LabelledPolygon> with_gaps_closed(std::vector<LabelledPolygon> ground, const Closing& closing);

/// Returns the edges in order, each with its label for a feature.
SegmentSet indexed_edges(std::span<const LabelledPolygon> polygons);

/// Returns whether two edges, which must not cross, may come within a distance of each other.
inline bool are_within(double distance, const Segment& one, const Segment& other) {
  return distance_range(one.a, other).lower < distance || distance_range(one.b, other).lower < distance ||
         distance_range(other.a, one).lower < distance || distance_range(other.b, one).lower < distance;
}

}  // namespace sepcircle
