/// A geometry from the text of a row's values.
#pragma once

#include "adapters/ogr_geometry.h"
#include "input/coordinates.h"

namespace sepcircle::tool {

/// Both give nothing for blank text, and set `fault` if there is text that cannot be read.
Geometry geometry_from_wkt(std::string_view text, std::string& fault);

struct CoordinateText {
  std::string_view column;
  std::string_view value;
};

Geometry point_from(const CoordinateText& x, const CoordinateText& y, bool is_in_degrees,
                    const NumberStyle& style, std::string& fault);

}  // namespace sepcircle::tool
