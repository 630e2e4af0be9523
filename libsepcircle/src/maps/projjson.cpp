/// Reads the facts of a CRS from PROJJSON, which GDAL, QGIS and pyproj all write.
#include <boost/property_tree/json_parser.hpp>
#include <cmath>
#include <numbers>
#include <sstream>

#include "maps/crs.h"
#include "text/number.h"
#include "work/errors.h"

namespace sepcircle {
namespace {

using Json = boost::property_tree::ptree;

/// The tree's own conversion would follow the global locale.
double number_in(const Json& node) {
  const std::optional<double> number = parse_real(node.data());
  if (!number)
    throw error_of<std::invalid_argument>("the CRS has '{}' where its PROJJSON needs a number", node.data());
  return *number;
}

const Json& first_in(const Json& list) {
  if (list.empty()) throw std::invalid_argument{"the CRS has an empty list in its PROJJSON"};
  return list.front().second;
}

/// Returns a unit in metres or in degrees. The usual ones are given by their names alone.
double unit_in(const Json& unit) {
  if (unit.empty()) return 1;
  const double factor = number_in(unit.get_child("conversion_factor"));
  // PROJJSON has fifteen digits, so the survey foot is taken from its definition.
  constexpr double survey_foot = 1200.0 / 3937;
  if (unit.get("type", "") == "AngularUnit") return factor * 180 / std::numbers::pi;
  return std::abs(factor / survey_foot - 1) < 1e-14 ? survey_foot : factor;
}

double length_in(const Json& length) {
  return length.empty() ? number_in(length)
                        : number_in(length.get_child("value")) * unit_in(length.get_child("unit"));
}

/// Heights, and the way to another datum, play no part.
const Json& horizontal_part_of(const Json& crs) {
  if (const auto source = crs.get_child_optional("source_crs")) return horizontal_part_of(*source);
  if (const auto components = crs.get_child_optional("components"))
    return horizontal_part_of(first_in(*components));
  return crs;
}

Ellipsoid ellipsoid_of(const Json& crs) {
  if (const auto base = crs.get_child_optional("base_crs")) return ellipsoid_of(*base);
  const Json& shape = crs.get_child(crs.count("datum") > 0 ? "datum.ellipsoid" : "datum_ensemble.ellipsoid");
  if (const auto radius = shape.get_child_optional("radius")) return {length_in(*radius), 0};
  const double major = length_in(shape.get_child("semi_major_axis"));
  const auto minor = shape.get_child_optional("semi_minor_axis");
  const double inverse =
      minor ? major / (major - length_in(*minor)) : number_in(shape.get_child("inverse_flattening"));
  return {major, inverse > 0 ? 1 / inverse : 0};
}

Crs::Kind kind_of_crs(const Json& crs) {
  using enum Crs::Kind;
  const std::string type = crs.get<std::string>("type");
  const std::string axes = crs.get("coordinate_system.subtype", "");
  if (type == "ProjectedCRS" || type == "DerivedProjectedCRS") return projected;
  if (type == "DerivedGeographicCRS" || (axes == "spherical" && type != "EngineeringCRS")) return spherical;
  if (type == "GeographicCRS" || type == "GeodeticCRS")
    return axes == "ellipsoidal" ? geographic : geocentric;
  return engineering;
}

}  // namespace

std::optional<Crs> Crs::from_projjson(std::string_view text) try {
  // The parser calls itself for each level, and no CRS has a tenth as many brackets.
  constexpr std::ptrdiff_t most_brackets = 4000;
  if (std::ranges::count(text, '{') + std::ranges::count(text, '[') > most_brackets)
    throw std::invalid_argument{"the CRS's PROJJSON is too long"};
  std::istringstream stream{std::string{text}};
  Json whole;
  boost::property_tree::read_json(stream, whole);
  const Json& plan = horizontal_part_of(whole);
  Crs crs{kind_of_crs(plan), whole.get("name", plan.get("name", "the CRS"))};
  if (crs.is_placeholder()) return std::nullopt;
  if (const auto unit = first_in(plan.get_child("coordinate_system.axis")).get_child_optional("unit"))
    crs.unit = unit_in(*unit);
  if (crs.has_angles() || crs.kind == Kind::projected) crs.ellipsoid = ellipsoid_of(plan);
  return crs;
} catch (const boost::property_tree::ptree_error& error) {
  throw error_of<std::invalid_argument>("the CRS is not valid PROJJSON: {}", error.what());
}

}  // namespace sepcircle
