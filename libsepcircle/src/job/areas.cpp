#include "job/areas.h"

#include "geometry/linework.h"
#include "geometry/nesting.h"

namespace sepcircle::job {
namespace {

bool share_an_edge(std::span<const Polygon> polygons) {
  std::vector<std::array<double, 4>> edges;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) {
      for (std::size_t i = 1; i < ring.size(); ++i) {
        const std::array forth{ring[i - 1].x, ring[i - 1].y, ring[i].x, ring[i].y};
        const std::array back{ring[i].x, ring[i].y, ring[i - 1].x, ring[i - 1].y};
        if (forth != back) edges.push_back(std::min(forth, back));
      }
    }
  }
  std::ranges::sort(edges);
  return std::ranges::adjacent_find(edges) != edges.end();
}

}  // namespace

void close_lines(Shape& shape, std::span<const std::size_t> curves) {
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
  lines.add(shape.lines, curves);
  for (Polygon& polygon : lines.polygons()) {
    if (!reaches_out(polygon.front())) continue;
    shape.polygons.push_back(std::move(polygon));
    shape.lines.clear();
  }
}

void take_footprint(Shape& shape, const Overlay::Operation& join) {
  if (!join || shape.polygons.size() < 2 || !share_an_edge(shape.polygons)) return;
  std::vector<Polygon> joined = join(shape.polygons);
  const Area footprint{std::span<const Polygon>{joined}};
  const auto is_held = [&](const Point& point) { return footprint.feature_at(dot_at(point)).has_value(); };
  for (Polygon& face : shape.polygons) {
    if (signed_area(face.front()) == 0 && !std::ranges::all_of(face.front(), is_held))
      shape.lines.push_back(std::move(face.front()));
  }
  shape.polygons = std::move(joined);
}

}  // namespace sepcircle::job
