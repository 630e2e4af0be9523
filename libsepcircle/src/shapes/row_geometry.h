/// The geometry of an output row, in no library's form.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <variant>

#include "sepcircle/types.h"

namespace sepcircle {

/// The values are the codes in WKB, which OGR and QGIS use too.
enum class GeometryType : std::uint8_t {
  any = 0,
  point = 1,
  line = 2,
  polygon = 3,
  multiline = 5,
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
struct MultiLine {
  std::vector<Line> lines;
};
using MultiPolygon = std::vector<Polygon>;

/// A ring may lack its closing vertex.
using RowGeometry = std::variant<Point, Line, MultiLine, Polygon, MultiPolygon, TrueCircle>;

inline std::span<Line> lines_of(RowGeometry& geometry) {
  if (auto* several = std::get_if<MultiLine>(&geometry)) return several->lines;
  auto* one = std::get_if<Line>(&geometry);
  return {one, one != nullptr ? 1U : 0U};
}

inline std::span<Polygon> polygons_of(RowGeometry& geometry) {
  if (auto* several = std::get_if<MultiPolygon>(&geometry)) return *several;
  auto* one = std::get_if<Polygon>(&geometry);
  return {one, one != nullptr ? 1U : 0U};
}

template <class Visit>
void for_each_vertex(RowGeometry& geometry, const Visit& visit) {
  if (auto* point = std::get_if<Point>(&geometry)) visit(*point);
  for (Line& line : lines_of(geometry)) std::ranges::for_each(line, visit);
  for (Polygon& polygon : polygons_of(geometry)) {
    for (Ring& ring : polygon) std::ranges::for_each(ring, visit);
  }
}

}  // namespace sepcircle
