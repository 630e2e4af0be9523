/// A vertex of the obstacles' Voronoi diagram: an empty disk with everything that touches it.
#pragma once

#include <boost/container/small_vector.hpp>

#include "walk/nearest.h"

namespace sepcircle {

struct Vertex;

using Sites = boost::container::small_vector<Site, 4>;

/// One free arc of a vertex: the arc from a touch anticlockwise to the next. A Voronoi edge leaves through
/// it.
struct FreeArc {
  Vertex* vertex = nullptr;
  std::uint32_t index = 0;
};

/// What a free arc is like, and so what becomes of a circle that moves into it.
enum class FreeArcKind : std::int8_t {
  longer = -1,  ///< The arc is longer than a half circle, so the circle grows.
  half = 0,     ///< The arc is a half circle between walls that curve apart, so the circle grows.
  /// The arc is shorter, or a half circle between walls that curve together: the circle shrinks.
  shorter = 1,
  slide,   ///< The arc is a half circle between parallel or concentric walls: the circle keeps its size.
  closed,  ///< An obstacle runs along all of it, so no edge leaves through it.
};

/// One point of contact, however many obstacles share it. On a half-plane it is one stretch of the edge.
struct Touch {
  SiteRef at;      ///< The lightest end that lies there, or failing that a line.
  SiteRef before;  ///< The site that the contact follows as the circle moves into the free arc before it.
  SiteRef after;   ///< The site that it follows into the free arc after it.
  FreeArcKind arc = FreeArcKind::longer;  ///< What the free arc after it is like.
  /// The point of contact, measured from the disk's origin. It is not set on a half-plane.
  Vector<Interval> point{};
  FreeArc far_end{};  ///< The other end of the edge through the free arc after it, once that is known.
};

using Touches = boost::container::small_vector<Touch, 3>;

struct Vertex {
  explicit Vertex(Disk own_disk, Touches own_touches = {})
      : disk{std::move(own_disk)}, touches{std::move(own_touches)} {}

  Disk disk;
  /// The touches are in anticlockwise order. A tip has none, and on a half-plane the last is infinity.
  Touches touches;
  bool is_shared = false;  ///< Whether it outlives the search that made it.
  bool is_recent = false;
  std::uint64_t visit = 0;
  std::uint64_t hash = 0;
  Vertex* next_in_bucket = nullptr;

  [[nodiscard]] std::uint32_t arc_count() const { return static_cast<std::uint32_t>(touches.size()); }
  [[nodiscard]] const Touch& end_of(std::uint32_t free_arc) const {
    return touches[free_arc + 1 < arc_count() ? free_arc + 1 : 0];
  }

  [[nodiscard]] bool slides_into(std::uint32_t free_arc) const {
    return touches[free_arc].arc == FreeArcKind::slide;
  }
  [[nodiscard]] bool has_edge(std::uint32_t free_arc) const {
    return touches[free_arc].arc != FreeArcKind::closed;
  }
};

inline bool slides_straight(const SegmentSet& set, const Vertex& vertex, std::uint32_t free_arc) {
  return vertex.slides_into(free_arc) && !set.is_arc(vertex.touches[free_arc].after.slot());
}

/// Returns the quarter turn of a half-plane that touches in one point, which tells it from the others at that
/// point.
inline std::optional<std::uint32_t> quarter_of_pivot(const Disk& disk, const Touches& touches) {
  const bool pivots = disk.is_half_plane() && touches.size() == 2 && touches[0].before == touches[0].after &&
                      touches[0].at == touches[0].after;
  return pivots ? std::optional<std::uint32_t>{disk.construction().quarter} : std::nullopt;
}

/// Finds which of `near` touch the empty `disk`, in an order that depends on the disk alone. Sets
/// `arrival_arc` to the free arc that ends at the contact of `arrival`.
Touches find_touches(const SegmentSet& set, const Disk& disk, Slots& near, SiteRef arrival,
                     std::uint32_t& arrival_arc);

/// Fills in the arcs and points of touches that are in order.
void measure_touches(const SegmentSet& set, const Disk& disk, Touches& touches);

/// Returns an empty circle with its touches, outside any diagram.
Vertex describe_disk(const ObstacleView& obstacles, const Disk& disk);

/// Orders two contacts on a half-plane's edge, anticlockwise: -1, 0 or 1.
int compare_along_edge(const Disk& half_plane, const Site& first, const Site& second);

/// Returns whether every empty disk that pokes through the free arc and holds `point` is smaller than the
/// vertex's, and has all its contacts within a half circle. It is a quick test, which says no when in doubt.
bool only_smaller_beyond(const Vertex& vertex, std::uint32_t free_arc, const Vector<Interval>& point);

}  // namespace sepcircle
