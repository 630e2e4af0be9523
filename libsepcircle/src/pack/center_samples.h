/// Samples of the centres that have room for a circle: the enclosure eroded by the radius.
#pragma once

#include "pack/ground.h"

namespace sepcircle::pack {

/// Returns a centre in each piece of that region, however small. The widest may have room only to within
/// rounding.
std::vector<Point> widest_centers(const Enclosure& enclosure, double radius);

enum class Grounds : std::uint8_t { irregular, any };

/// Returns samples along the outline of that region, at its corners and on a grid within it, and those of
/// `widest` that surely have room. It returns none if the region is not of the kind that is wanted, or if
/// there would be more than `limit`. `walls` is an index of the enclosure's walls.
std::vector<Point> sample_centers(const Enclosure& enclosure, const SegmentSet& walls, double radius,
                                  std::span<const Point> widest, Grounds wanted, std::size_t limit);

}  // namespace sepcircle::pack
