/// Some edges of an axis, strung together between their junctions and ends.
#pragma once

#include "axis/axis.h"

namespace sepcircle::axis {

/// Calls `visit` with the steps of each chain. A chain starts at the end that has the lesser x, and then y. A
/// ring with no junction starts at such a node, and a closed chain runs anticlockwise.
void for_each_chain(const Axis& axis, const EdgeSet& kept,
                    const std::function<void(std::span<const Step>)>& visit);

}  // namespace sepcircle::axis
