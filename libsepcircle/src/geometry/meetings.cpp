#include "geometry/meetings.h"

#include <algorithm>

#include <boost/container/static_vector.hpp>
#include "geometry/area.h"
#include "geometry/convex_hull.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

using MeetingEdges = boost::container::small_vector<Meeting::Edge, 32>;

/// Returns the edges that have a length, ring by ring.
MeetingEdges edges_with_length(std::span<const Polygon> polygons) {
  MeetingEdges edges;
  std::uint32_t rings = 0;
  for (std::uint32_t position = 0; position < polygons.size(); ++position) {
    for (const Ring& ring : polygons[position]) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point& to = ring[i + 1 < ring.size() ? i + 1 : 0];
        if (ring[i] != to) edges.push_back({ring[i], to, position, rings});
      }
      ++rings;
    }
  }
  return edges;
}

Box box_of_edge(const Meeting::Edge& edge) { return Box::around(std::array{edge.from, edge.to}); }

/// Returns whether two edges lie on one line and share a stretch of it.
bool edges_overlap(const Meeting::Edge& one, const Meeting::Edge& other) {
  // Most pairs are plainly not parallel. The bound is that of `orientation`.
  const double left = (one.to.x - one.from.x) * (other.to.y - other.from.y);
  const double right = (one.to.y - one.from.y) * (other.to.x - other.from.x);
  if (std::abs(left - right) > 0x1p-50 * (std::abs(left) + std::abs(right)) + underflow_bound) return false;
  const auto [low, high] = std::minmax(one.from, one.to, precedes);
  const auto [other_low, other_high] = std::minmax(other.from, other.to, precedes);
  return precedes(low, other_high) && precedes(other_low, high) && orientation(low, high, other_low) == 0 &&
         orientation(low, high, other_high) == 0;
}

/// Returns whether the edge at `later` follows the one at `earlier` in its ring, or closes the ring that it
/// starts.
bool are_consecutive(const MeetingEdges& edges, std::size_t earlier, std::size_t later) {
  const std::uint32_t ring = edges[earlier].ring;
  const bool closes = (earlier == 0 || edges[earlier - 1].ring != ring) &&
                      (later + 1 == edges.size() || edges[later + 1].ring != ring);
  return edges[later].ring == ring && (later == earlier + 1 || closes);
}

}  // namespace

void for_each_meeting(std::span<const Polygon> polygons, const std::function<void(const Meeting&)>& visit) {
  const MeetingEdges edges = edges_with_length(polygons);
  const auto try_pair = [&](std::size_t earlier, std::size_t later) {
    const Meeting::Edge& one = edges[earlier];
    const Meeting::Edge& other = edges[later];
    if (edges_overlap(one, other)) return visit({Meeting::Kind::overlap, one, other});
    if (are_consecutive(edges, earlier, later) || !segments_meet(one.from, one.to, other.from, other.to))
      return;
    const bool share_end =
        one.from == other.from || one.from == other.to || one.to == other.from || one.to == other.to;
    visit({share_end ? Meeting::Kind::at_ends : Meeting::Kind::crossing, one, other});
  };
  const auto box_at = [&](std::size_t edge) { return box_of_edge(edges[edge]); };
  // Among few edges a tree costs more than it saves.
  if (edges.size() <= MeetingEdges::static_capacity) {
    boost::container::static_vector<Box, MeetingEdges::static_capacity> boxes;
    for (std::size_t later = 0; later < edges.size(); ++later) {
      const Box& box = boxes.emplace_back(box_at(later));
      for (std::size_t earlier = 0; earlier < later; ++earlier) {
        if (box.meets(boxes[earlier])) try_pair(earlier, later);
      }
    }
    return;
  }
  const PackedTree tree{edges.size(), box_at, order_for_rings(edges.back().ring + 1, edges.size())};
  for (std::size_t later = 1; later < edges.size(); ++later) {
    check_stop();
    const Box box = box_at(later);
    tree.search(box, [&](std::uint32_t slot) {
      const std::size_t earlier = tree.item_at(slot);
      if (earlier < later && box.meets(box_at(earlier))) try_pair(earlier, later);
    });
  }
}

bool has_nested_holes(const Polygon& polygon) {
  if (polygon.size() < 2) return true;
  if (std::ranges::any_of(polygon, [](const Ring& ring) { return ring.size() < 3; })) return false;
  std::vector<Area::Part> rings;
  for (const Ring& ring : polygon) rings.push_back({{ring}, std::ssize(rings)});
  const Area area{std::move(rings)};
  for (FeatureId hole = 1; hole < std::ssize(polygon); ++hole) {
    // A vertex may lie on another ring, so the middle of an edge is tried.
    const Point point = Box::around(std::span{polygon[static_cast<std::size_t>(hole)]}.first(2)).center();
    if (area.feature_at(dot_at(point), {&hole, 1}) != 0 ||
        area.feature_at(dot_at(point), std::array{FeatureId{0}, hole}))
      return false;
  }
  return true;
}

bool is_simple(const Polygon& polygon) {
  bool meets = false;
  for_each_meeting({&polygon, 1}, [&](const Meeting& /*meeting*/) { meets = true; });
  return !meets && has_nested_holes(polygon);
}

}  // namespace sepcircle
