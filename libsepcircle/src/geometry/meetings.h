/// Where the edges of polygons meet, which tells the valid ones from those that need an overlay. Every test
/// is exact.
#pragma once

#include <functional>
#include <span>

#include "sepcircle/types.h"

namespace sepcircle {

/// Two edges that share a point, other than the vertex between one edge of a ring and the next.
struct Meeting {
  enum class Kind : std::uint8_t {
    at_ends,   ///< The edges share only a point at which both end.
    crossing,  ///< The edges share only a point that lies within one of them at least.
    overlap,   ///< The edges share a stretch.
  };
  struct Edge {
    Point from;
    Point to;
    std::uint32_t polygon;  ///< The position of the edge's polygon.
    std::uint32_t ring;     ///< The position of the edge's ring among those of all the polygons.
  };

  Kind kind;
  const Edge& first;
  const Edge& second;
};

void for_each_meeting(std::span<const Polygon> polygons, const std::function<void(const Meeting&)>& visit);

/// Returns whether each hole lies in the shell and in no other hole. The rings must not cross.
bool has_nested_holes(const Polygon& polygon);

/// Returns whether no two edges of the polygon meet, and its holes are nested.
bool is_simple(const Polygon& polygon);

}  // namespace sepcircle
