#include "shapes/areas.h"
#include "geometry/box.h"

namespace sepcircle {

void keep_outer_bounds(Shape& shape, DrawnCurves& curves) {
  for (; !curves.rings.empty(); curves.rings.pop_back(), shape.lines.pop_back()) {
    const auto [polygon, ring] = curves.rings.back();
    shape.polygons[polygon][ring] = std::move(shape.lines.back());
  }
}

void close_lines(Shape& shape, const DrawnCurves& curves) {
  Box held;
  for (const Polygon& polygon : shape.polygons) held.add(Box::around(polygon.front()));
  // The outer bounds of a polygon's own arcs are lines too, and lie far nearer to it than a hundredth of its
  // size.
  const auto reaches_out = [&](const Ring& line) {
    return held.is_empty() ||
           !held.grown(std::max(held.width(), held.height()) / 100).holds(Box::around(line));
  };
  if (std::ranges::none_of(shape.lines, reaches_out)) return;
  Linework lines;
  lines.add(shape.lines, curves.lines);
  for (Polygon& polygon : lines.polygons()) {
    if (!reaches_out(polygon.front())) continue;
    shape.polygons.push_back(std::move(polygon));
    shape.lines.clear();
  }
}

void AreaCollector::add(Shape& shape, const GivenShape& given) {
  drawn_.add(given.drawn_vertices);
  if (shape.polygons.empty()) return lines_.add(shape.lines, given.drawn_curves.lines);
  close_lines(shape, given.drawn_curves);
  std::ranges::move(std::exchange(shape.polygons, {}), std::back_inserter(polygons_));
}

std::pair<std::vector<Polygon>, DrawnVertices> AreaCollector::take() {
  std::ranges::move(std::exchange(lines_, {}).polygons(), std::back_inserter(polygons_));
  drawn_.sort();
  return {std::move(polygons_), std::move(drawn_)};
}

}  // namespace sepcircle
