#include "job/frame.h"

#include <fmt/core.h>

#include "api/checks.h"
#include "sepcircle/ogr.h"

namespace sepcircle::job {
namespace {

Ellipsoid ellipsoid_of(const OGRSpatialReference& crs) {
  const double inverse = crs.GetInvFlattening();
  return {crs.GetSemiMajor(), inverse > 0 ? 1 / inverse : 0};
}

}  // namespace

Frame::Frame(const Request& request, const std::optional<OGRSpatialReference>& crs) {
  if (crs && (crs->IsProjected() != 0 || crs->IsLocal() != 0)) metres_per_unit = crs->GetLinearUnits();
  if (!crs || request.planar) return;
  if (crs->IsGeocentric() != 0)
    throw std::runtime_error{fmt::format("{} is geocentric: reproject the layer first", crs->GetName())};
  if (crs->IsGeographic() == 0) return;
  if (std::abs(crs->GetAngularUnits() / GeographicLib::Math::degree() - 1) > 1e-9) {
    throw std::runtime_error{fmt::format("{} is not in degrees: reproject the layer first", crs->GetName())};
  }
  if (request.geometry == "circle") {
    throw std::runtime_error{"a geodesic circle is no circle in degrees: use --geometry polygon or center"};
  }
  ellipsoid = ellipsoid_of(*crs);
  earth.emplace(*ellipsoid);
  metres_per_unit = 1;
}

std::optional<double> Frame::in_own_units(const Distance& distance) const {
  if (!distance.metres_per_unit || distance.metres_per_unit == metres_per_unit) return distance.value;
  if (!metres_per_unit) return std::nullopt;
  return distance.value * *distance.metres_per_unit / *metres_per_unit;
}

void Frame::convert_units(Request& request) const {
  for (const OptionSpec& option : options()) {
    const auto unit = request.metres_per_unit.extract(option.name);
    if (!unit) continue;
    std::optional<double>& value = request.*std::get<std::optional<double> Request::*>(option.member);
    value = in_own_units({*value, unit.mapped()});
    if (value) continue;
    const char* cure = request.planar ? "leave out the unit or --planar"
                       : spec_of(request.command).inside != nullptr
                           ? "leave it out, or state the CRS with --inside-crs"
                           : "leave it out, or state the CRS with --obstacle-crs";
    throw UsageError{
        fmt::format("--{} has a unit, but the layer's units are no known length: {}", option.name, cure)};
  }
  validate(request);
}

std::optional<Shape> Frame::shape_of(Record& record) const {
  if (!record.fault.empty()) return std::nullopt;
  try {
    Shape shape = record.geometry ? to_shape(*record.geometry) : Shape{};
    const auto fits = [&](const auto& part) { return is_in_range(part, ellipsoid.has_value()); };
    if (fits(shape.points) && std::ranges::all_of(shape.lines, fits) &&
        std::ranges::all_of(shape.polygons, fits))
      return shape;
    record.fault = ellipsoid
                       ? "has a coordinate that is not a longitude or latitude"
                       : fmt::format("has a coordinate that is not finite or is beyond {:g}", max_coordinate);
  } catch (const std::length_error& error) {
    record.fault = error.what();
  }
  return std::nullopt;
}

void warn_of_scale(const OGRSpatialReference& crs, const Point& place, const Warn& warn) {
  if (crs.IsProjected() == 0) return;
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  OGRSpatialReference degrees;
  degrees.CopyGeogCSFrom(&crs);
  degrees.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  const std::unique_ptr<OGRCoordinateTransformation> unproject{
      OGRCreateCoordinateTransformation(&crs, &degrees)};
  constexpr double metres = 10;
  const double step = metres / crs.GetLinearUnits();
  std::array x{place.x, place.x + step, place.x};
  std::array y{place.y, place.y, place.y + step};
  if (!unproject || unproject->Transform(3, x.data(), y.data()) == FALSE) return;

  const double unit = degrees.GetAngularUnits() / GeographicLib::Math::degree();
  const GeographicLib::Geodesic geodesic{ellipsoid_of(crs).semi_major_axis, ellipsoid_of(crs).flattening};
  double worst = 0;
  for (const std::size_t i : {1U, 2U}) {
    double distance = 0;
    geodesic.Inverse(y[0] * unit, x[0] * unit, y.at(i) * unit, x.at(i) * unit, distance);
    worst = std::max(worst, std::abs(metres / distance - 1));
  }
  if (worst > 0.01) {
    warn(fmt::format(
        "the scale of {} is off by {:.1f}% at the data, and so are the radii: reproject to a local CRS or "
        "to longitude and latitude",
        crs.GetName(), 100 * worst));
  }
}

std::string advice_on_degrees(const Source& source, std::string_view option) {
  return fmt::format(
      "{} claims longitude and latitude, as GeoJSON does unless it says otherwise, but its coordinates "
      "cannot be degrees: state its true CRS with {}",
      source.name(), option);
}

}  // namespace sepcircle::job
