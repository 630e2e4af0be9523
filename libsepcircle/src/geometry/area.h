/// A set of polygons that answers, exactly, which of them holds a circle's centre.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/disk.h"
#include "geometry/packed_tree.h"
#include "sepcircle/obstacle_index.h"

namespace sepcircle {

/// Appends the edges of a ring, closing it if need be. A ring of one point gives that point.
void append_ring(const Ring& ring, FeatureId feature, double clearance, std::vector<Segment>& segments);

/// Returns the order in which to index a polygon's edges. Many holes may come in any order, and a long ring
/// can wind back on itself.
inline PackedTree::Order order_for_rings(std::size_t rings, std::size_t edges) {
  return rings <= 8 && edges <= 4096 ? PackedTree::Order::given : PackedTree::Order::spatial;
}

/// Segments, of which some are arcs.
struct BentSegments {
  std::vector<Segment> segments;
  std::vector<Bend> bends;  ///< The bend of each segment, by position. Segments past the last are straight.
};

/// Appends the edges of a path, and their bends at the same positions. A path of one point gives that point.
void append_path(const Path& path, FeatureId feature, double clearance, std::vector<Segment>& segments,
                 std::vector<Bend>& bends);

/// Returns the segments, followed by the edges of every ring of the polygons.
std::vector<Segment> with_edges(std::vector<Segment> segments, std::span<const Polygon> polygons,
                                FeatureId feature, double clearance);

/// Returns whether a ray from the centre towards greater x crosses `edge`. It returns nothing if the centre
/// is on the edge.
std::optional<bool> ray_crosses(const Disk& disk, const Segment& edge);

/// Counts the edges that a ray from a centre crosses, for the even-odd rule.
class RayParity {
 public:
  explicit RayParity(const Disk& disk);

  /// Returns a box that meets every edge that counts.
  [[nodiscard]] const Box& ray() const { return ray_; }
  void count(const Segment& edge);
  /// Counts an edge that may be an arc.
  void count(const Site& edge);
  /// Returns whether the centre is within the edges counted, or on one.
  [[nodiscard]] bool is_held() const { return is_odd_ || is_on_edge_; }

 private:
  const Disk& disk_;
  Box center_;
  Box ray_;
  bool is_odd_ = false;
  bool is_on_edge_ = false;
};

/// Returns a box that is sure to hold the centre.
Box center_box(const Disk& disk);

class Area {
 public:
  using Part = Obstacles::Solid;
  struct CurvedPart {
    CurvedPolygon polygon;
    FeatureId feature = 0;
  };

  Area() = default;
  explicit Area(std::vector<Part> parts, std::span<const CurvedPart> curved = {});
  explicit Area(std::span<const Polygon> polygons);

  [[nodiscard]] bool is_empty() const { return parts_.empty(); }
  [[nodiscard]] const Box& bounds() const { return tree_.bounds(); }

  /// Returns the least feature whose closed polygon holds the centre, passing over the sorted `ignored`.
  [[nodiscard]] std::optional<FeatureId> feature_at(const Disk& disk,
                                                    std::span<const FeatureId> ignored = {}) const;

 private:
  struct IndexedPart {
    Part part;
    Box bounds;
    BentSegments edges;  // A large or curved polygon keeps these and `tree` in place of its rings.
    PackedTree tree;

    [[nodiscard]] Site edge(std::size_t slot) const;
    void index_edges();
  };

  static bool holds(const IndexedPart& indexed, const Disk& disk);

  std::vector<IndexedPart> parts_;
  PackedTree tree_;
};

std::vector<Area::Part> unnamed_parts(std::span<const Polygon> polygons);

}  // namespace sepcircle
