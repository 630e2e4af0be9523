/// Samples of the centres that have room for a circle: the field eroded by the radius.
#pragma once

#include "pack/ground.h"

namespace sepcircle::pack {

/// Returns samples along the outline of that region, at its corners and on a grid within it. It returns none
/// if the region is compact, where lattices do better, or if there would be more than `limit`. `walls` is an
/// index of the field's.
std::vector<Point> sample_irregular_ground(const Field& field, const SegmentSet& walls, double radius,
                                           std::size_t limit);

}  // namespace sepcircle::pack
