#include "shapes/union.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "geometry/map_outlines.h"
#include "geometry/meetings.h"
#include "geometry/nesting.h"
#include "globe/joined_polygons.h"
#include "shapes/given_shape.h"

namespace sepcircle {
namespace {

/// A centimetre of longitude at 85 degrees north.
constexpr double hairline_in_degrees = 1e-6;

/// Polygons within a quarter of the way round the Earth can always be joined on one chart.
bool fit_one_chart(std::span<const Polygon> polygons) {
  Box box;
  for (const Polygon& polygon : polygons) box.add(Box::around(polygon.front()));
  return std::max(box.width(), box.height()) < 90;
}

JoinedPolygons joined_across(std::span<const Polygon> polygons, const DrawnVertices& drawn,
                             const std::optional<Ellipsoid>& ellipsoid, double width, Gaps gaps) {
  if (ellipsoid) return globe::join_on_globe(Earth{*ellipsoid}, polygons, drawn, width, gaps);
  PlanarJoin join{.gaps = gaps};
  if (width > 0) join.width_at = [&](const Point& /*point*/) { return width; };
  if (!drawn.is_empty())
    join.relative_error = [&](const Point& from, const Point& to) { return drawn.relative_error(from, to); };
  return join_in_plane(polygons, join);
}

/// Two parts that are to be joined. A part that runs twice along an edge is paired with itself.
using PartPair = std::array<std::size_t, 2>;

/// Adds the pairs in which one part holds a point of another's outline. `probes` has some such points, with
/// their parts.
void add_nested_parts(std::span<const Polygon> polygons, std::vector<std::pair<Point, std::size_t>> probes,
                      std::vector<PartPair>& pairs) {
  std::vector<Box> boxes;
  for (const Polygon& polygon : polygons) {
    const Ring& shell = polygon.front();
    probes.emplace_back(Box::around(std::span{shell}.first(std::min<std::size_t>(shell.size(), 2))).center(),
                        boxes.size());
    boxes.push_back(Box::around(shell));
  }
  const PackedTree tree{boxes.size(), [&](std::size_t part) { return boxes[part]; }};
  std::map<std::size_t, Area>
      areas;  // Few parts have another within their bounds, and only those are indexed.
  for (const auto& probe : probes) {
    const Box point{probe.first, probe.first};
    tree.search(point, [&](std::uint32_t slot) {
      const std::size_t part = tree.item_at(slot);
      if (part != probe.second && boxes[part].holds(point) &&
          areas.try_emplace(part, polygons.subspan(part, 1)).first->second.feature_at(dot_at(probe.first)))
        pairs.push_back({part, probe.second});
    });
  }
}

/// The drawings of an arc that two parts share meet only at its ends, so among arcs any meeting counts.
std::vector<PartPair> parts_to_join(std::span<const Polygon> polygons, bool has_arcs) {
  std::vector<PartPair> pairs;
  std::vector<std::pair<Point, std::size_t>> probes;
  for_each_meeting(polygons, [&](const Meeting& meeting) {
    const PartPair pair{meeting.first.polygon, meeting.second.polygon};
    if (pair[0] == pair[1] && meeting.kind != Meeting::Kind::overlap) return;
    if (meeting.kind != Meeting::Kind::at_ends || has_arcs) {
      if (pairs.empty() || pairs.back() != pair) pairs.push_back(pair);
      return;
    }
    // An outline can pass into another part at a vertex that both have.
    for (const Meeting::Edge* edge : {&meeting.first, &meeting.second})
      probes.emplace_back(Box::around(std::array{edge->from, edge->to}).center(), edge->polygon);
  });
  if (polygons.size() > 1) add_nested_parts(polygons, std::move(probes), pairs);
  return pairs;
}

/// Appends, as lines, the faces that have no area and reach beyond the footprint.
void add_free_walls(std::span<const Polygon> faces, std::span<const Polygon> footprint, Shape& shape) {
  const Area area{footprint};
  const auto is_held = [&](const Point& point) { return area.feature_at(dot_at(point)).has_value(); };
  for (const Polygon& face : faces) {
    if (signed_area(face.front()) == 0 && !std::ranges::all_of(face.front(), is_held))
      shape.lines.push_back(face.front());
  }
}

bool are_valid(std::span<const Polygon> polygons) {
  bool is_valid = true;
  for_each_meeting(polygons, [&](const Meeting& meeting) {
    is_valid =
        is_valid && meeting.kind == Meeting::Kind::at_ends && meeting.first.ring != meeting.second.ring;
  });
  return is_valid && std::ranges::all_of(polygons, has_nested_holes);
}

}  // namespace

JoinedPolygons union_of(std::span<const Polygon> polygons, const DrawnVertices& drawn, const Units& units,
                        std::optional<double> bridge) {
  if (polygons.empty() || (polygons.size() == 1 && parts_to_join(polygons, false).empty()))
    return {{polygons.begin(), polygons.end()}};
  if (bridge || !units.metres_per_unit)
    return joined_across(polygons, drawn, units.ellipsoid, bridge.value_or(0), Gaps::all);
  return joined_across(polygons, drawn, units.ellipsoid, widest_hairline / *units.metres_per_unit,
                       Gaps::hairlines);
}

/// The index joins a region on the globe with no chart's error, but takes a hairline for outline. So only the
/// polygons that have one between them are joined here.
std::vector<Polygon> joined_region(std::vector<Polygon> polygons, const DrawnVertices& drawn,
                                   const Units& units) {
  if (!units.ellipsoid || (!drawn.is_empty() && fit_one_chart(polygons)))
    return union_of(polygons, drawn, units).polygons;
  for (std::vector<Polygon>& group : grouped_by_gaps(std::exchange(polygons, {}), hairline_in_degrees)) {
    if (group.size() > 1 && fit_one_chart(group)) {
      if (JoinedPolygons joined = union_of(group, drawn, units); joined.has_sought_gaps)
        group = std::move(joined.polygons);
    }
    std::ranges::move(group, std::back_inserter(polygons));
  }
  return polygons;
}

void join_parts(Shape& shape, const DrawnVertices& drawn, const std::optional<Ellipsoid>& ellipsoid) {
  const std::vector<PartPair> pairs = parts_to_join(shape.polygons, !drawn.is_empty());
  if (pairs.empty()) return;
  boost::disjoint_sets_with_storage<> sets{shape.polygons.size()};
  std::vector<bool> is_paired(shape.polygons.size());
  for (const auto& [one, other] : pairs) {
    sets.union_set(one, other);
    is_paired[one] = is_paired[other] = true;
  }
  std::map<std::size_t, std::vector<Polygon>> groups;
  for (std::size_t part = 0; Polygon & polygon : std::exchange(shape.polygons, {})) {
    (is_paired[part] ? groups[sets.find_set(part)] : shape.polygons).push_back(std::move(polygon));
    ++part;
  }
  for (auto& [root, group] : groups) {
    // Degrees tell little of how larger parts lie on the globe, and such a part may run along a seam twice.
    if (!ellipsoid || fit_one_chart(group)) {
      const std::vector<Polygon> faces =
          std::exchange(group, joined_across(group, drawn, ellipsoid, 0, Gaps::all).polygons);
      add_free_walls(faces, group, shape);
    }
    std::ranges::move(group, std::back_inserter(shape.polygons));
  }
}

bool has_parts_to_join(const CurvedShape& shape) try {
  return shape.polygons.size() > 1 &&
         (!is_in_range(shape, false) || !parts_to_join(drawn(shape).polygons, true).empty());
} catch (const std::length_error&) {
  return true;  // The caller then draws the shape, and finds its fault.
}

std::vector<Polygon> made_valid(std::vector<Polygon> polygons) {
  // Rounding a crossing can make another, which then lies a few units in the last place away. That seldom
  // repeats.
  constexpr int most_rounds = 16;
  for (int round = 0; !are_valid(polygons); ++round) {
    if (round == most_rounds) throw std::runtime_error{"its outline cannot be written as a valid polygon"};
    polygons = join_in_plane(polygons).polygons;
    for (Polygon& polygon : polygons) polygon = with_simple_rings(polygon);
    std::erase(polygons, Polygon{});
  }
  return polygons;
}

}  // namespace sepcircle
