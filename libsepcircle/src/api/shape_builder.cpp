#include "api/shape_builder.h"

#include <utility>

#include "geometry/nesting.h"
#include "work/errors.h"

namespace sepcircle {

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
  draw_circles();
  shape_.points.push_back(point);
}

void ShapeBuilder::add_line(Curve line) {
  if (!line.points.empty() && !keep_if_circle(line, false)) draw_line(std::move(line));
}

void ShapeBuilder::add_ring(Curve ring) {
  if (!ring.points.empty()) rings_.push_back(std::move(ring));
}

void ShapeBuilder::close_polygon() {
  if (rings_.size() > 1) draw_circles();
  if (rings_.size() > 1 || (rings_.size() == 1 && !keep_if_circle(rings_.front(), true)))
    draw_polygon({rings_.data(), rings_.size()});
  rings_.clear();
}

Shape ShapeBuilder::take(std::vector<WholeCircle>* circles) {
  if (circles != nullptr) *circles = std::exchange(circles_, {});
  draw_circles();
  return std::move(shape_);
}

Shape ShapeBuilder::drawn(std::span<const WholeCircle> circles) {
  ShapeBuilder builder;
  builder.circles_.assign(circles.begin(), circles.end());
  return builder.take();
}

bool ShapeBuilder::keep_if_circle(const Curve& curve, bool is_area) {
  const bool has_only_circles = shape_.points.empty() && shape_.lines.empty() && shape_.polygons.empty();
  std::optional<WholeCircle> circle = has_only_circles ? as_whole_circle(curve) : std::nullopt;
  if (circle) {
    circles_.emplace_back(std::move(*circle)).is_area = is_area;
  } else {
    draw_circles();
  }
  return circle.has_value();
}

void ShapeBuilder::draw_circles() {
  for (WholeCircle& circle : std::exchange(circles_, {})) {
    if (circle.is_area) {
      draw_polygon({&circle.curve, 1});
    } else {
      draw_line(std::move(circle.curve));
    }
  }
}

CurveBounds ShapeBuilder::counted_bounds(Curve curve) {
  count(vertices_added_to(curve));
  return bounds_of(std::move(curve));
}

void ShapeBuilder::draw_line(Curve line) {
  CurveBounds bounds = counted_bounds(std::move(line));
  if (!bounds.right.empty()) shape_.lines.push_back(std::move(bounds.right));
  shape_.lines.push_back(std::move(bounds.left));
}

/// The polygon takes the bound that lies within the true area, and the other bound becomes a line.
void ShapeBuilder::draw_polygon(std::span<Curve> rings) {
  Polygon polygon;
  for (Curve& ring : rings) {
    CurveBounds bounds = counted_bounds(std::move(ring));
    if (!bounds.right.empty()) {
      if ((signed_area(bounds.left) > 0) != polygon.empty()) std::swap(bounds.left, bounds.right);
      shape_.lines.push_back(std::move(bounds.right));
    }
    polygon.push_back(std::move(bounds.left));
  }
  shape_.polygons.push_back(std::move(polygon));
}

}  // namespace sepcircle
