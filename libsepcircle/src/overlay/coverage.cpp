#include "overlay/coverage.h"

#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "geometry/convex_hull.h"
#include "geometry/nesting.h"
#include "work/stop.h"

namespace sepcircle::overlay {
namespace {

/// Returns the border that follows another round the area on their left.
Index next_border(const Coverage& coverage, Index side) {
  Index next = coverage.map.sides[side].next;
  while (!coverage.is_border(next)) next = coverage.map.sides[next ^ 1U].next;
  return next;
}

/// Returns the points of some sides, but for the end of the last.
std::vector<Point> points_along(const RoundedMap& map, std::span<const Index> sides) {
  std::size_t size = 0;
  for (const Index side : sides) size += map.steps_in(side);
  std::vector<Point> points;
  points.reserve(size);
  for (const Index side : sides) {
    const std::span<const Point> chain = map.chains[side / 2];
    if (side % 2 == 0) {
      points.insert(points.end(), chain.begin(), chain.end() - 1);
    } else {
      points.insert(points.end(), chain.rbegin(), chain.rend() - 1);
    }
  }
  return points;
}

Ring ring_along(const RoundedMap& map, std::span<const Index> sides) {
  Ring ring = points_along(map, sides);
  std::rotate(ring.begin(), std::ranges::min_element(ring, precedes), ring.end());
  return ring;
}

bool comes_before(const std::vector<Point>& a, const std::vector<Point>& b) {
  return std::ranges::lexicographical_compare(a, b, precedes);
}

}  // namespace

Label first_winding(const Windings& windings) {
  const auto found = std::ranges::find_if(windings, [](const auto& entry) { return entry.second > 0; });
  return found == windings.end() ? none : found->first;
}

Label first_odd(const Windings& windings, Label least) {
  const auto found = std::find_if(windings.lower_bound(least), windings.end(),
                                  [](const auto& entry) { return entry.second % 2 != 0; });
  return found == windings.end() ? none : found->first;
}

std::vector<Index> joined_faces(const RoundedMap& map, const std::function<bool(Index side)>& joins,
                                std::span<const std::pair<Index, Index>> also_joined) {
  boost::disjoint_sets_with_storage<> sets{map.face_count};
  for (Index side = 0; side < map.sides.size(); side += 2) {
    if (map.is_edge(side / 2) && joins(side)) sets.union_set(map.sides[side].face, map.face_across(side));
  }
  for (const auto& [one, other] : also_joined) sets.union_set(one, other);
  std::vector<Index> components(map.face_count);
  for (Index face = 0; face < map.face_count; ++face)
    components[face] = static_cast<Index>(sets.find_set(face));
  return components;
}

/// A ring that comes back to a node is cut there. So each component of faces has one shell, which its holes
/// may touch.
std::vector<MultiPolygon> Coverage::polygons(Label count) const {
  const std::vector<Index> components = joined_faces(map, [&](Index side) { return !is_border(side); });
  std::vector<Polygon> parts(map.face_count);
  std::vector<bool> is_traced(map.sides.size());
  std::vector<Index> open;
  std::vector<Index> positions(map.node_count, none);  // Where in `open` the side from a node is.
  for (Index start = 0; start < map.sides.size(); ++start) {
    if (is_traced[start] || !is_border(start) || left_of(start) == none) continue;
    check_stop();
    Polygon& part = parts[components[map.sides[start].face]];
    for (Index side = start; !is_traced[side]; side = next_border(*this, side)) {
      is_traced[side] = true;
      positions[map.sides[side].node] = static_cast<Index>(open.size());
      open.push_back(side);
      const Index first = positions[map.sides[side ^ 1U].node];
      if (first == none) continue;
      const Ring& ring = part.emplace_back(ring_along(map, std::span{open}.subspan(first)));
      if (orientation(ring.back(), ring[0], ring[1]) > 0) std::swap(part.front(), part.back());
      for (; open.size() > first; open.pop_back()) positions[map.sides[open.back()].node] = none;
    }
  }
  std::vector<MultiPolygon> areas(count);
  for (Index face = 0; face < map.face_count; ++face) {
    if (parts[face].empty()) continue;
    std::sort(parts[face].begin() + 1, parts[face].end(), comes_before);
    areas[labels[face]].push_back(std::move(parts[face]));
  }
  for (MultiPolygon& area : areas)
    std::ranges::sort(area, comes_before,
                      [](const Polygon& polygon) -> const Ring& { return polygon.front(); });
  return areas;
}

Chains Coverage::borders() const {
  Chains chains;
  for (Index side = 0; side < map.sides.size(); side += 2) {
    if (is_border(side)) chains.add(map.chains[side / 2], {left_of(side), right_of(side)});
  }
  return chains;
}

std::vector<SharedLines> Coverage::shared_lines(std::span<const Seam> seams) const {
  const auto is_inner = [&](Index side) {
    return is_border(side) && left_of(side) < right_of(side) && right_of(side) != none;
  };
  const auto next_in_line = [&](Index side) {
    const Index next = next_border(*this, side);
    return right_of(next) == right_of(side) ? next : none;
  };
  std::vector<bool> is_led_to(map.sides.size());
  for (Index side = 0; side < map.sides.size(); ++side) {
    if (is_inner(side) && next_in_line(side) != none) is_led_to[next_in_line(side)] = true;
  }
  std::map<std::pair<Label, Label>, std::vector<std::vector<Point>>> lines;
  std::vector<bool> is_traced(map.sides.size());
  // Once the lines with a start have been traced, only rings are left.
  for (const bool are_rings : {false, true}) {
    for (Index start = 0; start < map.sides.size(); ++start) {
      if (is_traced[start] || is_led_to[start] != are_rings || !is_inner(start)) continue;
      std::vector<Index> sides;
      for (Index side = start; side != none && !is_traced[side]; side = next_in_line(side)) {
        is_traced[side] = true;
        sides.push_back(side);
      }
      std::vector<Point> line = are_rings ? ring_along(map, sides) : points_along(map, sides);
      line.push_back(Point{are_rings ? line.front() : map.point_of(sides.back() ^ 1U, 0)});
      lines[{left_of(start), right_of(start)}].push_back(std::move(line));
    }
  }
  for (const Seam& seam : seams) {
    if (!is_shared(seam)) continue;
    const bool is_forwards = left_of(seam.one) < left_of(seam.other);
    auto& own = lines[std::minmax(left_of(seam.one), left_of(seam.other))];
    if (own.empty() || (is_forwards ? own.back().back() : own.back().front()) != seam.along.a)
      own.push_back({seam.along.a});
    own.back().insert(is_forwards ? own.back().end() : own.back().begin(), seam.along.b);
  }
  std::vector<SharedLines> all;
  for (auto& [pair, own] : lines) {
    std::ranges::sort(own, comes_before);
    all.push_back({pair.first, pair.second, std::move(own)});
  }
  return all;
}

/// Each label in turn takes the least number that its earlier neighbours have left.
std::vector<Index> Coverage::colors(Label count, std::span<const Seam> seams) const {
  std::vector<std::pair<Label, Label>> pairs;
  for (Index side = 0; side < map.sides.size(); ++side) {
    if (is_border(side) && left_of(side) != none && left_of(side) > right_of(side))
      pairs.emplace_back(left_of(side), right_of(side));
  }
  for (const Seam& seam : seams) {
    if (is_shared(seam))
      pairs.emplace_back(std::max(left_of(seam.one), left_of(seam.other)),
                         std::min(left_of(seam.one), left_of(seam.other)));
  }
  std::ranges::sort(pairs);
  std::vector<Index> numbers(count);
  std::vector<Label> barred_for(std::size_t{count} + 1, none);
  for (const auto& [later, earlier] : pairs) {
    barred_for[numbers[earlier]] = later;
    while (barred_for[numbers[later]] == later) ++numbers[later];
  }
  return numbers;
}

void mend_coverage(std::span<MultiPolygon* const> areas) {
  Chains chains;
  for (Label label = 0; label < areas.size(); ++label) {
    for (const Polygon& polygon : std::exchange(*areas[label], {})) {
      for (const Ring& ring : polygon) {
        // A map may mirror, and rounding may turn a tiny ring over, so the area's side is not known.
        const bool is_left = (signed_area(ring) > 0) == (&ring == polygon.data());
        chains.add_ring(ring, is_left ? Marks{label, none} : Marks{none, label});
      }
    }
  }
  std::vector<MultiPolygon> mended =
      Coverage{std::move(chains), first_winding}.polygons(static_cast<Label>(areas.size()));
  for (std::size_t i = 0; i < areas.size(); ++i) *areas[i] = std::move(mended[i]);
}

}  // namespace sepcircle::overlay
