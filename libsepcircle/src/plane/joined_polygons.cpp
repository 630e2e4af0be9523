#include "plane/joined_polygons.h"

#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "geometry/area.h"
#include "geometry/linework.h"
#include "geometry/map_outlines.h"
#include "geometry/piece_sizes.h"
#include "geometry/union_map.h"
#include "plane/closed_gaps.h"
#include "walk/nearest.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

using RingEdges = std::vector<PlanarMap::RingEdge>;

/// Two polygons that share an arc each draw it on their own side. The gap is filled wherever a hole has no
/// more area than the errors of its edges explain.
void fill_gaps_between_drawings(const PlanarMap& map,
                                const std::function<double(const Point&, const Point&)>& relative_error,
                                std::vector<bool>& is_ground) {
  std::vector<bool> is_open = is_ground;
  is_open.flip();
  const std::vector<std::size_t> pieces = components_of(map, is_open);
  std::vector<double> explained(map.faces.size());
  for_each_outline_edge(
      map, is_open, pieces, [&](std::size_t piece, const PlanarMap::HalfEdge& edge, const Point& to) {
        explained[piece] += relative_error(edge.from, to) * dot(to - edge.from, to - edge.from);
      });
  const std::map<std::size_t, PieceSize> sizes = sizes_of(map, is_open, pieces);
  for (std::size_t face = 0; face < map.faces.size(); ++face) {
    const std::size_t piece = pieces[face];
    if (piece != pieces[map.outside] && explained[piece] > 0 &&
        sizes.at(piece).twice_area <= 2 * explained[piece])
      is_ground[face] = true;
  }
}

/// Calls `visit` with the label of each other edge that one faces at less than the width, half way along what
/// they share.
template <class Visit>
void for_each_facing(const Segment& own, double width, const SegmentSet& outline, const Visit& visit) {
  check_stop();
  const Point along = own.b - own.a;
  const auto fraction_at = [&](const Point& point) {
    return std::clamp(dot(point - own.a, along) / dot(along, along), 0.0, 1.0);
  };
  ObstacleView{&outline}.search(
      Box::around(own).grown(width), [&](std::uint32_t /*slot*/, const Segment& other) {
        const double from = fraction_at(other.b);
        const double to = fraction_at(other.a);
        // The two sides of a corner come near each other too, but at over a half right angle.
        const bool is_opposite = -dot(along, other.b - other.a) > std::abs(cross(along, other.b - other.a));
        if (other.feature == own.feature || !is_opposite || !(from < to)) return;
        const Point middle{own.a.x + (from + to) / 2 * along.x, own.a.y + (from + to) / 2 * along.y};
        const bool is_shared = own.a == other.b && own.b == other.a;
        if (!is_shared && distance_range(middle, other).lower < width) visit(other.feature);
      });
}

bool has_narrow_gap(const Segment& own, double width, const SegmentSet& outline) {
  bool is_narrow = false;
  for_each_facing(own, width, outline, [&](FeatureId /*other*/) { is_narrow = true; });
  return is_narrow;
}

/// Closes the gaps under a width. Most polygons have none, and are passed through as they are.
bool close_facing_gaps(std::vector<LabelledPolygon>& ground, const Closing& closing) {
  const SegmentSet outline = indexed_edges(ground);
  const auto has_none = [&](const LabelledPolygon& polygon) {
    RingEdges edges;
    add_layer({&polygon, 1}, 0, edges);
    return std::ranges::none_of(edges, [&](const PlanarMap::RingEdge& edge) {
      return has_narrow_gap({edge.from, edge.to, edge.label}, closing.width_at(edge.from), outline);
    });
  };
  const auto first = std::stable_partition(ground.begin(), ground.end(), has_none);
  if (first == ground.end()) return false;
  std::vector<LabelledPolygon> closed =
      with_gaps_closed({std::move_iterator{first}, std::move_iterator{ground.end()}}, closing);
  ground.erase(first, ground.end());
  std::ranges::move(closed, std::back_inserter(ground));
  return true;
}

/// Returns false if there are none to look at.
bool close_hairlines_in(std::vector<LabelledPolygon>& ground, const PlanarJoin& join) {
  if (!close_facing_gaps(ground, {join.width_at, true, join.least_detail})) return false;
  close_facing_gaps(
      ground, {[&](const Point& point) { return join.width_at(point) / 10; }, false, join.least_detail});
  return true;
}

std::optional<Point> crack_in(std::span<const LabelledPolygon> ground) {
  const SegmentSet outline = indexed_edges(ground);
  for (const Segment& edge : outline.segments()) {
    const Point middle = Box::around(edge).center();
    const double width = portable_hypot(edge.b.x - edge.a.x, edge.b.y - edge.a.y) / lengths_in_a_crack;
    // An edge that only rounding has made is as near to its neighbours as that.
    if (edge.feature == margin_label || width < 4 * rounding * norm1(middle)) continue;
    bool is_crack = false;
    ObstacleView{&outline}.search(Box{middle, middle}.grown(width), [&](std::uint32_t /*slot*/,
                                                                        const Segment& other) {
      is_crack = is_crack || (other.feature != edge.feature && distance_range(middle, other).lower < width);
    });
    if (is_crack) return middle;
  }
  return std::nullopt;
}

}  // namespace

JoinedPolygons join_in_plane(std::span<const Polygon> polygons, const PlanarJoin& join) {
  const PlanarMap map = union_map_of(polygons);
  std::vector<bool> is_ground =
      faces_where(map, [](const PlanarMap::Windings& windings) { return windings[0] != 0; });
  if (join.relative_error) fill_gaps_between_drawings(map, join.relative_error, is_ground);
  std::vector<LabelledPolygon> ground = outlines_of(map, is_ground);
  if (join.width_at && join.gaps == Gaps::all)
    ground = with_gaps_closed(std::move(ground), {join.width_at, false, join.least_detail});
  const bool seeks_gaps = join.width_at && (join.gaps == Gaps::all || close_hairlines_in(ground, join));
  return {without_labels(ground), crack_in(ground), seeks_gaps};
}

std::vector<std::vector<Polygon>> grouped_by_gaps(std::vector<Polygon> polygons, double width) {
  std::vector<Area::Part> parts;
  parts.reserve(polygons.size());
  for (const Polygon& polygon : polygons) parts.push_back({polygon, std::ssize(parts)});
  const Area area{std::move(parts)};
  const SegmentSet edges = indexed_edges(labelled(polygons));
  boost::disjoint_sets_with_storage<> sets{polygons.size()};
  for (const Segment& own : edges.segments()) {
    for_each_facing(own, width, edges, [&](FeatureId other) {
      if (!area.feature_at(dot_at(Box::around(own).center()), {&own.feature, 1}))
        sets.union_set(static_cast<std::size_t>(own.feature), static_cast<std::size_t>(other));
    });
  }
  std::vector<std::vector<Polygon>> groups(polygons.size());
  for (std::size_t i = 0; i < polygons.size(); ++i)
    groups[sets.find_set(i)].push_back(std::move(polygons[i]));
  std::erase(groups, std::vector<Polygon>{});
  return groups;
}

}  // namespace sepcircle
