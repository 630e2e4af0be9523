#include "adapters/ogr_crs.h"

#include <cpl_conv.h>
#include <cpl_error.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <mutex>
#include <numbers>

namespace sepcircle {
namespace {

double unit_in_degrees(const OGRSpatialReference& crs) {
  return crs.GetAngularUnits() * 180 / std::numbers::pi;
}

void apply(OGRCoordinateTransformation& transformation, std::span<Point> points) {
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  std::vector<double> x(points.size());
  std::vector<double> y(points.size());
  std::vector<int> has_image(points.size());
  // GDAL unwinds Web Mercator one turn at a time, so it is not given what lies beyond any map in millimetres.
  const auto is_on_map = [](const Point& point) { return std::abs(point.x) + std::abs(point.y) < 1e11; };
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (is_on_map(points[i])) std::tie(x[i], y[i]) = std::pair{points[i].x, points[i].y};
  }
  transformation.Transform(static_cast<int>(points.size()), x.data(), y.data(), nullptr, has_image.data());
  for (std::size_t i = 0; i < points.size(); ++i)
    points[i] = has_image[i] != 0 && is_on_map(points[i]) ? Point{x[i], y[i]} : Point{HUGE_VAL, HUGE_VAL};
}

/// One way between a projected CRS and its degrees. It is made when first needed, as it takes some
/// milliseconds.
class Projection {
 public:
  Projection(OGRSpatialReference crs, bool is_inverse) : crs_{std::move(crs)}, is_inverse_{is_inverse} {}

  bool operator()(std::span<Point> points) {
    const std::scoped_lock lock{mutex_};
    if (unit_ == 0) {
      const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
      OGRSpatialReference angles;
      angles.CopyGeogCSFrom(&crs_);
      angles.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
      transformation_.reset(is_inverse_ ? OGRCreateCoordinateTransformation(&crs_, &angles)
                                        : OGRCreateCoordinateTransformation(&angles, &crs_));
      unit_ = unit_in_degrees(angles);
    }
    const auto scale = [&](double factor) {
      for (Point& point : points) point = {point.x * factor, point.y * factor};
    };
    scale(is_inverse_ ? 1 : 1 / unit_);
    transformation_ ? apply(*transformation_, points) : scale(HUGE_VAL);
    scale(is_inverse_ ? unit_ : 1);
    return std::ranges::all_of(points, [](const Point& point) { return std::isfinite(point.x + point.y); });
  }

 private:
  OGRSpatialReference crs_;
  bool is_inverse_;
  std::mutex mutex_;
  std::unique_ptr<OGRCoordinateTransformation> transformation_;
  double unit_ = 0;
};

}  // namespace

std::optional<Crs> describe_crs(const OGRSpatialReference* crs) {
  if (crs == nullptr || crs->IsEmpty()) return std::nullopt;
  char* text = nullptr;
  const OGRErr result = crs->exportToPROJJSON(&text, nullptr);
  const std::unique_ptr<char, decltype(&VSIFree)> owner{text, VSIFree};
  if (result != OGRERR_NONE) throw std::runtime_error{"GDAL cannot describe the layer's CRS"};
  std::optional<Crs> described = Crs::from_projjson(text);
  if (!described || (!described->has_angles() && described->kind != Crs::Kind::projected)) return described;
  const auto way = [&](bool is_inverse) {
    return [own = std::make_shared<Projection>(*crs, is_inverse)](std::span<Point> points) {
      return (*own)(points);
    };
  };
  described->to_degrees = way(true);
  described->from_degrees = way(false);
  return described;
}

Transform transform_between(const OGRSpatialReference& from, const OGRSpatialReference& to) {
  std::shared_ptr<OGRCoordinateTransformation> transformation{OGRCreateCoordinateTransformation(&from, &to)};
  if (!transformation) return {};
  return [transformation = std::move(transformation)](std::span<Point> points) {
    apply(*transformation, points);
  };
}

bool is_datum_shift_guessed(OGRSpatialReference from, OGRSpatialReference to) {
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  // Heights play no part, so a guess between two of their datums does no harm.
  from.DemoteTo2D(nullptr);
  to.DemoteTo2D(nullptr);
  if (from.IsSameGeogCS(&to) != 0) return false;
  OGRCoordinateTransformationOptions options;
  options.SetBallparkAllowed(false);
  return !std::unique_ptr<OGRCoordinateTransformation>{
      OGRCreateCoordinateTransformation(&from, &to, options)};
}

}  // namespace sepcircle
