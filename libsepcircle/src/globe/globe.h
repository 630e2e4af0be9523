/// The problems on an ellipsoid. Arguments are valid and not empty.
#pragma once

#include <memory>

#include "api/surface.h"

namespace sepcircle {

std::shared_ptr<const Surface> make_globe(Obstacles obstacles);
Solution enclosing_on_globe(std::span<const Point> points, const EnclosingOptions& options);
Solution inscribed_on_globe(std::span<const Polygon> polygons, const InscribedOptions& options);

}  // namespace sepcircle
