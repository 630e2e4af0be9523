/// The one loop over many features.
#pragma once

#include <functional>
#include <span>

#include "sepcircle/types.h"

namespace sepcircle {

/// Calls `solve` with each position, on several threads. Features that lie close together share traced edges,
/// so they are solved one after another. `locations` has a point of each, in range.
void solve_nearby_together(std::span<const Point> locations, const std::function<void(std::size_t)>& solve);

}  // namespace sepcircle
