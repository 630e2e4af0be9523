/// A geometry from the text of a row's values.
#pragma once

#include "adapters/ogr_geometry.h"
#include "input/coordinates.h"

namespace sepcircle::tool {

bool starts_as_wkt(std::string_view text);
/// Returns whether it starts as WKT, EWKT, GeoJSON or hexadecimal WKB does.
bool looks_like_geometry(std::string_view text);

struct CellGeometry {
  Geometry geometry{};
  int srid = 0;  ///< The EPSG code that the text states, if it states one.
};

/// This and `point_from` give nothing for a missing value, and set `fault` if there is text that cannot be
/// read.
CellGeometry geometry_from_text(std::string_view text, std::string& fault);

struct CoordinateText {
  std::string_view column;
  std::string_view value;
};

Geometry point_from(const CoordinateText& x, const CoordinateText& y, bool is_in_degrees,
                    const NumberStyle& style, std::string& fault);

}  // namespace sepcircle::tool
