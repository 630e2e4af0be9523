/// The largest circles in polygons.
#pragma once

#include "sepcircle/sepcircle.h"

namespace sepcircle {

Solution inscribed_in_plane(std::span<const Polygon> polygons, const InscribedOptions& options);

}  // namespace sepcircle
