/// Some edges of an axis, strung together between their junctions and ends.
#pragma once

#include "axis/axis.h"

namespace sepcircle::axis {

/// Calls `visit` with the steps of each chain. A chain starts at the end that has the lesser x, and then y. A
/// ring with no junction starts at such a node, and a closed chain runs anticlockwise.
void for_each_chain(const Axis& axis, const EdgeSet& kept,
                    const std::function<void(std::span<const Step>)>& visit);

/// Returns a step and those that follow it, up to a junction or an end, or until they are longer than
/// `longest`.
std::vector<Step> steps_on(const Axis& axis, const EdgeSet& kept, Step first, double longest);

}  // namespace sepcircle::axis
