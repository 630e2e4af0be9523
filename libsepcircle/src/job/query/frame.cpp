#include "job/query/frame.h"

#include <fmt/core.h>

#include "job/request/command.h"
#include "shapes/limits.h"
#include "work/errors.h"

namespace sepcircle::job {

Frame::Frame(const Request& request, const std::optional<Crs>& crs, bool on_ground)
    : is_on_ground{on_ground} {
  using enum Crs::Kind;
  if (crs && (crs->kind == projected || crs->kind == engineering)) metres_per_unit = crs->unit;
  if (crs && crs->has_angles() && request.planar) metres_per_angle = crs->metres_per_step();
  if (!crs || request.planar) return;
  crs->check_usable();
  if (is_on_ground) {
    if (request.geometry == "circle" || !crs->from_degrees)
      throw error_of(
          "the scale of {} is off by more than 1% in the data, {}, or give --planar to measure on the map",
          crs->name,
          crs->from_degrees ? "so a circle on the ground is none there: set --geometry to polygon"
                            : "and there is no way back to it from the ground: reproject the layers");
    earth.emplace(
        ellipsoid.emplace(Ellipsoid{crs->ellipsoid.semi_major_axis / crs->unit, crs->ellipsoid.flattening}));
  }
  if (!crs->has_angles()) return;
  if (request.geometry == "circle") {
    throw std::runtime_error{
        "a geodesic circle is no circle in degrees: set --geometry to polygon or center"};
  }
  ellipsoid = crs->ellipsoid;
  earth.emplace(*ellipsoid);
  metres_per_unit = 1;
}

std::optional<double> Frame::in_own_units(const Distance& distance) const {
  if (!distance.metres_per_unit || distance.metres_per_unit == metres_per_unit) return distance.value;
  if (!metres_per_unit) return std::nullopt;
  return distance.value * *distance.metres_per_unit / *metres_per_unit;
}

void Frame::convert_units(Request& request) const {
  const char* cure = request.planar ? "leave out the unit or --planar"
                     : request.command->input != Command::Input::none
                         ? "leave it out, or state the CRS with --inside-crs"
                         : "leave it out, or state the CRS with --obstacle-crs";
  const auto convert = [&](const std::string& name, Distance& distance) {
    const std::optional<double> converted = in_own_units(distance);
    require(converted.has_value(),
            fmt::format("--{} has a unit, but the layer's units are no known length: {}", name, cure));
    distance = {*converted};
  };
  for (auto& [name, value] : request.values) {
    if (auto* one = std::get_if<Distance>(&value)) convert(name, *one);
    if (auto* several = std::get_if<std::vector<Distance>>(&value)) {
      for (Distance& distance : *several) convert(name, distance);
    }
  }
  validate(request);
}

std::optional<double> Frame::clearance_of(const Source& source) const {
  if (!source.clearance) return std::nullopt;
  const std::optional<Distance> given = parse_distance(*source.clearance);
  const std::optional<double> value = given ? in_own_units(*given) : std::nullopt;
  require(
      !given || value,
      fmt::format("the clearance of {} has a unit, but the layer's units are no known length: leave it out",
                  source.name()));
  require(value && is_distance(*value),
          fmt::format("the clearance of {} must be a number from 0 to {:g}, with {} if you like, not '{}'",
                      source.name(), max_coordinate, distance_units, *source.clearance));
  return value;
}

std::optional<Shape> Frame::shape_of(Record& record) const {
  if (!record.fault.empty()) return std::nullopt;
  if (is_in_range(record.shape, ellipsoid.has_value())) return std::move(record.shape);
  record.fault = ellipsoid
                     ? "has a coordinate that is not a longitude or latitude"
                     : fmt::format("has a coordinate that is not finite or is beyond {:g}", max_coordinate);
  record.is_out_of_range = true;
  return std::nullopt;
}

std::string advice_on_degrees(const Source& source, std::string_view option) {
  return fmt::format(
      "{} claims longitude and latitude, as GeoJSON does unless it says otherwise, but its coordinates "
      "cannot be degrees: state its true CRS with {}, or put the longitude first if it is not",
      source.name(), option);
}

}  // namespace sepcircle::job
