/// Finds a way into each face of the obstacles, for a walk that takes in all of the Voronoi diagram there.
#pragma once

#include <functional>

#include "walk/diagram.h"

namespace sepcircle {

struct FloodHooks {
  /// Sees each edge of a flood: its start, the free arc, and its end.
  std::function<void(const Vertex&, std::uint32_t, const Vertex&)> on_edge{};
  std::function<void(const Disk&)> on_refusal{};  ///< Sees a disk of each face that is not admitted.
  /// An edge need be followed only if this takes one of its sites. It is unset if all are wanted.
  std::function<bool(SiteRef)> is_wanted{};
  Site passed_over{};  ///< If the seed is on a segment, this side of it is not entered.
};

/// Walks the faces at a seed, but for those that it has walked before.
using FloodFrom = std::function<void(const Seed&, const FloodHooks&)>;

/// Floods the faces that border the segments at the slots from `first` up to `end`.
void enter_faces(const ObstacleView& obstacles, std::size_t first, std::size_t end, const FloodFrom& flood);

/// Floods one face of a polygon's edges, and returns whether that was the whole polygon.
bool enter_simple_polygon(const SegmentSet& edges, const FloodFrom& flood);

}  // namespace sepcircle
