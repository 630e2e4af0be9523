#include "sepcircle/ogr.h"

#include <ogrsf_frmts.h>

#include <numbers>

#include "adapters/limits.h"
#include "geometry/zone.h"

namespace sepcircle {
namespace {

/// Tangents that meet after this angle are 1 / cos(step / 2) - 1 < 1e-5 of the radius from their arc, and
/// chords less.
constexpr double arc_step = std::numbers::pi / 360;

/// Two lines with a curve between them. They are the same where it is straight.
struct Banks {
  std::vector<Point> left;
  std::vector<Point> right;

  void add(const Point& point) {
    if (left.empty() || left.back() != point) left.push_back(point);
    if (right.empty() || right.back() != point) right.push_back(point);
  }
};

double cross(const Point& a, const Point& b) { return a.x * b.y - a.y * b.x; }

bool is_anticlockwise(const Ring& ring) {
  double area = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) area += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return area > 0;
}

class OgrReader {
 public:
  void read(const OGRGeometry& geometry, int depth) {
    ShapeLimits::check_depth(depth);
    const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
    if (type == wkbPoint) {
      const Point point{geometry.toPoint()->getX(), geometry.toPoint()->getY()};
      // OGR calls a point with any NaN empty, but only both are how an empty point is stored.
      if (geometry.IsEmpty() == FALSE || std::isnan(point.x) != std::isnan(point.y))
        shape_.points.push_back(point);
      limits_.count(1);
    } else if (OGR_GT_IsCurve(type) != 0) {
      Banks banks = banks_of(*geometry.toCurve());
      if (!banks.right.empty()) shape_.lines.push_back(std::move(banks.right));
      if (!banks.left.empty()) shape_.lines.push_back(std::move(banks.left));
    } else if (OGR_GT_IsSubClassOf(type, wkbCurvePolygon) != 0) {
      read_polygon(*geometry.toCurvePolygon());
    } else if (OGR_GT_IsSubClassOf(type, wkbPolyhedralSurface) != 0) {
      for (const OGRPolygon* patch : *geometry.toPolyhedralSurface()) read_polygon(*patch);
    } else {
      for (const OGRGeometry* part : *geometry.toGeometryCollection()) read(*part, depth + 1);
    }
  }

  Shape take() { return std::move(shape_); }

 private:
  void read_polygon(const OGRCurvePolygon& surface) {
    Polygon polygon;
    for (const OGRCurve* ring : surface) {
      Banks banks = banks_of(*ring);
      if (banks.left.empty()) continue;
      if (!banks.right.empty()) {
        if (is_anticlockwise(banks.left) != polygon.empty()) std::swap(banks.left, banks.right);
        shape_.lines.push_back(std::move(banks.right));
      }
      polygon.push_back(std::move(banks.left));
    }
    if (!polygon.empty()) shape_.polygons.push_back(std::move(polygon));
  }

  std::vector<Point> points_of(const OGRSimpleCurve& curve) {
    limits_.count(static_cast<std::size_t>(curve.getNumPoints()));
    std::vector<Point> points(static_cast<std::size_t>(curve.getNumPoints()));
    for (int i = 0; Point & point : points) {
      point = {curve.getX(i), curve.getY(i)};
      ++i;
    }
    return points;
  }

  /// A plain line has only a left bank.
  Banks banks_of(const OGRCurve& curve) {
    if (wkbFlatten(curve.getGeometryType()) == wkbLineString) return {points_of(*curve.toSimpleCurve()), {}};
    Banks banks;
    append(curve, banks);
    return banks;
  }

  void append(const OGRCurve& curve, Banks& banks) {
    const OGRwkbGeometryType type = wkbFlatten(curve.getGeometryType());
    if (type == wkbCompoundCurve) {
      for (const OGRCurve* part : *curve.toCompoundCurve()) append(*part, banks);
      return;
    }
    const std::vector<Point> points = points_of(*curve.toSimpleCurve());
    std::size_t i = 0;
    for (; type == wkbCircularString && i + 2 < points.size(); i += 2)
      append_arc(points[i], points[i + 1], points[i + 2], banks);
    for (; i < points.size(); ++i) banks.add(points[i]);
  }

  void append_arc(const Point& start, const Point& middle, const Point& end, Banks& banks) {
    banks.add(start);
    const Point a = middle - start;
    const Point b = end - start;
    const double twice = 2 * cross(a, b);
    Point center{(b.y * dot(a, a) - a.y * dot(b, b)) / twice, (a.x * dot(b, b) - b.x * dot(a, a)) / twice};
    if (start == end) center = {a.x / 2, a.y / 2};
    if (!std::isfinite(norm1(center)) || start == middle) {
      banks.add(middle);
      return;
    }
    const bool turns_left = twice >= 0;
    const Point spoke{-center.x, -center.y};
    double sweep = std::atan2(cross(spoke, b), dot(spoke, b - center));
    if (turns_left ? sweep <= 0 : sweep >= 0)
      sweep += turns_left ? 2 * std::numbers::pi : -2 * std::numbers::pi;
    const int steps = std::max(static_cast<int>(std::ceil(std::abs(sweep) / arc_step)), 2);
    limits_.count(2 * static_cast<std::size_t>(steps));
    // Measured from the start, with no 1 - cos, so that a nearly straight arc keeps its digits.
    const auto at = [&](double angle, double bulge) {
      const double back = 2 * std::pow(std::sin(angle / 2), 2);
      const Point step{-spoke.x * back - spoke.y * std::sin(angle),
                       spoke.x * std::sin(angle) - spoke.y * back};
      return Point{start.x + (step.x + bulge * (spoke.x + step.x)),
                   start.y + (step.y + bulge * (spoke.y + step.y))};
    };
    const double half = sweep / steps / 2;
    for (int i = 0; i < steps; ++i) {
      (turns_left ? banks.right : banks.left)
          .push_back(at((2 * i + 1) * half, 2 * std::pow(std::sin(half / 2), 2) / std::cos(half)));
      if (i > 0) (turns_left ? banks.left : banks.right).push_back(at(2 * i * half, 0));
    }
  }

  ShapeLimits limits_;
  Shape shape_;
};

}  // namespace

Shape to_shape(const OGRGeometry& geometry) {
  OgrReader reader;
  reader.read(geometry, 0);
  return reader.take();
}

Obstacles read_obstacles(OGRLayer& layer, double clearance, bool solid) {
  Obstacles obstacles;
  CPLErrorReset();
  for (const auto& feature : layer) {
    const OGRGeometry* geometry = feature->GetGeometryRef();
    if (geometry != nullptr)
      add_obstacle(obstacles, to_shape(*geometry), {feature->GetFID(), clearance, solid});
  }
  if (CPLGetLastErrorType() >= CE_Failure)
    throw std::runtime_error{fmt::format("cannot read {}: {}", layer.GetName(), CPLGetLastErrorMsg())};
  return obstacles;
}

}  // namespace sepcircle
