#include "input/field_geometry.h"

#include "input/gdal_errors.h"

namespace sepcircle::tool {

constexpr std::size_t letters_shown = 40;

Geometry geometry_from_wkt(std::string_view text, std::string& fault) {
  const std::string wkt{trimmed(text)};
  if (wkt.empty()) return nullptr;
  ErrorTrap trap;
  OGRGeometry* parsed = nullptr;
  const char* rest = wkt.c_str();
  const OGRErr error = OGRGeometryFactory::createFromWkt(&rest, nullptr, &parsed);
  Geometry geometry{parsed};
  if (error == OGRERR_NONE && trimmed(rest).empty()) return geometry;
  trap.forget();
  fault = fmt::format("has WKT that cannot be read: {:.{}}", wkt, letters_shown);
  return nullptr;
}

Geometry point_from(const CoordinateText& x, const CoordinateText& y, bool is_in_degrees,
                    const NumberStyle& style, std::string& fault) {
  if (trimmed(x.value).empty() && trimmed(y.value).empty()) return nullptr;
  const std::optional<double> east = parse_coordinate(x.value, Axis::x, is_in_degrees, style);
  const std::optional<double> north = parse_coordinate(y.value, Axis::y, is_in_degrees, style);
  if (east && north) return std::make_unique<OGRPoint>(*east, *north);
  const CoordinateText& bad = east ? y : x;
  fault =
      fmt::format("has '{:.{}}' for {}, which is not a plain number{}", bad.value, letters_shown, bad.column,
                  !is_in_degrees ? ""
                  : east         ? " or a latitude"
                                 : " or a longitude");
  return nullptr;
}

}  // namespace sepcircle::tool
