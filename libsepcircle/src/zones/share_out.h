/// Shares out the ground among features.
#pragma once

#include "sepcircle/zones.h"
#include "zones/borders.h"
#include "zones/ground.h"

namespace sepcircle::zones {

/// The arguments must be valid, and some feature must have a vertex. The statuses are left to the caller.
/// Throws FailureAt if a walk fails.
Zones share_out(const Ground& ground, std::span<const Shape> features, const ZoneOptions& options);

}  // namespace sepcircle::zones
