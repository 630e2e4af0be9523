/// Makes a shape of what a reader finds, within the stated limits, and with arcs as lines that enclose them.
#pragma once

#include <boost/container/small_vector.hpp>

#include "api/curve.h"
#include "sepcircle/shape.h"

namespace sepcircle {

class ShapeBuilder {
 public:
  /// Both throw std::length_error past their limit. Count vertices before allocating them.
  void count(std::size_t vertices);
  static void check_depth(int depth);

  void add_point(const Point& point);
  void add_line(Curve line);
  /// The shell and then the holes, until `close_polygon`.
  void add_ring(Curve ring);
  void close_polygon();

  /// If every part is a whole circle and `circles` is not null, that gets them, and the shape is empty.
  Shape take(std::vector<WholeCircle>* circles = nullptr);

  /// Returns the shape that the circles would have made if they had not been taken apart.
  static Shape drawn(std::span<const WholeCircle> circles);

 private:
  /// Returns whether it has kept the curve back as a whole circle.
  bool keep_if_circle(const Curve& curve, bool is_area);
  void draw_circles();
  CurveBounds counted_bounds(Curve curve);
  void draw_line(Curve line);
  void draw_polygon(std::span<Curve> rings);

  Shape shape_;
  boost::container::small_vector<Curve, 1> rings_;
  std::vector<WholeCircle> circles_;  // They wait here until a part of another kind comes.
  std::size_t vertices_ = 0;
};

}  // namespace sepcircle
