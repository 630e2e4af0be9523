/// A directed edge of the obstacles' Voronoi diagram, and the search for its end.
#pragma once

#include "walk/vertex.h"

namespace sepcircle {

class Adjacency;

/// The circles that touch `a` and `b` as they move into the gap that runs anticlockwise from a to b. If one
/// site is infinity, they are the half-planes that roll round the other, by a quarter turn at most.
struct Edge {
  Site a;
  Site b;

  static Edge through(const SegmentSet& set, const Vertex& vertex, std::uint32_t gap) {
    return {set.site(vertex.touches[gap].after), set.site(vertex.end_of(gap).before)};
  }

  [[nodiscard]] bool rolls() const { return a.is_infinity() || b.is_infinity(); }

  /// Where `site` comes into the moving circle, if it ever does.
  [[nodiscard]] std::optional<Disk> entry_of(const Site& site) const {
    return Disk::from(Construction::touching(a, site, b));
  }

  /// The sign of the way from one of its circles to another. Unless the edge rolls, a half-plane stands for
  /// its start as `from` and for its end as `to`.
  [[nodiscard]] int advance(const Disk& from, const Disk& to) const;
};

/// Whether the disk is the point where an edge's gap closes.
inline bool is_tip(const Disk& disk) {
  return disk.construction().kind == Construction::Kind::tip ||
         disk.construction().kind == Construction::Kind::diametral;
}

/// Where a moving circle first meets something new.
struct SweepEnd {
  Disk disk;
  Places near;           ///< Includes all that touch it.
  std::size_t work = 0;  ///< Segments looked at.
};

/// Follows the edge through a gap. The candidates come from `adjacency` if given, else from the R-tree.
SweepEnd sweep_edge(const ObstacleView& obstacles, const Adjacency* adjacency, const Vertex& start,
                    std::uint32_t gap);

/// Grows a circle that is tangent to `site` and whose centre moves straight away from it through `seed`.
SweepEnd sweep_ray(const ObstacleView& obstacles, const Seed& seed, SiteRef site);

}  // namespace sepcircle
