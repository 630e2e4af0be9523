#include "adapters/ogr_crs.h"

#include <cpl_error.h>

#include <algorithm>
#include <memory>
#include <numbers>

namespace sepcircle {
namespace {

double unit_in_degrees(const OGRSpatialReference& crs) {
  return crs.GetAngularUnits() * 180 / std::numbers::pi;
}

job::Crs::Kind kind_of(const OGRSpatialReference& crs) {
  using enum job::Crs::Kind;
  if (crs.IsProjected() != 0) return projected;
  if (crs.IsLocal() != 0) return engineering;
  if (crs.IsGeocentric() != 0) return geocentric;
  return crs.IsGeographic() != 0 ? geographic : other;
}

bool unproject(const OGRSpatialReference& crs, std::span<Point> points) {
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  OGRSpatialReference angles;
  angles.CopyGeogCSFrom(&crs);
  angles.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  const std::unique_ptr<OGRCoordinateTransformation> transform{
      OGRCreateCoordinateTransformation(&crs, &angles)};
  return transform && std::ranges::all_of(points, [&, unit = unit_in_degrees(angles)](Point& point) {
           if (transform->Transform(1, &point.x, &point.y) == FALSE) return false;
           point = {point.x * unit, point.y * unit};
           return true;
         });
}

}  // namespace

std::optional<job::Crs> describe_crs(const std::optional<OGRSpatialReference>& crs) {
  using enum job::Crs::Kind;
  if (!crs) return std::nullopt;
  job::Crs described{kind_of(*crs), crs->GetName() != nullptr ? crs->GetName() : "the CRS"};
  described.unit = described.kind == geographic ? unit_in_degrees(*crs) : crs->GetLinearUnits();
  if (described.kind != geographic && described.kind != projected) return described;
  const double inverse = crs->GetInvFlattening();
  described.ellipsoid = {crs->GetSemiMajor(), inverse > 0 ? 1 / inverse : 0};
  described.to_degrees = [own = *crs](std::span<Point> points) { return unproject(own, points); };
  return described;
}

}  // namespace sepcircle
