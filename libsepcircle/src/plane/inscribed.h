/// The largest circles in polygons.
#pragma once

#include "sepcircle/sepcircle.h"
#include "walk/segment_set.h"

namespace sepcircle {

class Plane;

/// `obstacles` may be null.
Solution inscribed_in_plane(std::span<const Polygon> polygons, const Plane* obstacles,
                            const InscribedOptions& options);
Solution inscribed_in_plane(std::span<const CurvedPolygon> polygons, const Plane* obstacles,
                            const InscribedOptions& options);

/// Returns whether the centre is within the rings by the even-odd rule. The centre must be on no edge.
bool is_within_rings(const SegmentSet& edges, const Disk& disk);

/// Returns the order in which to index a polygon's edges. Many holes may come in any order, and a long ring
/// can wind back on itself.
inline PackedTree::Order order_for_rings(std::size_t rings, std::size_t edges) {
  return rings <= 8 && edges <= 4096 ? PackedTree::Order::given : PackedTree::Order::spatial;
}

}  // namespace sepcircle
