/// The places where an axis is narrowest.
#pragma once

#include "axis/axis.h"
#include "sepcircle/axis.h"

namespace sepcircle::axis {

/// Appends the local minima of the width along the network that are under `below`. Returns whether there is
/// any, however wide.
bool add_narrow_places(const Axis& axis, const EdgeSet& network, double below, std::vector<Neck>& necks);

/// Returns the line across the axis's largest circle. The axis must have an edge.
Neck widest_place(const Axis& axis);

/// Appends the diameters that join two walls and are shorter than `below`, if `is_wanted` takes their
/// centres.
void add_passages(const Axis& axis, double below, const std::function<bool(const Point&)>& is_wanted,
                  std::vector<Neck>& necks);

void rank_necks(std::vector<Neck>& necks);

}  // namespace sepcircle::axis
