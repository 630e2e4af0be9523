/// Where polygons lie many deep, as buffers do, nearly all their crossings are within the union. So
/// neighbours are joined first, and only their outline goes on, with nothing rounded.
#include "geometry/union_map.h"

#include "geometry/map_outlines.h"
#include "geometry/meetings.h"
#include "geometry/nesting.h"
#include "work/parallel.h"

namespace sepcircle {
namespace {

/// What some polygons bring to the map of more.
struct UnionInput {
  std::vector<PlanarMap::RingEdge> edges;
  std::vector<PlanarMap::Outline> outlines;
  Box bounds;
  double area = 0;  // The sum of the areas of the polygons' shells.

  void add(const UnionInput& more) {
    edges.insert(edges.end(), more.edges.begin(), more.edges.end());
    outlines.insert(outlines.end(), more.outlines.begin(), more.outlines.end());
    bounds.add(more.bounds);
    area += more.area;
  }
};

UnionInput input_of_one(const Polygon& polygon, FeatureId label) {
  UnionInput input;
  add_layer(labelled({&polygon, 1}), 0, input.edges);
  // The edges that simple neighbours share cancel, which makes the map far smaller.
  const bool is_even_odd = !is_simple(polygon);
  for (PlanarMap::RingEdge& edge : input.edges)
    std::tie(edge.label, edge.is_even_odd) = std::pair{label, is_even_odd};
  if (polygon.empty()) return input;
  input.bounds = Box::around(polygon.front());
  input.area = std::abs(signed_area(polygon.front()));
  return input;
}

/// The numbers here decide only the speed.
UnionInput input_of_all(std::span<const Polygon> polygons, std::span<const std::uint32_t> positions) {
  constexpr std::size_t most_joined_at_once = 24;
  constexpr std::size_t parts_in_a_level = 6;
  UnionInput input;
  if (positions.size() <= most_joined_at_once) {
    for (const std::uint32_t position : positions) input.add(input_of_one(polygons[position], position));
    return input;
  }
  std::array<UnionInput, parts_in_a_level> parts;
  parallel_for(parts.size(), [&](std::size_t first, std::size_t last) {
    for (; first < last; ++first) {
      const std::size_t start = positions.size() * first / parts.size();
      UnionInput& part = parts.at(first);
      part = input_of_all(polygons,
                          positions.subspan(start, positions.size() * (first + 1) / parts.size() - start));
      if (part.area > part.bounds.width() * part.bounds.height())
        part.outlines = {PlanarMap::outline_of(std::exchange(part.edges, {}), part.outlines)};
    }
  });
  for (const UnionInput& part : parts) input.add(part);
  return input;
}

}  // namespace

PlanarMap union_map_of(std::span<const Polygon> polygons) {
  const auto box_of = [&](std::size_t i) {
    return polygons[i].empty() || polygons[i][0].empty() ? Box{{}, {}} : Box::around(polygons[i][0]);
  };
  UnionInput input = input_of_all(polygons, PackedTree::spatial_order(polygons.size(), box_of));
  return PlanarMap{std::move(input.edges), input.outlines};
}

}  // namespace sepcircle
