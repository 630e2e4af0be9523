/// The area and the perimeter of polygons, in the plane or on an ellipsoid.
#pragma once

#include "globe/geodesy/earth.h"

namespace sepcircle {

struct Extent {
  double area = 0;
  double perimeter = 0;
};

Extent extent_of(const Polygon& polygon, const std::optional<Earth>& earth);

}  // namespace sepcircle
