#include "api/curve.h"

#include <numbers>

#include "geometry/bounding_shapes.h"

namespace sepcircle {
namespace {

/// Tangents that meet after this angle are 1 / cos(step / 2) - 1 < 1e-5 of the radius from their arc, and
/// chords less.
constexpr double arc_step = std::numbers::pi / 360;

struct CircularArc {
  Point start;
  Point spoke;       // The step from the centre to the start.
  double sweep = 0;  // It is positive if the arc turns left.

  [[nodiscard]] int steps() const {
    return std::max(static_cast<int>(std::ceil(std::abs(sweep) / arc_step)), 2);
  }
};

/// Returns nothing if the three points lie on a line.
std::optional<CircularArc> arc_round(const Curve& curve, std::size_t middle) {
  const Point& start = curve.points[middle - 1];
  const Point& end = curve.points[middle + 1];
  const Point a = curve.points[middle] - start;
  const Point b = end - start;
  const double twice = 2 * cross(a, b);
  Point center{(b.y * dot(a, a) - a.y * dot(b, b)) / twice, (a.x * dot(b, b) - b.x * dot(a, a)) / twice};
  if (start == end) center = {a.x / 2, a.y / 2};
  if (!std::isfinite(norm1(center)) || start == curve.points[middle]) return std::nullopt;
  const bool turns_left = twice >= 0;
  const Point spoke{-center.x, -center.y};
  double sweep = std::atan2(cross(spoke, b), dot(spoke, b - center));
  if (turns_left ? sweep <= 0 : sweep >= 0)
    sweep += turns_left ? 2 * std::numbers::pi : -2 * std::numbers::pi;
  return std::isfinite(sweep) ? std::optional{CircularArc{start, spoke, sweep}} : std::nullopt;
}

void extend(CurveBounds& bounds, const Point& point) {
  if (bounds.left.empty() || bounds.left.back() != point) bounds.left.push_back(point);
  if (bounds.right.empty() || bounds.right.back() != point) bounds.right.push_back(point);
}

/// Adds the vertices between the arc's ends.
void extend(CurveBounds& bounds, const CircularArc& arc) {
  const Point& spoke = arc.spoke;
  // Measured from the start, with no 1 - cos, so that a nearly straight arc keeps its digits.
  const auto at = [&](double angle, double bulge) {
    const double back = 2 * std::pow(std::sin(angle / 2), 2);
    const Point step{-spoke.x * back - spoke.y * std::sin(angle), spoke.x * std::sin(angle) - spoke.y * back};
    return Point{arc.start.x + (step.x + bulge * (spoke.x + step.x)),
                 arc.start.y + (step.y + bulge * (spoke.y + step.y))};
  };
  const int steps = arc.steps();
  const double half = arc.sweep / steps / 2;
  const double bulge = 2 * std::pow(std::sin(half / 2), 2) / std::cos(half);
  for (int i = 0; i < steps; ++i) {
    (arc.sweep > 0 ? bounds.right : bounds.left).push_back(at((2 * i + 1) * half, bulge));
    if (i > 0) (arc.sweep > 0 ? bounds.left : bounds.right).push_back(at(2 * i * half, 0));
  }
}

}  // namespace

void Curve::append(std::span<const Point> more, bool is_circular) {
  if (!more.empty() && !points.empty() && points.back() == more.front()) points.pop_back();
  for (std::size_t i = 1; is_circular && i + 1 < more.size(); i += 2)
    arc_middles.push_back(points.size() + i);
  points.insert(points.end(), more.begin(), more.end());
}

CurveBounds bounds_of(Curve curve) {
  if (curve.arc_middles.empty()) return {std::move(curve.points), {}};
  CurveBounds bounds;
  for (std::size_t i = 0; i < curve.points.size(); ++i) {
    const auto arc = std::ranges::binary_search(curve.arc_middles, i) ? arc_round(curve, i) : std::nullopt;
    if (arc) {
      extend(bounds, *arc);
    } else {
      extend(bounds, curve.points[i]);
    }
  }
  return bounds;
}

std::size_t vertices_added_to(const Curve& curve) {
  std::size_t count = 0;
  for (const std::size_t middle : curve.arc_middles) {
    if (const auto arc = arc_round(curve, middle)) count += 2 * static_cast<std::size_t>(arc->steps());
  }
  return count;
}

std::optional<WholeCircle> as_whole_circle(const Curve& curve) {
  if (curve.arc_middles.empty() || curve.points.size() != 2 * curve.arc_middles.size() + 1 ||
      curve.points.front() != curve.points.back())
    return std::nullopt;
  const std::optional<CircularArc> first = arc_round(curve, 1);
  if (!first) return std::nullopt;
  const Point center = first->start - first->spoke;
  const double radius = portable_hypot(first->spoke.x, first->spoke.y);
  // Rounding a point by e moves the centre of an arc of angle t by up to 2 e / (1 - cos(t / 2)). That is
  // under 7 e for a quarter circle, and `rounding` allows 16 e for each of two. Shorter arcs may be left as
  // arcs.
  const double max_error = rounding * (norm1(center) + radius);
  double sweep = 0;
  for (const std::size_t middle : curve.arc_middles) {
    const std::optional<CircularArc> arc = arc_round(curve, middle);
    if (!arc || arc->sweep * first->sweep < 0 || !(norm1(arc->start - arc->spoke - center) <= max_error))
      return std::nullopt;
    sweep += std::abs(arc->sweep);
  }
  return sweep < 3 * std::numbers::pi ? std::optional{WholeCircle{center, radius, curve}} : std::nullopt;
}

}  // namespace sepcircle
