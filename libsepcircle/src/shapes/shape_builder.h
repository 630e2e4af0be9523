/// Makes a shape of what a reader finds, within the stated limits.
#pragma once

#include <boost/container/small_vector.hpp>

#include "shapes/curve.h"

namespace sepcircle {

/// Throws std::length_error past `max_vertices`.
void check_vertex_count(std::size_t vertices);

class ShapeBuilder {
 public:
  /// Both throw std::length_error past their limit. Count vertices before allocating them.
  void count(std::size_t vertices) { check_vertex_count(vertices_ += vertices); }
  static void check_depth(int depth);

  void add_point(const Point& point);
  void add_line(Curve line);
  /// The shell and then the holes, until `close_polygon`.
  void add_ring(Curve ring);
  void close_polygon();

  /// If there is an arc and `curves` is not null, that gets all the geometry, and the shape is empty.
  /// Otherwise arcs are drawn.
  Shape take(std::optional<CurvedShape>* curves = nullptr);

 private:
  /// Moves all that has been added to `curves_`, at the first arc.
  void note_arcs(const Curve& curve);

  Shape shape_;
  std::optional<CurvedShape> curves_;
  boost::container::small_vector<Curve, 1> rings_;
  std::size_t vertices_ = 0;
};

}  // namespace sepcircle
