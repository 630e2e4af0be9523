#include "api/shape_builder.h"

#include <numbers>
#include <utility>

#include "geometry/bounding_shapes.h"
#include "geometry/nesting.h"
#include "work/errors.h"

namespace sepcircle {
namespace {

/// Tangents that meet after this angle are 1 / cos(step / 2) - 1 < 1e-5 of the radius from their arc, and
/// chords less.
constexpr double arc_step = std::numbers::pi / 360;

void extend(CurveBounds& curve, const Point& point) {
  if (curve.left.empty() || curve.left.back() != point) curve.left.push_back(point);
  if (curve.right.empty() || curve.right.back() != point) curve.right.push_back(point);
}

}  // namespace

void ShapeBuilder::count(std::size_t vertices) {
  vertices_ += vertices;
  if (vertices_ > max_vertices) throw error_of<std::length_error>("has more than {} vertices", max_vertices);
}

void ShapeBuilder::check_depth(int depth) {
  if (depth > max_nesting)
    throw error_of<std::length_error>("has collections nested more than {} deep", max_nesting);
}

void ShapeBuilder::add_point(const Point& point) {
  count(1);
  shape_.points.push_back(point);
}

void ShapeBuilder::add_line(CurveBounds line) {
  if (!line.right.empty()) shape_.lines.push_back(std::move(line.right));
  if (!line.left.empty()) shape_.lines.push_back(std::move(line.left));
}

void ShapeBuilder::add_ring(CurveBounds ring) {
  if (ring.left.empty()) return;
  if (!ring.right.empty()) {
    if ((signed_area(ring.left) > 0) != polygon_.empty()) std::swap(ring.left, ring.right);
    shape_.lines.push_back(std::move(ring.right));
  }
  polygon_.push_back(std::move(ring.left));
}

void ShapeBuilder::close_polygon() {
  if (!polygon_.empty()) shape_.polygons.push_back(std::exchange(polygon_, {}));
}

void ShapeBuilder::append(std::span<const Point> points, bool is_circular, CurveBounds& curve) {
  std::size_t i = 0;
  for (; is_circular && i + 2 < points.size(); i += 2)
    append_arc(points[i], points[i + 1], points[i + 2], curve);
  for (; i < points.size(); ++i) extend(curve, points[i]);
}

void ShapeBuilder::append_arc(const Point& start, const Point& middle, const Point& end, CurveBounds& curve) {
  extend(curve, start);
  const Point a = middle - start;
  const Point b = end - start;
  const double twice = 2 * cross(a, b);
  Point center{(b.y * dot(a, a) - a.y * dot(b, b)) / twice, (a.x * dot(b, b) - b.x * dot(a, a)) / twice};
  if (start == end) center = {a.x / 2, a.y / 2};
  if (!std::isfinite(norm1(center)) || start == middle) {
    extend(curve, middle);
    return;
  }
  const bool turns_left = twice >= 0;
  const Point spoke{-center.x, -center.y};
  double sweep = std::atan2(cross(spoke, b), dot(spoke, b - center));
  if (turns_left ? sweep <= 0 : sweep >= 0)
    sweep += turns_left ? 2 * std::numbers::pi : -2 * std::numbers::pi;
  const int steps = std::max(static_cast<int>(std::ceil(std::abs(sweep) / arc_step)), 2);
  count(2 * static_cast<std::size_t>(steps));
  // Measured from the start, with no 1 - cos, so that a nearly straight arc keeps its digits.
  const auto at = [&](double angle, double bulge) {
    const double back = 2 * std::pow(std::sin(angle / 2), 2);
    const Point step{-spoke.x * back - spoke.y * std::sin(angle), spoke.x * std::sin(angle) - spoke.y * back};
    return Point{start.x + (step.x + bulge * (spoke.x + step.x)),
                 start.y + (step.y + bulge * (spoke.y + step.y))};
  };
  const double half = sweep / steps / 2;
  for (int i = 0; i < steps; ++i) {
    (turns_left ? curve.right : curve.left)
        .push_back(at((2 * i + 1) * half, 2 * std::pow(std::sin(half / 2), 2) / std::cos(half)));
    if (i > 0) (turns_left ? curve.left : curve.right).push_back(at(2 * i * half, 0));
  }
}

}  // namespace sepcircle
