/// Straight lines across a polygon, at equal steps along a line of its axis.
#pragma once

#include "axis/axis.h"
#include "sepcircle/axis.h"

namespace sepcircle::axis {

/// Appends the sections of a chain, of which `drawing` is the drawn line. `station` is that of the chain's
/// start.
void add_sections(const Axis& axis, std::span<const Step> chain, std::span<const EmptyCircle> drawing,
                  double station, const LineOptions& wanted, std::vector<Section>& sections);

/// Does the same along the `smooth` line that was made from the chain. Each section has the width of the
/// nearest point of the chain.
void add_smooth_sections(const Axis& axis, std::span<const Step> chain, std::span<const EmptyCircle> drawing,
                         std::span<const EmptyCircle> smooth, double station, const LineOptions& wanted,
                         std::vector<Section>& sections);

}  // namespace sepcircle::axis
