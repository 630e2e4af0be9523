/// The geometry of an output row, in no library's form.
#pragma once

#include <array>
#include <variant>

#include "sepcircle/types.h"

namespace sepcircle::job {

/// The values are the codes in WKB, which OGR and QGIS use too.
enum class GeometryType : std::uint8_t {
  any = 0,
  point = 1,
  line = 2,
  polygon = 3,
  multipolygon = 6,
  curve_polygon = 10
};

/// A circle as a circular string.
struct TrueCircle {
  Point center;
  double radius = 0;

  /// Two half circles, since not every reader takes a whole circle from three points.
  [[nodiscard]] std::array<Point, 5> points() const {
    const auto [x, y] = center;
    return {{{x + radius, y}, {x, y + radius}, {x - radius, y}, {x, y - radius}, {x + radius, y}}};
  }
};

using Line = std::vector<Point>;
using MultiPolygon = std::vector<Polygon>;

/// A ring may lack its closing vertex.
using RowGeometry = std::variant<Point, Line, Polygon, MultiPolygon, TrueCircle>;

}  // namespace sepcircle::job
