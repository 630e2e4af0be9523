/// The largest circles in polygons on the globe.
#pragma once

#include "sepcircle/sepcircle.h"

namespace sepcircle::globe {

Solution inscribed_on_globe(std::span<const Polygon> polygons, const InscribedOptions& options);

}  // namespace sepcircle::globe
