#include "adapters/ogr_crs.h"

#include <cpl_conv.h>
#include <cpl_error.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>
#include <mutex>
#include <numbers>

namespace sepcircle {
namespace {

double unit_in_degrees(const OGRSpatialReference& crs) {
  return crs.GetAngularUnits() * 180 / std::numbers::pi;
}

/// OGR has no test for a planetocentric CRS.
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

/// Makes its transformation when that is first needed, as it takes some milliseconds.
class Unprojection {
 public:
  explicit Unprojection(OGRSpatialReference crs) : crs_{std::move(crs)} {}

  bool apply(std::span<Point> points) {
    const std::scoped_lock lock{mutex_};
    const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
    if (unit_ == 0) {
      OGRSpatialReference angles;
      angles.CopyGeogCSFrom(&crs_);
      angles.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
      transform_.reset(OGRCreateCoordinateTransformation(&crs_, &angles));
      unit_ = unit_in_degrees(angles);
    }
    return transform_ && std::ranges::all_of(points, [&](Point& point) {
             if (transform_->Transform(1, &point.x, &point.y) == FALSE) return false;
             point = {point.x * unit_, point.y * unit_};
             return true;
           });
  }

 private:
  OGRSpatialReference crs_;
  std::mutex mutex_;
  std::unique_ptr<OGRCoordinateTransformation> transform_;
  double unit_ = 0;
};

}  // namespace

std::optional<job::Crs> describe_crs(const OGRSpatialReference* crs) {
  if (crs == nullptr || crs->IsEmpty()) return std::nullopt;
  job::Crs described{kind_of(*crs), crs->GetName() != nullptr ? crs->GetName() : "the CRS"};
  if (described.is_placeholder()) return std::nullopt;
  described.unit = described.has_angles() ? unit_in_degrees(*crs) : crs->GetLinearUnits();
  if (!described.has_angles() && described.kind != job::Crs::Kind::projected) return described;
  const double inverse = crs->GetInvFlattening();
  described.ellipsoid = {crs->GetSemiMajor(), inverse > 0 ? 1 / inverse : 0};
  described.to_degrees = [own = std::make_shared<Unprojection>(*crs)](std::span<Point> points) {
    return own->apply(points);
  };
  return described;
}

}  // namespace sepcircle
