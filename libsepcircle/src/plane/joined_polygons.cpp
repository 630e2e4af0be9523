/// Gaps are closed by growing the union by half of the width, and shrinking it again. Corners stay sharp, or
/// an island would be left where two tracks cross. Of what that adds, only the pieces that touch two polygons
/// are kept, so a polygon's own holes and notches stay open.
#include "plane/joined_polygons.h"

#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "geometry/area.h"
#include "geometry/convex_hull.h"
#include "geometry/linework.h"
#include "geometry/map_outlines.h"
#include "geometry/union_map.h"
#include "walk/nearest.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

using WidthAt = std::function<double(const Point&)>;
using RingEdges = std::vector<PlanarMap::RingEdge>;

constexpr FeatureId margin_label = -1;

/// Returns a little under half of a width, so that a gap of just that width stays open. With only 17 bits it
/// is added to coordinates and taken off again without rounding, and a bridge along an axis ends flush.
double margin_for_width(double width) {
  const double unit = std::ldexp(1.0, std::max(std::ilogb(width), -1000) - 17);
  return (std::ceil(width / 2 / unit) - 1) * unit;
}

Point unit_from(const Point& from, const Point& to) {
  const double length = portable_hypot(to.x - from.x, to.y - from.y);
  return {(to.x - from.x) / length, (to.y - from.y) / length};
}

Point moved_along(const Point& from, const Point& way, double distance) {
  return {from.x + distance * way.x, from.y + distance * way.y};
}

/// Convex pieces along some edges of an outline, on one side of it. They share their corners, so rounding
/// leaves no crack between them.
struct Margins {
  double side = 1;  // The outer side is 1, and the inner -1.
  std::size_t layer = 0;
  const WidthAt& width_at;
  RingEdges& edges;

  template <class IsWanted>
  void add_along(std::span<const LabelledPolygon> polygons, const IsWanted& is_wanted) const {
    for (const LabelledPolygon& polygon : polygons) {
      for (const LabelledRing& ring : polygon) {
        check_stop();
        for (std::size_t i = 0; i < ring.size(); ++i) {
          const Point& before = ring[(i + ring.size() - 1) % ring.size()].point;
          const Point& from = ring[i].point;
          const Point& to = ring[(i + 1) % ring.size()].point;
          if (!is_wanted(Segment{from, to, ring[i].label})) continue;
          const Point way = unit_from(from, to);
          add_piece({from, to, beside(from, way), beside(to, way)});
          add_corner(from, unit_from(before, from), way);
          add_corner(to, way, unit_from(to, ring[(i + 2) % ring.size()].point));
        }
      }
    }
  }

  [[nodiscard]] Point beside(const Point& vertex, const Point& way) const {
    return moved_along(vertex, {way.y, -way.x}, side * margin_for_width(width_at(vertex)));
  }

  /// A turn of more than a right angle is cut off square.
  void add_corner(const Point& vertex, const Point& in, const Point& out) const {
    if (side * cross(in, out) < 0) return;
    const bool is_mitred = dot(in, out) > 0;
    const double reach =
        margin_for_width(width_at(vertex)) * (is_mitred ? std::abs(cross(in, out)) / (1 + dot(in, out)) : 1);
    const Point tip = moved_along(beside(vertex, in), in, reach);
    add_piece({vertex, beside(vertex, in), tip,
               is_mitred ? tip : moved_along(beside(vertex, out), out, -reach), beside(vertex, out)});
  }

  void add_piece(std::initializer_list<Point> corners) const {
    const std::vector<Point> hull = convex_hull(corners);
    for (std::size_t i = 0; i < hull.size(); ++i)
      edges.push_back({hull[i], hull[(i + 1) % hull.size()], layer, margin_label});
  }
};

SegmentSet indexed_edges(std::span<const LabelledPolygon> polygons) {
  RingEdges edges;
  add_layer(polygons, 0, edges);
  std::vector<Segment> segments;
  for (const PlanarMap::RingEdge& edge : edges) segments.push_back({edge.from, edge.to, edge.label});
  return SegmentSet{std::move(segments)};
}

/// Returns whether an edge of another polygon comes within a distance of this one. No two edges cross.
bool is_near_another(const Segment& own, double distance, const SegmentSet& edges) {
  bool is_near = false;
  ObstacleView{&edges}.search(Box::around(own).grown(distance), [&](std::uint32_t /*slot*/,
                                                                    const Segment& other) {
    is_near = is_near ||
              (other.feature != own.feature &&
               std::min({distance_range(own.a, other).lower, distance_range(own.b, other).lower,
                         distance_range(other.a, own).lower, distance_range(other.b, own).lower}) < distance);
  });
  return is_near;
}

std::vector<LabelledPolygon> union_of_layers(RingEdges edges) {
  const PlanarMap map{std::move(edges)};
  return outlines_of(map, faces_where(map, [](const PlanarMap::Windings& windings) {
                       return windings != PlanarMap::Windings{};
                     }));
}

/// The size of a piece of a map, which is a component of some chosen faces.
struct PieceSize {
  Point origin;
  double twice_area = 0;
  double perimeter = 0;
};

/// Calls `visit(piece, edge, end)` with each edge of the outlines of the pieces.
template <class Visit>
void for_each_outline_edge(const PlanarMap& map, const std::vector<bool>& is_chosen,
                           std::span<const std::size_t> pieces, const Visit& visit) {
  for (std::size_t side = 0; side < map.half_edges.size(); ++side) {
    const PlanarMap::HalfEdge& edge = map.half_edges[side];
    if (is_chosen[edge.face] && !is_chosen[map.face_across(side)])
      visit(pieces[edge.face], edge, map.half_edges[edge.next].from);
  }
}

std::map<std::size_t, PieceSize> sizes_of(const PlanarMap& map, const std::vector<bool>& is_chosen,
                                          std::span<const std::size_t> pieces) {
  std::map<std::size_t, PieceSize> sizes;
  for_each_outline_edge(map, is_chosen, pieces,
                        [&](std::size_t piece, const PlanarMap::HalfEdge& edge, const Point& to) {
                          PieceSize& size = sizes.try_emplace(piece, PieceSize{edge.from}).first->second;
                          size.twice_area += cross(edge.from - size.origin, to - size.origin);
                          size.perimeter += portable_hypot(to.x - edge.from.x, to.y - edge.from.y);
                        });
  return sizes;
}

/// Returns which of the pieces are long and thin enough to be cracks, by their areas and perimeters.
std::vector<bool> cracks_among(const PlanarMap& map, const std::vector<bool>& is_added,
                               std::span<const std::size_t> pieces) {
  std::vector<bool> is_crack(map.faces.size());
  for (const auto& [piece, size] : sizes_of(map, is_added, pieces))
    is_crack[piece] = size.perimeter * size.perimeter >= 2 * lengths_in_a_crack * size.twice_area;
  return is_crack;
}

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

/// Returns which of the added faces are in a piece that touches two polygons.
std::vector<bool> bridges_among(const PlanarMap& map, const std::vector<bool>& is_added, bool only_cracks) {
  const std::vector<std::size_t> pieces = components_of(map, is_added);
  const std::vector<bool> will_do =
      only_cracks ? cracks_among(map, is_added, pieces) : std::vector(map.faces.size(), true);
  std::map<std::size_t, FeatureId> touched;
  std::vector<bool> is_bridge(map.faces.size());
  for (std::size_t side = 0; side < map.half_edges.size(); ++side) {
    const PlanarMap::HalfEdge& edge = map.half_edges[side];
    if (!is_added[edge.face] || map.faces[map.face_across(side)][0] == 0) continue;
    const std::size_t piece = pieces[edge.face];
    if (touched.try_emplace(piece, edge.label).first->second != edge.label) is_bridge[piece] = will_do[piece];
  }
  std::vector<bool> is_in_bridge(map.faces.size());
  for (std::size_t face = 0; face < map.faces.size(); ++face) is_in_bridge[face] = is_bridge[pieces[face]];
  return is_in_bridge;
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
        const Point middle = moved_along(own.a, along, (from + to) / 2);
        const bool is_shared = own.a == other.b && own.b == other.a;
        if (!is_shared && distance_range(middle, other).lower < width) visit(other.feature);
      });
}

bool has_narrow_gap(const Segment& own, double width, const SegmentSet& outline) {
  bool is_narrow = false;
  for_each_facing(own, width, outline, [&](FeatureId /*other*/) { is_narrow = true; });
  return is_narrow;
}

/// Removes each vertex that is none of the sorted `given` ones, if the triangle that it makes with its
/// neighbours is no thicker than rounding. Growing and shrinking leave such vertices where they come back to
/// an old outline.
void drop_rounding_vertices(LabelledRing& ring, std::span<const Point> given) {
  const auto is_needless = [&](const Point& before, const Point& vertex, const Point& after) {
    const double longest = std::max({norm1(vertex - before), norm1(after - vertex), norm1(after - before)});
    return std::abs(cross(vertex - before, after - vertex)) <=
               rounding * (norm1(vertex) + longest) * longest &&
           !std::ranges::binary_search(given, vertex, precedes);
  };
  for (std::size_t size = 0; size != ring.size() && ring.size() > 2;) {
    size = ring.size();
    LabelledRing kept;
    for (std::size_t i = 0; i < size; ++i) {
      const Point& after = (i + 1 < size ? ring[i + 1] : kept.empty() ? ring[i] : kept.front()).point;
      if (!is_needless((kept.empty() ? ring.back() : kept.back()).point, ring[i].point, after))
        kept.push_back(ring[i]);
    }
    ring = std::move(kept);
  }
}

std::vector<LabelledPolygon> without_specks(std::vector<LabelledPolygon> closed,
                                            std::span<const LabelledPolygon> ground) {
  std::vector<Point> given;
  for (const LabelledPolygon& polygon : ground) {
    for (const LabelledRing& ring : polygon)
      std::ranges::transform(ring, std::back_inserter(given), &LabelledVertex::point);
  }
  std::ranges::sort(given, precedes);
  for (LabelledPolygon& polygon : closed) {
    for (LabelledRing& ring : polygon) drop_rounding_vertices(ring, given);
    if (polygon.front().size() < 3) polygon.clear();
    std::erase_if(polygon, [](const LabelledRing& ring) { return ring.size() < 3; });
  }
  std::erase_if(closed, [](const LabelledPolygon& polygon) { return polygon.empty(); });
  return closed;
}

std::vector<LabelledPolygon> with_gaps_closed(std::span<const LabelledPolygon> ground,
                                              const WidthAt& width_at, bool only_cracks) {
  RingEdges edges;
  add_layer(ground, 0, edges);
  RingEdges grown_edges = edges;
  const SegmentSet outline = indexed_edges(ground);
  // Growing and shrinking each reach under a width from a corner, so edges that are further off play no part.
  Margins{1, 1, width_at, grown_edges}.add_along(ground, [&](const Segment& edge) {
    return is_near_another(edge, 2 * std::max(width_at(edge.a), width_at(edge.b)), outline);
  });
  const std::vector<LabelledPolygon> grown = union_of_layers(std::move(grown_edges));
  add_layer(grown, 1, edges);
  Margins{-1, 2, width_at, edges}.add_along(grown,
                                            [](const Segment& edge) { return edge.feature == margin_label; });

  const PlanarMap map{std::move(edges)};
  std::vector<bool> is_ground =
      bridges_among(map,
                    faces_where(map,
                                [](const PlanarMap::Windings& windings) {
                                  return windings[0] == 0 && windings[1] != 0 && windings[2] == 0;
                                }),
                    only_cracks);
  for (std::size_t face = 0; face < map.faces.size(); ++face)
    is_ground[face] = is_ground[face] || map.faces[face][0] != 0;
  return without_specks(outlines_of(map, is_ground), ground);
}

/// Closes the gaps under a width. Most polygons have none, and are passed through as they are.
bool close_facing_gaps(std::vector<LabelledPolygon>& ground, const WidthAt& width_at, bool only_cracks) {
  const SegmentSet outline = indexed_edges(ground);
  const auto has_none = [&](const LabelledPolygon& polygon) {
    RingEdges edges;
    add_layer({&polygon, 1}, 0, edges);
    return std::ranges::none_of(edges, [&](const PlanarMap::RingEdge& edge) {
      return has_narrow_gap({edge.from, edge.to, edge.label}, width_at(edge.from), outline);
    });
  };
  const auto first = std::stable_partition(ground.begin(), ground.end(), has_none);
  if (first == ground.end()) return false;
  std::vector<LabelledPolygon> closed = with_gaps_closed({first, ground.end()}, width_at, only_cracks);
  ground.erase(first, ground.end());
  std::ranges::move(closed, std::back_inserter(ground));
  return true;
}

/// Returns false if there are none to look at.
bool close_hairlines_in(std::vector<LabelledPolygon>& ground, const WidthAt& centimetre_at) {
  if (!close_facing_gaps(ground, centimetre_at, true)) return false;
  close_facing_gaps(
      ground, [&](const Point& point) { return centimetre_at(point) / 10; }, false);
  return true;
}

std::optional<Point> crack_in(std::span<const LabelledPolygon> ground) {
  const SegmentSet outline = indexed_edges(ground);
  for (const Segment& edge : outline.segments()) {
    const Point middle = Box::around(edge).center();
    const double width = portable_hypot(edge.b.x - edge.a.x, edge.b.y - edge.a.y) / lengths_in_a_crack;
    // An edge that only rounding has made is as near to its neighbours as that.
    if (edge.feature == margin_label || width < 4 * rounding * norm1(middle)) continue;
    if (is_near_another({middle, middle, edge.feature}, width, outline)) return middle;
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
  if (join.width_at && join.gaps == Gaps::all) ground = with_gaps_closed(ground, join.width_at, false);
  const bool seeks_gaps =
      join.width_at && (join.gaps == Gaps::all || close_hairlines_in(ground, join.width_at));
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
