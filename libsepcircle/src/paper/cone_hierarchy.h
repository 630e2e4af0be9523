/// The Dobkin-Kirkpatrick hierarchy of the inside's envelope of cones.
///
/// Circles that hold a point form a cone in (x, y, radius). The envelope of the hull's cones lies over its
/// furthest-site Voronoi diagram, which is kept here as its dual, a triangulation of the hull. Each level
/// drops an independent set of vertices of low degree from the one below, so there are O(log m) levels and
/// the furthest vertex on one is next to that on the level above.
#pragma once

#include <span>
#include <vector>

#include "geometry/disk.h"

namespace sepcircle {

class ConeHierarchy {
 public:
  /// `hull` must be strictly convex and anticlockwise, have three vertices or more, and outlive the
  /// hierarchy.
  explicit ConeHierarchy(std::span<const Point> hull);

  /// A vertex on some level.
  struct Cursor {
    std::size_t level = 0;
    std::uint32_t index = 0;
  };

  [[nodiscard]] std::size_t levels() const { return levels_.size(); }
  [[nodiscard]] Cursor top() const { return {levels_.size() - 1, 0}; }
  [[nodiscard]] std::uint32_t vertex(const Cursor& at) const { return levels_[at.level].vertices[at.index]; }

  /// Moves to the same vertex on the level below. It returns false at the bottom.
  bool descend(Cursor& at) const;

  /// Moves to the vertex of its level that is furthest from the disk's centre.
  void climb(Cursor& at, const Disk& disk) const;

  /// Returns the Voronoi neighbours of a vertex of the hull.
  [[nodiscard]] std::span<const std::uint32_t> neighbours(std::uint32_t vertex) const {
    return levels_.front().fan(vertex);
  }

 private:
  using Link = std::pair<std::uint32_t, std::uint32_t>;

  struct Level {
    std::vector<std::uint32_t> vertices;  // The vertices' positions in the hull.
    std::vector<std::uint32_t> below;     // The vertices' positions in the level below.
    std::vector<std::uint32_t> fan_starts;
    std::vector<std::uint32_t> fans;  // Each vertex's neighbours, anticlockwise from it.

    [[nodiscard]] std::span<const std::uint32_t> fan(std::uint32_t index) const {
      return {fans.data() + fan_starts[index], fans.data() + fan_starts[index + 1]};
    }
    void connect(const std::vector<Link>& links);
  };

  [[nodiscard]] Level coarsen(const Level& fine) const;
  void fill_hole(const Level& level, std::span<const std::uint32_t> rim, std::vector<Link>& links) const;

  std::span<const Point> hull_;
  std::vector<Level> levels_;
};

}  // namespace sepcircle
