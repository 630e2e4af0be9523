/// Zones on the globe.
#pragma once

#include "zones/share_out.h"

namespace sepcircle::globe {

/// Does what `zones::share_out` does, on the options' ellipsoid.
Zones zones_on_globe(std::span<const Shape> features, const ZoneOptions& options);

}  // namespace sepcircle::globe
