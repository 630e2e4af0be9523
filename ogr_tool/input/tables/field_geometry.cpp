#include "input/tables/field_geometry.h"

#include <ogr_p.h>

#include "messages/gdal_errors.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

constexpr std::size_t letters_shown = 40;

/// Returns the digits of WKB, less the prefix that a database may give them; nothing if it is no such text.
std::string_view hex_digits(std::string_view text) {
  if (text.starts_with("\\x") || text.starts_with("0x")) text.remove_prefix(2);
  constexpr std::size_t shortest = 18;  // The length of a byte order, a type and a count.
  const bool is_wkb =
      text.size() >= shortest && (text.starts_with("00") || text.starts_with("01")) &&
      std::ranges::all_of(text, [](unsigned char digit) { return std::isxdigit(digit) != 0; });
  return is_wkb ? text : "";
}

CellGeometry from_wkb(const std::string& digits) {
  CellGeometry cell;
  cell.geometry.reset(OGRGeometryFromHexEWKB(digits.c_str(), &cell.srid, FALSE));
  return cell;
}

CellGeometry from_geojson(const std::string& text) {
  ErrorTrap trap{true};
  CellGeometry cell{Geometry{OGRGeometryFactory::createFromGeoJson(text.c_str())}};
  if (!trap.loss().empty()) cell.geometry.reset();
  trap.forget();
  const OGRSpatialReference* crs = cell.geometry ? cell.geometry->getSpatialReference() : nullptr;
  const char* code = crs != nullptr ? crs->GetAuthorityCode(nullptr) : nullptr;
  if (code != nullptr) cell.srid = EQUAL(code, "CRS84") ? 4326 : static_cast<int>(CPLAtoGIntBig(code));
  return cell;
}

CellGeometry from_wkt(const std::string& text) {
  CellGeometry cell;
  const char* rest = text.c_str();
  if (STARTS_WITH_CI(rest, "SRID=") && text.find(';') != std::string::npos) {
    cell.srid = static_cast<int>(CPLAtoGIntBig(rest + std::strlen("SRID=")));
    rest += text.find(';') + 1;
  }
  OGRGeometry* parsed = nullptr;
  const OGRErr error = OGRGeometryFactory::createFromWkt(&rest, nullptr, &parsed);
  cell.geometry.reset(parsed);
  if (error != OGRERR_NONE || !trimmed(rest).empty()) cell.geometry.reset();
  return cell;
}

}  // namespace

bool starts_as_wkt(std::string_view text) {
  text = trimmed(text);
  const std::string word{text.substr(0, text.find_first_of(" ("))};
  return word.size() < text.size() && wkbFlatten(OGRFromOGCGeomType(word.c_str())) != wkbUnknown;
}

bool looks_like_geometry(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('{')) return text.find("coordinates") != std::string_view::npos;
  return starts_as_wkt(text) || EQUAL(std::string{text.substr(0, 5)}.c_str(), "SRID=") ||
         !hex_digits(text).empty();
}

CellGeometry geometry_from_text(std::string_view text, std::string& fault) {
  if (is_missing(text)) return {};
  text = trimmed(text);
  ErrorTrap trap;
  const std::string_view digits = hex_digits(text);
  const bool is_json = text.starts_with('{');
  CellGeometry cell = is_json          ? from_geojson(std::string{text})
                      : digits.empty() ? from_wkt(std::string{text})
                                       : from_wkb(std::string{digits});
  cell.srid = std::max(cell.srid, 0);
  if (cell.geometry) return cell;
  trap.forget();
  fault = fmt::format("has {} that cannot be read: {:.{}}",
                      is_json          ? "GeoJSON"
                      : digits.empty() ? "WKT"
                                       : "WKB",
                      text, letters_shown);
  return {};
}

void OneZone::check(const std::string& zone, std::string_view layer) {
  if (first_.empty()) first_ = zone;
  if (zone.empty() || zone == first_) return;
  throw error_of(
      "{} has rows in {} and in {}, but a layer has one CRS: reproject them to one, or keep to one with "
      "--inside-where or --obstacle-where{}",
      layer, first_, zone, zone.starts_with("SRID ") ? "" : "; or rename the column if it gives no CRS");
}

Geometry point_from(const CoordinateText& x, const CoordinateText& y, bool is_in_degrees,
                    const NumberStyle& style, std::string& fault) {
  if (is_missing(x.value) && is_missing(y.value)) return nullptr;
  const std::optional<double> east = parse_coordinate(x.value, Ordinate::x, is_in_degrees, style);
  const std::optional<double> north = parse_coordinate(y.value, Ordinate::y, is_in_degrees, style);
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
