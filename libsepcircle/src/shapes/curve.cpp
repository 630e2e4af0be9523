#include "shapes/curve.h"

#include "geometry/convex_hull.h"
#include "geometry/nesting.h"
#include "shapes/shape_builder.h"

namespace sepcircle {
namespace {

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

/// A curve with no arcs has only the left bound.
CurveBounds bounds_of(const Curve& curve, Drawing drawing) {
  if (curve.arc_middles.empty()) return {curve.points, {}};
  CurveBounds bounds;
  for (std::size_t i = 0; i < curve.points.size(); ++i) {
    const auto arc = std::ranges::binary_search(curve.arc_middles, i) ? arc_round(curve, i) : std::nullopt;
    if (arc) {
      arc->draw(bounds, drawing);
    } else {
      bounds.extend(curve.points[i]);
    }
  }
  return bounds;
}

std::vector<Point> chords_of(const Curve& curve) {
  std::vector<Point> points;
  for (std::size_t i = 0; i < curve.points.size(); ++i) {
    if (!std::ranges::binary_search(curve.arc_middles, i)) {
      points.push_back(curve.points[i]);
      continue;
    }
    const auto& [start, end] = std::minmax(curve.points[i - 1], curve.points[i + 1], precedes);
    const std::optional<CircularArc> arc = arc_round({{start, curve.points[i], end}}, 1);
    CurveBounds bounds;
    arc ? arc->draw(bounds, Drawing::fine) : bounds.extend(curve.points[i]);
    std::vector<Point>& chords = arc && arc->sweep < 0 ? bounds.right : bounds.left;
    if (start != curve.points[i - 1]) std::ranges::reverse(chords);
    points.insert(points.end(), chords.begin(), chords.end());
  }
  return points;
}

std::size_t vertices_when_drawn(const Curve& curve) {
  std::size_t count = curve.points.size();
  for (const std::size_t middle : curve.arc_middles) {
    if (const auto arc = arc_round(curve, middle))
      count += 2 * static_cast<std::size_t>(arc->steps(Drawing::fine));
  }
  return count;
}

void extend(Path& path, const Point& point, Bend bend = {}) {
  if (!path.points.empty() && path.points.back() == point) return;
  if (!path.points.empty()) path.bends.push_back(bend);
  path.points.push_back(point);
}

/// Returns half the cotangent of the angle at `corner`. By the inscribed angle theorem, that is the offset of
/// the centre of the three points' circle from the chord ab, towards the corner.
double offset_towards(const Point& corner, const Point& a, const Point& b) {
  return dot(a - corner, b - corner) / (2 * std::abs(cross(a - corner, b - corner)));
}

/// Continues a path in an arc. Every step gives the same for the arc in reverse, so that a boundary that two
/// parcels share stays one obstacle.
void extend_in_arc(Path& path, Point middle, const Point& end) {
  const Point start = path.points.back();
  const bool turns_left = start == end || orientation(start, middle, end) > 0;
  // The flood measures in doubles from an arc's centre, which costs twice the offset's digits. A flatter arc
  // than this is within 1e-10 of its radius from its chord.
  constexpr double max_offset = 0x1p16;
  const auto add = [&](const Point& to, double offset) {
    extend(path, to, offset <= max_offset ? Bend{turns_left, std::max(offset, 0.0)} : Bend{});
  };
  const double offset = -offset_towards(middle, start, end);
  if (start == end) {
    add(middle, 0);
    add(end, 0);
  } else if (!(std::abs(offset) <= max_offset) && !(offset < 0 && std::isfinite(offset))) {
    extend(path, middle);
    extend(path, end);
  } else if (std::abs(offset) * norm1(end - start) <= rounding * norm1(middle)) {
    // No pair of doubles need lie on a half circle, so one is taken as meant if the middle is that near.
    add(end, 0);
  } else if (offset >= 0) {
    add(end, offset);
  } else {
    // The arc is longer than a half circle, so it is split: at its own middle point if that will do.
    if (offset_towards(end, start, middle) < 0 || offset_towards(start, middle, end) < 0) {
      const double height = (std::sqrt(0.25 + offset * offset) - offset) * (turns_left ? 1 : -1);
      middle = {(start.x + end.x) / 2 + height * (end.y - start.y),
                (start.y + end.y) / 2 - height * (end.x - start.x)};
    }
    add(middle, offset_towards(end, start, middle));
    add(end, offset_towards(start, middle, end));
  }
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
  return sweep < 3 * std::numbers::pi ? std::optional{WholeCircle{center, radius}} : std::nullopt;
}

}  // namespace

void Curve::append(std::span<const Point> more, bool is_circular) {
  if (!more.empty() && !points.empty() && points.back() == more.front()) points.pop_back();
  for (std::size_t i = 1; is_circular && i + 1 < more.size(); i += 2)
    arc_middles.push_back(points.size() + i);
  points.insert(points.end(), more.begin(), more.end());
}

Shape drawn(const CurvedShape& shape, Drawing drawing, DrawnCurves* curves) {
  std::size_t vertices = shape.points.size();
  const auto counted_bounds = [&](const Curve& curve) {
    vertices += vertices_when_drawn(curve);
    check_vertex_count(vertices);
    return bounds_of(curve, drawing);
  };
  Shape straight{shape.points};
  for (const Curve& line : shape.lines) {
    CurveBounds bounds = counted_bounds(line);
    if (!bounds.right.empty() && curves != nullptr) curves->lines.push_back(straight.lines.size());
    if (!bounds.right.empty()) straight.lines.push_back(std::move(bounds.right));
    straight.lines.push_back(std::move(bounds.left));
  }
  for (const std::vector<Curve>& rings : shape.polygons) {
    Polygon& polygon = straight.polygons.emplace_back();
    for (const Curve& ring : rings) {
      CurveBounds bounds = counted_bounds(ring);
      if (!bounds.right.empty()) {
        if ((signed_area(bounds.left) > 0) != polygon.empty()) std::swap(bounds.left, bounds.right);
        straight.lines.push_back(std::move(bounds.right));
        if (curves != nullptr) curves->rings.push_back({straight.polygons.size() - 1, polygon.size()});
      }
      polygon.push_back(std::move(bounds.left));
    }
  }
  return straight;
}

Shape as_chords(const CurvedShape& shape) {
  std::size_t vertices = shape.points.size();
  const auto counted_chords = [&](const Curve& curve) {
    check_vertex_count(vertices += vertices_when_drawn(curve));
    return chords_of(curve);
  };
  Shape straight{shape.points};
  std::ranges::transform(shape.lines, std::back_inserter(straight.lines), counted_chords);
  for (const std::vector<Curve>& rings : shape.polygons)
    std::ranges::transform(rings, std::back_inserter(straight.polygons.emplace_back()), counted_chords);
  return straight;
}

Path path_of(const Curve& curve) {
  Path path;
  for (std::size_t i = 0; i < curve.points.size(); ++i) {
    if (std::ranges::binary_search(curve.arc_middles, i)) {
      extend_in_arc(path, curve.points[i], curve.points[i + 1]);
    } else {
      extend(path, curve.points[i]);
    }
  }
  return path;
}

CurvedPolygon paths_of(std::span<const Curve> rings) {
  CurvedPolygon polygon;
  for (const Curve& ring : rings) extend(polygon.emplace_back(path_of(ring)), ring.points.front());
  return polygon;
}

std::vector<WholeCircle> as_whole_circles(const CurvedShape& shape) {
  std::vector<WholeCircle> circles;
  const auto add = [&](const Curve& curve) {
    const std::optional<WholeCircle> circle = as_whole_circle(curve);
    if (circle) circles.push_back(*circle);
    return circle.has_value();
  };
  const auto add_area = [&](const std::vector<Curve>& rings) {
    return rings.size() == 1 && add(rings.front());
  };
  if (!shape.points.empty() || !std::ranges::all_of(shape.lines, add) ||
      !std::ranges::all_of(shape.polygons, add_area))
    circles.clear();
  return circles;
}

std::vector<WholeCircle> as_equal_circles(const CurvedShape& shape) {
  std::vector<WholeCircle> circles = as_whole_circles(shape);
  if (std::ranges::adjacent_find(circles, std::not_equal_to{}, &WholeCircle::radius) != circles.end())
    circles.clear();
  return circles;
}

}  // namespace sepcircle
