#include "plane/search/center_region.h"

#include "geometry/convex_hull.h"

namespace sepcircle {
namespace {

std::vector<Segment> oriented_outline(std::span<const Polygon> polygons) {
  std::vector<Segment> outline;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) {
      const std::size_t first = outline.size();
      append_ring(ring, 0, 0, outline);
      const std::span<Segment> edges = std::span{outline}.subspan(first);
      if (edges.empty()) continue;
      const auto lowest =
          static_cast<std::size_t>(std::ranges::min_element(edges, precedes, &Segment::b) - edges.begin());
      const bool anticlockwise =
          orientation(edges[lowest].a, edges[lowest].b, edges[(lowest + 1) % edges.size()].b) > 0;
      if (anticlockwise == (&ring == &polygon.front())) continue;
      for (Segment& edge : edges) std::swap(edge.a, edge.b);
    }
  }
  return outline;
}

/// A way along the outline from a centre that is on it.
struct Way {
  Site line;
  bool has_region_on_left = false;
};

bool grows_along(const SegmentSet& obstacles, const Vertex& vertex, const Site& way) {
  return std::ranges::none_of(vertex.touches, [&](const Touch& touch) {
    const Site site = obstacles.site(touch.at);
    const int approach =
        sign_of([&]<class T>(NumberType<T>) { return dot(vertex.disk.towards<T>(site), way.along<T>()); });
    if (approach != 0) return approach > 0;
    const int side =
        sign_of([&]<class T>(NumberType<T>) { return cross(vertex.disk.towards<T>(site), way.along<T>()); });
    return !obstacles.site(side > 0 ? touch.after : touch.before).curves_away();
  });
}

/// Returns whether moving at right angles to a contact, into the free arc after it, stays in the region. A
/// line's contact direction is at right angles to the line too, so the two can be compared as contacts. Where
/// the move runs along the outline, the way that it bends decides.
bool leads_inward(const Disk& disk, const Site& contact, bool bends_left, std::span<const Way> ways) {
  const Way* nearest_clockwise = nullptr;
  const auto is_level = [&](const Way& way) {
    return bends_left && compare_angles(disk, contact, way.line, contact) == 0;
  };
  for (const Way& way : ways) {
    int order = 1;
    if (nearest_clockwise != nullptr) {
      order = static_cast<int>(is_level(way)) - static_cast<int>(is_level(*nearest_clockwise));
      if (order == 0) order = compare_angles(disk, contact, way.line, nearest_clockwise->line);
    }
    if (order > 0 || (order == 0 && !way.has_region_on_left)) nearest_clockwise = &way;
  }
  return nearest_clockwise != nullptr && nearest_clockwise->has_region_on_left;
}

}  // namespace

CenterRegion::CenterRegion(std::span<const Polygon> polygons)
    : area_{polygons}, outline_{oriented_outline(polygons)} {}

std::optional<bool> CenterRegion::pins(const SegmentSet& obstacles, const Vertex& vertex) const {
  const Disk& disk = vertex.disk;
  std::vector<Way> ways;
  bool on_outline = false;
  outline_.tree().search(center_box(disk), [&](std::uint32_t slot) {
    const Segment& edge = outline_[slot];
    if (ray_crosses(disk, edge).has_value()) return;
    on_outline = true;
    const Site line = Site::line(edge.a, edge.b, 0);
    if (progress(disk, edge.b, edge.a) > 0) ways.push_back({line, true});
    if (progress(disk, edge.a, edge.b) > 0) ways.push_back({line.reversed(), false});
  });
  if (!on_outline) return std::nullopt;
  if (std::ranges::any_of(ways, [&](const Way& way) { return grows_along(obstacles, vertex, way.line); }))
    return false;
  const auto slides_on = [&](std::uint32_t free_arc) {
    const Site wall = obstacles.site(vertex.touches[free_arc].after);
    const auto is_level = [&](const Way& way) { return compare_angles(disk, wall, way.line, wall) == 0; };
    return vertex.slides_into(free_arc) &&
           (std::ranges::any_of(ways, is_level) || leads_inward(disk, wall, false, ways));
  };
  // Only the ends of a slide count, even where the outline touches it on the way.
  if (vertex.arc_count() == 2 && slides_on(0) && slides_on(1)) return false;
  // Growth along the outline is ruled out, so each fan of directions in which the circle grows is wholly in
  // the region or wholly out of it.
  for (std::uint32_t free_arc = 0; free_arc < vertex.arc_count(); ++free_arc) {
    // Between a point and a line opposite, the centre bends towards the point.
    const bool bends_left = vertex.touches[free_arc].arc != FreeArcKind::half ||
                            obstacles.site(vertex.end_of(free_arc).before).curves_away();
    if (grows_into(vertex, free_arc) &&
        leads_inward(disk, obstacles.site(vertex.touches[free_arc].after), bends_left, ways))
      return false;
  }
  return true;
}

}  // namespace sepcircle
