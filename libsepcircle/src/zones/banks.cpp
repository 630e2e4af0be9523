#include "zones/banks.h"

#include <utility>
#include "geometry/convex_hull.h"

namespace sepcircle::zones {
namespace {

bool is_free(const overlay::Coverage& features, Index side) {
  const Index face = features.map.sides[side].face;
  return face != none && face != overlay::RoundedMap::outside && features.labels[face] == none;
}

/// Returns the first feature that has a point at each node.
std::vector<Label> dots_at_nodes(const overlay::RoundedMap& map) {
  std::vector<Label> owners(map.node_count, none);
  for (Index chain = 0; chain < map.chains.size(); ++chain) {
    if (map.is_dot(chain)) owners[map.sides[2 * chain].node] = owner_along(map, 2 * chain);
  }
  return owners;
}

/// Calls `visit` for each chain that gives walls, in order.
template <class Visit>
void for_each_free_chain(const overlay::Coverage& features, const Visit& visit) {
  for (Index chain = 0; chain < features.map.chains.size(); ++chain) {
    if (is_free(features, 2 * chain) || is_free(features, 2 * chain + 1)) visit(chain);
  }
}

std::vector<Segment> free_walls(const overlay::Coverage& features) {
  std::vector<Segment> walls;
  walls.reserve(features.map.chains.points.size());
  for_each_free_chain(features, [&](Index chain) {
    const std::span<const Point> line = features.map.chains[chain];
    if (line.size() == 1) walls.push_back({line[0], line[0]});
    for (std::size_t i = 1; i < line.size(); ++i) walls.push_back({line[i - 1], line[i]});
  });
  return walls;
}

}  // namespace

Label line_along(const overlay::RoundedMap& map, Index side) {
  Label first = none;
  boost::container::small_vector<std::pair<Label, Label>, 4> polygons;
  map.for_each_copy(side, [&](const Marks& marks) {
    if (marks.left == marks.right) first = std::min(first, marks.tag);
    if (marks.left != marks.right) polygons.emplace_back(std::min(marks.left, marks.right), marks.tag);
  });
  std::sort(polygons.begin(), polygons.end());
  for (std::size_t start = 0, end = 0; start < polygons.size(); start = end) {
    while (end < polygons.size() && polygons[end].first == polygons[start].first) ++end;
    if ((end - start) % 2 == 0) first = std::min(first, polygons[start].second);
  }
  return first;
}

Label owner_along(const overlay::RoundedMap& map, Index side) {
  Label owner = line_along(map, side);
  if (owner == none) map.for_each_copy(side, [&](const Marks& marks) { owner = std::min(owner, marks.tag); });
  return owner;
}

Banks::Banks(const overlay::Coverage& features) : walls_{free_walls(features)}, sides_(2 * walls_.size()) {
  const overlay::RoundedMap& map = features.map;
  std::vector<Index> slots(walls_.size());
  for (Index slot = 0; slot < slots.size(); ++slot) slots[walls_.number(slot)] = slot;
  std::vector<Index> first_walls(map.chains.size(), none);
  Index count = 0;
  for_each_free_chain(features, [&](Index chain) {
    first_walls[chain] = std::exchange(count, count + std::max(map.steps_in(2 * chain), 1U));
  });
  const auto side_at = [&](Index map_side, Index step) {
    const Index backwards = map_side % 2;
    return 2 * slots[first_walls[map_side / 2] +
                     (backwards != 0 ? map.steps_in(map_side) - 1 - step : step)] +
           backwards;
  };
  const std::vector<Label> dots = dots_at_nodes(map);
  for (Index map_side = 0; map_side < map.sides.size(); ++map_side) {
    if (first_walls[map_side / 2] == none || !is_free(features, map_side)) continue;
    const Label dot = dots[map.sides[map_side ^ 1U].node];
    if (map.is_dot(map_side / 2)) {
      const Index side = side_at(map_side, 0);
      sides_[side] = {dot, dot, side, side};
      sides_[side + 1].corner_at_start = side;
      continue;
    }
    const Label owner = owner_along(map, map_side);
    const Index after = map.sides[map_side].next;
    for (Index step = 0, steps = map.steps_in(map_side); step < steps; ++step) {
      const bool is_last = step + 1 == steps;
      const Index side = side_at(map_side, step);
      const Index next = is_last ? side_at(after, 0) : side_at(map_side, step + 1);
      std::tie(sides_[side].owner, sides_[side].dot_at_end, sides_[side].next) =
          std::tuple{owner, is_last ? dot : none, next};
      if (map.face_across(map_side) == overlay::RoundedMap::outside) walls_.add_to_frame(side / 2);
      const Point& beyond = is_last ? map.point_of(after, 1) : map.point_of(map_side, step + 2);
      if (next != (side ^ 1U) &&
          orientation(map.point_of(map_side, step), map.point_of(map_side, step + 1), beyond) >= 0)
        continue;
      // A walk may name the corner by any wall that ends there.
      sides_[next].corner_at_start = sides_[side ^ 1U].corner_at_start = side;
      for (Index other = map.sides[after ^ 1U].next; is_last && other != after;
           other = map.sides[other ^ 1U].next) {
        if (first_walls[other / 2] != none) sides_[side_at(other, 0)].corner_at_start = side;
      }
    }
  }
  for (Index side = 0; side < sides_.size(); ++side) {
    const Site line = line_of(side);
    if (sides_[side].next == none) walls_.pass_over(side / 2, line);
    if (sides_[side ^ 1U].corner_at_start != side) walls_.pass_over(side / 2, line.end());
  }
}

}  // namespace sepcircle::zones
