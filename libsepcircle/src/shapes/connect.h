/// Cuts the lines of a union where they pass from one of its features to the next.
#pragma once

#include "axis/line_maker.h"

namespace sepcircle {

/// Returns the lines of each feature, from the longest down, with their nodes numbered through all the
/// features. Along a border or in an overlap, a line belongs to the feature that holds it furthest. Over a
/// gap that was closed, it stays with the one that it came from.
std::vector<std::vector<Centerline>> lines_by_feature(std::span<const axis::ProfiledLine> lines,
                                                      std::span<const std::span<const Polygon>> features,
                                                      bool is_in_degrees);

}  // namespace sepcircle
