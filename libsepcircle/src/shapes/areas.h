/// The areas that closed lines stand for, in one feature or in several together.
#pragma once

#include "geometry/linework.h"
#include "shapes/given_shape.h"

namespace sepcircle {

/// Adds to a shape the polygons that its lines enclose, where those reach beyond its own.
void close_lines(Shape& shape, const DrawnCurves& curves);

/// Gives each drawn ring its other bound, so that the polygons hold their true areas, and drops the first.
void keep_outer_bounds(Shape& shape, DrawnCurves& curves);

/// The area of a group or a region. Features that are only lines enclose an area together.
class AreaCollector {
 public:
  /// Takes the polygons out of a feature's shape, which was made from `given`.
  void add(Shape& shape, const GivenShape& given);

  /// Returns all the polygons, not yet joined, and the vertices that stand for their arcs.
  std::pair<std::vector<Polygon>, DrawnVertices> take();

 private:
  std::vector<Polygon> polygons_;
  Linework lines_;
  DrawnVertices drawn_;
};

}  // namespace sepcircle
