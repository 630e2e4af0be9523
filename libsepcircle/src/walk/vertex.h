/// A vertex of the obstacles' Voronoi diagram: an empty disk with everything that touches it.
#pragma once

#include <boost/container/small_vector.hpp>

#include "walk/nearest.h"

namespace sepcircle {

struct Vertex;

using Sites = boost::container::small_vector<Site, 4>;

/// One gap of a vertex: the arc from a touch anticlockwise to the next. A Voronoi edge leaves through it.
struct Gap {
  Vertex* vertex = nullptr;
  std::uint32_t index = 0;
};

enum class Arc : std::int8_t { longer = -1, half = 0, shorter = 1 };

/// One point of contact, however many obstacles share it. On a half-plane, one stretch of its edge.
struct Touch {
  SiteRef at;                ///< The lightest end that lies there, or failing that a line.
  SiteRef before;            ///< What the contact follows as the circle moves into the gap before it.
  SiteRef after;             ///< The same for the gap after it.
  Arc arc = Arc::longer;     ///< Of the gap after it, against a half circle.
  Vector<Interval> point{};  ///< From the disk's origin. Not set on a half-plane.
  Gap far_end{};             ///< Of the edge through the gap after it, once known.
};

using Touches = boost::container::small_vector<Touch, 3>;

struct Vertex {
  Disk disk;
  Touches touches;         ///< Anticlockwise. None at a tip; on a half-plane the last is infinity.
  bool is_shared = false;  ///< Whether it outlives the search that made it.
  bool is_recent = false;
  std::uint64_t visit = 0;
  std::uint64_t hash = 0;
  Vertex* next_in_bucket = nullptr;

  [[nodiscard]] std::uint32_t gaps() const { return static_cast<std::uint32_t>(touches.size()); }
  [[nodiscard]] const Touch& end_of(std::uint32_t gap) const {
    return touches[gap + 1 < gaps() ? gap + 1 : 0];
  }

  /// Whether the gap lies between parallel walls, so that the circle slides into it unchanged.
  [[nodiscard]] bool slides_into(std::uint32_t gap) const {
    return touches[gap].arc == Arc::half && touches[gap].after.is_line() && end_of(gap).before.is_line();
  }
};

/// Finds which of `near` touch the empty `disk`, in an order that depends on the disk alone. Sets
/// `arrival_gap` to the gap that ends at the contact of `arrival`.
Touches find_touches(const SegmentSet& set, const Disk& disk, Places& near, SiteRef arrival,
                     std::uint32_t& arrival_gap);

/// Fills in the arcs and points of touches that are in order.
void measure_touches(const SegmentSet& set, const Disk& disk, Touches& touches);

/// An empty circle with its touches, outside any diagram.
Vertex describe_disk(const ObstacleView& obstacles, const Disk& disk);

/// Orders two points on a half-plane's edge, anticlockwise: -1, 0 or 1.
int compare_along_edge(const Disk& half_plane, const Point& first, const Point& second);

/// Whether every empty disk that pokes through the gap and holds `point` is smaller than the vertex's. A
/// quick test, which says no when in doubt.
bool only_smaller_beyond(const Vertex& vertex, std::uint32_t gap, const Vector<Interval>& point);

}  // namespace sepcircle
