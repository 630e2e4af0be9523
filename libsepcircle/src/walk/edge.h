/// A directed edge of the obstacles' Voronoi diagram, and the search for its end.
#pragma once

#include "walk/vertex.h"

namespace sepcircle {

class Adjacency;

/// The circles that touch `a` and `b` as they move into the free arc that runs anticlockwise from a to b. If
/// one site is infinity, they are the half-planes that roll round the other, by a quarter turn at most.
struct Edge {
  Site a;
  Site b;

  static Edge through(const SegmentSet& set, const Vertex& vertex, std::uint32_t free_arc) {
    return {set.site(vertex.touches[free_arc].after), set.site(vertex.end_of(free_arc).before)};
  }

  [[nodiscard]] bool rolls() const { return a.is_infinity() || b.is_infinity(); }

  /// Returns the arc on which the way along the edge is measured, or infinity if none is needed.
  [[nodiscard]] Site gauge() const {
    if (a.is_straight() || b.is_straight()) return {};
    return a.is_arc() ? a : b.is_arc() ? b : Site{};
  }

  /// Returns where `site` comes into the moving circle, if it ever does.
  [[nodiscard]] std::optional<Disk> entry_of(const Site& site) const {
    return Disk::from(Construction::touching(a, site, b));
  }

  /// Returns the sign of the way from one of its circles to another. Between two points, a half-plane
  /// stands for its start as `from` and for its end as `to`. A circle that does not face the `gauge` comes
  /// between no two that do.
  [[nodiscard]] int advance(const Disk& from, const Disk& to) const;
};

/// Returns whether the disk is the point where an edge's free arc closes.
inline bool is_tip(const Disk& disk) {
  return disk.construction().kind == Construction::Kind::tip ||
         disk.construction().kind == Construction::Kind::diametral;
}

/// Where a moving circle first meets something new.
struct SweepEnd {
  Disk disk;
  Slots near;            ///< Slots that include every segment that touches the circle.
  std::size_t work = 0;  ///< The number of segments that were looked at.
};

/// Follows the edge through a free arc. The candidates come from `adjacency` if given, else from the R-tree.
SweepEnd sweep_edge(const ObstacleView& obstacles, const Adjacency* adjacency, const Vertex& start,
                    std::uint32_t free_arc);

/// Grows a circle that is tangent to `site` and whose centre moves straight away from it through `seed`.
SweepEnd sweep_ray(const ObstacleView& obstacles, const Seed& seed, SiteRef site);

}  // namespace sepcircle
