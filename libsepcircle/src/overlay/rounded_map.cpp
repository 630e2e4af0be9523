#include "overlay/rounded_map.h"

#include <boost/sort/pdqsort/pdqsort.hpp>

#include "geometry/convex_hull.h"
#include "geometry/packed_tree.h"
#include "overlay/noding.h"
#include "work/parallel.h"
#include "work/stop.h"

namespace sepcircle::overlay {
namespace {

/// A ring of sides that lies within the face on its left, or a dot by itself.
struct Island {
  Point least;
  Index ring = 0;
  Index side_to_left = none;
};

/// A segment from its lower end, with the side that faces greater x.
struct Upright {
  const Point* low = nullptr;
  const Point* high = nullptr;
  Index side = none;

  /// The two must span one level, and must not cross.
  [[nodiscard]] bool is_right_of(const Upright& other) const {
    if (low->y < other.low->y) return !other.is_right_of(*this);
    const int start = orientation(*other.low, *other.high, *low);
    return (start != 0 ? start : orientation(*other.low, *other.high, *high)) < 0;
  }
};

/// Finds for each island the side that a ray towards lesser x meets first, if it starts just above the least
/// point.
void look_left(const RoundedMap& map, std::span<Island> islands) {
  const Chains& chains = map.chains;
  const std::vector<Run> runs = runs_of(chains, [&](Index chain) { return map.is_edge(chain); });
  const auto try_run = [&](const Run& run, const Point& start, Upright& nearest) {
    for (Index from = run.first; from < run.last; ++from) {
      Upright own{&chains.points[from + 1], &chains.points[from], 2 * run.chain};
      if (own.low->y > own.high->y) own = {own.high, own.low, own.side + 1};
      if (own.low->y <= start.y && start.y < own.high->y && orientation(*own.low, *own.high, start) < 0 &&
          (nearest.side == none || own.is_right_of(nearest)))
        nearest = own;
    }
  };
  // A ray meets about the root of the number of runs. While they meet only a few times as many in all, a tree
  // costs more.
  if (islands.size() * islands.size() < 16 * runs.size()) {
    std::vector<std::pair<Island*, Upright>> rays;
    for (Island& island : islands) rays.emplace_back(&island, Upright{});
    const auto level_of = [](const auto& ray) { return ray.first->least.y; };
    std::ranges::sort(rays, {}, level_of);
    for (const Run& run : runs) {
      const Box box = Box::around(run.in(chains));
      for (auto ray = std::ranges::lower_bound(rays, box.low.y, {}, level_of);
           ray != rays.end() && level_of(*ray) < box.high.y; ++ray)
        try_run(run, ray->first->least, ray->second);
    }
    for (const auto& [island, nearest] : rays) island->side_to_left = nearest.side;
    return;
  }
  const PackedTree tree{runs.size(), [&](std::size_t i) { return Box::around(runs[i].in(chains)); }};
  parallel_for(islands.size(), [&](std::size_t first, std::size_t last) {
    for (Island& island : islands.subspan(first, last - first)) {
      check_stop();
      Upright nearest;
      ShrinkingBox ray{{{-infinity, island.least.y}, island.least}};
      tree.search(ray, island.least, [&](std::uint32_t slot) {
        try_run(runs[tree.item_at(slot)], island.least, nearest);
        if (nearest.side != none) ray.box.low.x = std::min(nearest.low->x, nearest.high->x);
      });
      island.side_to_left = nearest.side;
    }
  });
}

}  // namespace

RoundedMap::RoundedMap(Chains given) : stacks_{given} {
  chains = noded(std::move(given), stacks_);
  sides.resize(2 * std::size_t{chains.size()});
  link_sides();
  find_faces();
}

void RoundedMap::link_sides() {
  struct Start {
    Point point;
    Index side;
  };
  std::vector<Start> starts(sides.size());
  for (Index side = 0; side < sides.size(); ++side) starts[side] = {point_of(side, 0), side};
  boost::sort::pdqsort_branchless(starts.begin(), starts.end(), [](const Start& a, const Start& b) {
    return a.point.x != b.point.x ? a.point.x < b.point.x : a.point.y < b.point.y;
  });
  std::vector<Index> leaving;
  for (std::size_t first = 0, end = 0; first < starts.size(); first = end, ++node_count) {
    check_stop();
    leaving.clear();
    for (; end < starts.size() && starts[end].point == starts[first].point; ++end) {
      sides[starts[end].side].node = node_count;
      if (!is_dot(starts[end].side / 2)) leaving.push_back(starts[end].side);
    }
    if (leaving.empty()) continue;
    link_round_node(leaving);
    for (std::size_t i = first; i < end; ++i) {
      if (is_dot(starts[i].side / 2)) sides[starts[i].side].next = leaving.front();
    }
  }
}

/// The sides are put in anticlockwise order.
void RoundedMap::link_round_node(std::span<Index> leaving) {
  const Point& node = point_of(leaving.front(), 0);
  std::ranges::sort(leaving, [&](Index one, Index other) {
    const auto& [a, b] = std::tie(point_of(one, 1), point_of(other, 1));
    return precedes(node, a) != precedes(node, b) ? precedes(node, a) : orientation(node, a, b) > 0;
  });
  for (Index before = leaving.back(); const Index side : leaving)
    sides[side ^ 1U].next = std::exchange(before, side);
}

/// A ring of sides runs round its face if it turns left wherever it passes its least point.
void RoundedMap::find_faces() {
  std::vector<Index> faces;  // The face of each ring. Until the end, the sides have their ring for a face.
  std::vector<Island> islands;
  for (Index start = 0; start < sides.size(); ++start) {
    const bool is_alone = is_dot(start / 2) && sides[start].next == none && start % 2 == 0;
    if (sides[start].face != none || !(is_alone || is_edge(start / 2))) continue;
    const auto ring = static_cast<Index>(faces.size());
    sides[start].face = ring;
    Point least = point_of(start, 0);
    bool is_island = is_alone;
    for (Index side = is_alone ? none : start; side != none;) {
      const Index next = sides[side].next;
      for (Index step = 1, steps = steps_in(side); step <= steps; ++step) {
        const Point& point = point_of(side, step);
        if (precedes(least, point)) continue;
        const Point& after = step < steps ? point_of(side, step + 1) : point_of(next, 1);
        is_island = (is_island && point == least) || orientation(point_of(side, step - 1), point, after) <= 0;
        least = point;
      }
      sides[next].face = ring;
      side = next == start ? none : next;
    }
    faces.push_back(is_island ? outside : face_count++);
    if (is_island) islands.push_back({least, ring});
  }
  // An island sees only those that reach further left.
  std::ranges::sort(islands, precedes, &Island::least);
  if (face_count > 1 && islands.size() > 1) look_left(*this, std::span{islands}.subspan(1));
  for (const Island& island : islands) {
    if (island.side_to_left != none) faces[island.ring] = faces[sides[island.side_to_left].face];
  }
  for (Side& side : sides) {
    if (side.face != none) side.face = faces[side.face];
  }
}

/// The search comes back the way it went, so that one set of windings serves every face.
std::vector<Label> RoundedMap::face_labels(const std::function<Label(const Windings&)>& choose) const {
  std::vector<Index> untried(face_count, none);  // Each face has a list of sides, which `later` links.
  std::vector<Index> later(sides.size());
  for (Index side = 0; side < sides.size(); ++side) {
    if (is_edge(side / 2)) later[side] = std::exchange(untried[sides[side].face], side);
  }
  Windings windings;
  const auto count = [&](Label label, int change) {
    if (label != none && (windings[label] += change) == 0) windings.erase(label);
  };
  std::vector<Label> labels(face_count);
  std::vector<bool> is_known(face_count);
  labels[outside] = choose(windings);
  is_known[outside] = true;
  std::vector<Index> way;
  for (Index face = outside; untried[face] != none || !way.empty();) {
    const bool goes_back = untried[face] == none;
    const Index side = goes_back ? way.back() ^ 1U : std::exchange(untried[face], later[untried[face]]);
    if (!goes_back && is_known[face_across(side)]) continue;
    goes_back ? way.pop_back() : way.push_back(side);
    for_each_copy(side, [&](const Marks& marks) {
      count(marks.left, -1);
      count(marks.right, 1);
    });
    face = face_across(side);
    if (!goes_back) labels[face] = choose(windings);
    is_known[face] = true;
  }
  return labels;
}

}  // namespace sepcircle::overlay
