/// Makes a shape of what a reader finds, within the stated limits, and with arcs as lines that enclose them.
#pragma once

#include "sepcircle/shape.h"

namespace sepcircle {

/// Two lines with a curve between them. They are the same where it is straight, and a plain line has only the
/// left one.
struct CurveBounds {
  std::vector<Point> left;
  std::vector<Point> right;
};

class ShapeBuilder {
 public:
  /// Both throw std::length_error past their limit. Count vertices before allocating them.
  void count(std::size_t vertices);
  static void check_depth(int depth);

  /// Continues a curve through the points, in straight lines or in arcs through each three.
  void append(std::span<const Point> points, bool is_circular, CurveBounds& curve);

  void add_point(const Point& point);
  void add_line(CurveBounds line);
  /// The shell and then the holes, until `close_polygon`.
  void add_ring(CurveBounds ring);
  void close_polygon();

  Shape take() { return std::move(shape_); }

 private:
  void append_arc(const Point& start, const Point& middle, const Point& end, CurveBounds& curve);

  Shape shape_;
  Polygon polygon_;
  std::size_t vertices_ = 0;
};

}  // namespace sepcircle
