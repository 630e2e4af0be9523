/// The sizes of the pieces of a planar map.
#pragma once

#include <map>

#include "geometry/bounding_shapes.h"
#include "geometry/planar_map.h"

namespace sepcircle {

/// The size of a piece of a map, which is a component of some chosen faces.
struct PieceSize {
  Point origin;
  double twice_area = 0;
  double perimeter = 0;
};

/// Calls `visit(piece, edge, end)` with each edge of the outlines of the pieces.
template <class Visit>
void for_each_outline_edge(const PlanarMap& map, const std::vector<bool>& is_chosen,
                           std::span<const std::size_t> pieces, const Visit& visit) {
  for (std::size_t side = 0; side < map.half_edges.size(); ++side) {
    const PlanarMap::HalfEdge& edge = map.half_edges[side];
    if (is_chosen[edge.face] && !is_chosen[map.face_across(side)])
      visit(pieces[edge.face], edge, map.half_edges[edge.next].from);
  }
}

inline std::map<std::size_t, PieceSize> sizes_of(const PlanarMap& map, const std::vector<bool>& is_chosen,
                                                 std::span<const std::size_t> pieces) {
  std::map<std::size_t, PieceSize> sizes;
  for_each_outline_edge(map, is_chosen, pieces,
                        [&](std::size_t piece, const PlanarMap::HalfEdge& edge, const Point& to) {
                          PieceSize& size = sizes.try_emplace(piece, PieceSize{edge.from}).first->second;
                          size.twice_area += cross(edge.from - size.origin, to - size.origin);
                          size.perimeter += portable_hypot(to.x - edge.from.x, to.y - edge.from.y);
                        });
  return sizes;
}

}  // namespace sepcircle
