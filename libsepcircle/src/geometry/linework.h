/// The area that some lines enclose, as CAD draws a parcel: by a closed line, or by separate lines and arcs.
#pragma once

#include <span>

#include "geometry/planar_map.h"

namespace sepcircle {

/// A crack is so many times as long as it is wide, such as a centimetre along a hundred metres.
inline constexpr double lengths_in_a_crack = 1e4;

class Linework {
 public:
  using Line = std::vector<Point>;

  /// A curve with arcs comes as its two bounds, one after the other. `curves` has the position of each first
  /// one, in ascending order.
  void add(std::vector<Line> lines, std::span<const std::size_t> curves);

  /// Returns all that the lines enclose, less what they enclose again within it. Lines may run either way,
  /// and may cross, overshoot and repeat. The area lies within any true curve. Throws
  /// std::invalid_argument if an outline all but closes outside that area, as it was then meant to hold it.
  [[nodiscard]] std::vector<Polygon> polygons() const;

 private:
  struct Piece {
    Line line;
    Line other_bound{};  ///< The other bound is empty unless the piece has arcs.
  };

  /// Returns the gaps that are too wide to link, but under 1/50 of their lines' size.
  std::vector<Segment> add_links(std::vector<PlanarMap::RingEdge>& edges) const;

  std::vector<Piece> pieces_;
};

}  // namespace sepcircle
