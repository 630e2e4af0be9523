#include "job/areas.h"

#include "geometry/nesting.h"

namespace sepcircle::job {
namespace {

bool is_closed(const Ring& line) { return line.size() > 3 && line.front() == line.back(); }

/// A curve comes as two lines from one start, with its arcs between them. Two lines that only meet there have
/// no more than a side of their boxes in common, or differ in size.
bool enclose_one_curve(const Ring& one, const Ring& other) {
  if (one.front() != other.front()) return false;
  const Box a = Box::around(one);
  const Box b = Box::around(other);
  const double leeway = std::max(a.width(), a.height()) / 16;
  return a.grown(leeway).holds(b) && b.grown(leeway).holds(a) && signed_area(one) * signed_area(other) > 0;
}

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

void close_lines(Shape& shape) {
  if (!shape.polygons.empty()) return;
  std::vector<Area::Part> rings;
  for (const Ring& line : shape.lines) {
    if (!is_closed(line)) continue;
    if (rings.empty() || !enclose_one_curve(rings.back().polygon.front(), line)) {
      rings.push_back({{line}, std::ssize(rings)});
    } else {
      rings.back().polygon.push_back(line);
    }
  }
  std::erase_if(shape.lines, is_closed);
  // The area must lie within the true curve, so a shell takes the smaller bound and a hole the larger.
  std::vector<Ring> larger;
  for (Area::Part& ring : rings) {
    std::ranges::sort(ring.polygon, {}, [](const Ring& bound) { return std::abs(signed_area(bound)); });
    if (ring.polygon.size() > 1) larger.push_back(ring.polygon.back());
    ring.polygon.resize(1);
  }
  for (Area::Part& part : nested(std::move(rings), Holes::alternate)) {
    for (Ring& hole : std::span{part.polygon}.subspan(1)) {
      const auto bound =
          std::ranges::find_if(larger, [&](const Ring& other) { return enclose_one_curve(hole, other); });
      if (bound != larger.end()) hole = *bound;
    }
    shape.polygons.push_back(std::move(part.polygon));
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
