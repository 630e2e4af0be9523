#include "shapes/shape_builder.h"

#include "work/errors.h"

namespace sepcircle {

void check_vertex_count(std::size_t vertices) {
  if (vertices > max_vertices) throw error_of<std::length_error>("has more than {} vertices", max_vertices);
}

void ShapeBuilder::check_depth(int depth) {
  if (depth > max_nesting)
    throw error_of<std::length_error>("has collections nested more than {} deep", max_nesting);
}

void ShapeBuilder::note_arcs(const Curve& curve) {
  if (curves_ || curve.arc_middles.empty()) return;
  curves_ = CurvedShape{std::move(shape_.points)};
  for (std::vector<Point>& line : shape_.lines) curves_->lines.push_back({std::move(line)});
  for (Polygon& polygon : shape_.polygons) {
    std::vector<Curve>& rings = curves_->polygons.emplace_back();
    for (Ring& ring : polygon) rings.push_back({std::move(ring)});
  }
}

void ShapeBuilder::add_point(const Point& point) {
  count(1);
  (curves_ ? curves_->points : shape_.points).push_back(point);
}

void ShapeBuilder::add_line(Curve line) {
  if (line.points.empty()) return;
  note_arcs(line);
  if (curves_) {
    curves_->lines.push_back(std::move(line));
  } else {
    shape_.lines.push_back(std::move(line.points));
  }
}

void ShapeBuilder::add_ring(Curve ring) {
  if (ring.points.empty()) return;
  note_arcs(ring);
  rings_.push_back(std::move(ring));
}

void ShapeBuilder::close_polygon() {
  if (rings_.empty()) return;
  if (curves_) {
    curves_->polygons.emplace_back(std::move_iterator{rings_.begin()}, std::move_iterator{rings_.end()});
  } else {
    Polygon& polygon = shape_.polygons.emplace_back();
    for (Curve& ring : rings_) polygon.push_back(std::move(ring.points));
  }
  rings_.clear();
}

Shape ShapeBuilder::take(std::optional<CurvedShape>* curves) {
  if (!curves_) return std::move(shape_);
  if (curves == nullptr) return drawn(*curves_);
  *curves = std::move(curves_);
  return {};
}

}  // namespace sepcircle
