#include "adapters/ogr_crs.h"

#include <cpl_conv.h>
#include <cpl_error.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>
#include <numbers>

namespace sepcircle {
namespace {

double unit_in_degrees(const OGRSpatialReference& crs) {
  return crs.GetAngularUnits() * 180 / std::numbers::pi;
}

/// OGR has no test for it.
bool is_planetocentric(const OGRSpatialReference& crs) {
  const std::array<const char*, 2> options{"FORMAT=WKT2", nullptr};
  char* wkt = nullptr;
  crs.exportToWkt(&wkt, options.data());
  const bool has_spherical_axes = wkt != nullptr && std::strstr(wkt, "CS[spherical") != nullptr;
  CPLFree(wkt);
  return has_spherical_axes;
}

job::Crs::Kind kind_of(const OGRSpatialReference& crs) {
  using enum job::Crs::Kind;
  if (crs.IsProjected() != 0) return projected;
  if (crs.IsGeocentric() != 0) return geocentric;
  if (crs.IsGeographic() != 0) return crs.IsDerivedGeographic() != 0 ? spherical : geographic;
  return is_planetocentric(crs) ? spherical : engineering;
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

std::optional<job::Crs> describe_crs(const OGRSpatialReference* crs) {
  if (crs == nullptr || crs->IsEmpty()) return std::nullopt;
  job::Crs described{kind_of(*crs), crs->GetName() != nullptr ? crs->GetName() : "the CRS"};
  if (described.is_placeholder()) return std::nullopt;
  described.unit = described.has_angles() ? unit_in_degrees(*crs) : crs->GetLinearUnits();
  if (!described.has_angles() && described.kind != job::Crs::Kind::projected) return described;
  const double inverse = crs->GetInvFlattening();
  described.ellipsoid = {crs->GetSemiMajor(), inverse > 0 ? 1 / inverse : 0};
  described.to_degrees = [own = *crs](std::span<Point> points) { return unproject(own, points); };
  return described;
}

}  // namespace sepcircle
