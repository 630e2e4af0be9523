#include "geometry/map_outlines.h"

#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "geometry/convex_hull.h"
#include "geometry/nesting.h"

namespace sepcircle {
namespace {

/// Follows the outline of the chosen faces from one of its half-edges.
LabelledRing ring_from(std::size_t start, const PlanarMap& map, const std::vector<bool>& is_chosen,
                       std::vector<bool>& is_traced) {
  LabelledRing ring;
  for (std::size_t side = start; !is_traced[side];) {
    is_traced[side] = true;
    const PlanarMap::HalfEdge& edge = map.half_edges[side];
    // Rounding may leave an edge with no length.
    if (edge.from != map.half_edges[edge.next].from) ring.push_back({edge.from, edge.label});
    side = edge.next;
    while (is_chosen[map.face_across(side)]) side = map.half_edges[side ^ 1U].next;
  }
  std::rotate(ring.begin(), std::ranges::min_element(ring, precedes, &LabelledVertex::point), ring.end());
  return ring;
}

bool starts_before(const LabelledRing& a, const LabelledRing& b) {
  return std::ranges::lexicographical_compare(a, b, precedes, &LabelledVertex::point, &LabelledVertex::point);
}

LabelledPolygon with_label(const Polygon& polygon, FeatureId label) {
  LabelledPolygon rings;
  for (const Ring& ring : polygon) {
    if (ring.empty()) continue;
    LabelledRing& vertices = rings.emplace_back();
    for (const Point& point : ring) vertices.push_back({point, label});
    if ((signed_area(ring) > 0) != (&ring == &polygon.front())) std::ranges::reverse(vertices);
  }
  return rings;
}

}  // namespace

std::vector<LabelledPolygon> labelled(std::span<const Polygon> polygons) {
  std::vector<LabelledPolygon> all;
  for (const Polygon& polygon : polygons) all.push_back(with_label(polygon, std::ssize(all)));
  return all;
}

Polygon with_simple_rings(const Polygon& polygon) {
  Polygon rings;
  for (const Ring& ring : polygon) {
    Ring open;
    std::map<std::pair<double, double>, std::size_t> positions;
    for (const Point& point : ring) {
      const auto [known, is_new] = positions.try_emplace({point.x, point.y}, open.size());
      if (!is_new) {
        const std::size_t start = known->second;
        const Ring& loop = rings.emplace_back(open.begin() + static_cast<std::ptrdiff_t>(start), open.end());
        for (const Point& passed : std::span{loop}.subspan(1)) positions.erase({passed.x, passed.y});
        open.resize(start);
      }
      open.push_back(point);
    }
    rings.push_back(std::move(open));
  }
  std::erase_if(rings, [](const Ring& ring) { return ring.size() < 3; });
  if (!rings.empty()) std::iter_swap(rings.begin(), std::ranges::max_element(rings, {}, signed_area));
  return rings;
}

std::vector<Polygon> without_labels(std::span<const LabelledPolygon> polygons) {
  std::vector<Polygon> all;
  for (const LabelledPolygon& polygon : polygons) {
    Polygon& own = all.emplace_back();
    for (const LabelledRing& ring : polygon)
      std::ranges::transform(ring, std::back_inserter(own.emplace_back()), &LabelledVertex::point);
  }
  return all;
}

void add_layer(std::span<const LabelledPolygon> polygons, std::size_t layer,
               std::vector<PlanarMap::RingEdge>& edges) {
  for (const LabelledPolygon& polygon : polygons) {
    for (const LabelledRing& ring : polygon) {
      for (std::size_t i = 0; i < ring.size(); ++i)
        edges.push_back({ring[i].point, ring[(i + 1) % ring.size()].point, layer, ring[i].label});
    }
  }
}

std::vector<std::size_t> components_of(const PlanarMap& map, const std::vector<bool>& is_chosen) {
  boost::disjoint_sets_with_storage<> sets{map.faces.size()};
  for (std::size_t side = 0; side < map.half_edges.size(); side += 2) {
    const std::size_t face = map.half_edges[side].face;
    if (is_chosen[face] && is_chosen[map.face_across(side)]) sets.union_set(face, map.face_across(side));
  }
  std::vector<std::size_t> components(map.faces.size());
  for (std::size_t face = 0; face < components.size(); ++face) components[face] = sets.find_set(face);
  return components;
}

std::vector<LabelledPolygon> outlines_of(const PlanarMap& map, const std::vector<bool>& is_chosen) {
  const std::vector<std::size_t> components = components_of(map, is_chosen);
  std::map<std::size_t, LabelledPolygon> rings;
  std::vector<bool> is_traced(map.half_edges.size());
  for (std::size_t side = 0; side < map.half_edges.size(); ++side) {
    const std::size_t face = map.half_edges[side].face;
    if (is_traced[side] || !is_chosen[face] || is_chosen[map.face_across(side)]) continue;
    LabelledRing ring = ring_from(side, map, is_chosen, is_traced);
    if (ring.size() > 2) rings[components[face]].push_back(std::move(ring));
  }
  std::vector<LabelledPolygon> polygons;
  // The shell has the least vertex, and so comes first.
  for (auto& [component, own] : rings)
    std::ranges::sort(polygons.emplace_back(std::move(own)), starts_before);
  sort_by_shells(polygons);
  return polygons;
}

void sort_by_shells(std::span<LabelledPolygon> polygons) {
  std::ranges::sort(polygons, starts_before,
                    [](const LabelledPolygon& polygon) -> const LabelledRing& { return polygon.front(); });
}

std::vector<bool> faces_where(const PlanarMap& map,
                              const std::function<bool(const PlanarMap::Windings&)>& test) {
  std::vector<bool> passes(map.faces.size());
  std::transform(map.faces.begin(), map.faces.end(), passes.begin(), test);
  return passes;
}

}  // namespace sepcircle
