/// Gaps are closed by growing the union by half of the width, and shrinking it again. Corners stay sharp, or
/// an island would be left where two tracks cross. Of what that adds, only the pieces that touch two polygons
/// are kept, so a polygon's own holes and notches stay open.
#include "plane/closed_gaps.h"

#include <boost/pending/disjoint_sets.hpp>

#include "geometry/convex_hull.h"
#include "geometry/linework.h"
#include "geometry/piece_sizes.h"
#include "overlay/rounded_layers.h"
#include "work/parallel.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

/// Returns a little under half of a width, so that a gap of just that width stays open. With only 17 bits it
/// is added to coordinates and taken off again without rounding, and a bridge along an axis ends flush.
double margin_for_width(double width) {
  const double unit = std::ldexp(1.0, std::max(std::ilogb(width), -1000) - 17);
  return (std::ceil(width / 2 / unit) - 1) * unit;
}

Point moved_along(const Point& from, const Point& way, double distance) {
  return {from.x + distance * way.x, from.y + distance * way.y};
}

/// Moves some edges of an outline to one side. The new ring winds as the old one does, plus or minus once
/// round a strip along each of those edges and round a corner at each of their ends.
class Mover {
 public:
  /// The outer side is 1, and the inner -1.
  Mover(double side, const Closing& closing) : side_{side}, closing_{closing} {}

  /// `moves(i)` says whether the edge that leaves vertex i does.
  template <class Moves>
  [[nodiscard]] LabelledRing moved(const LabelledRing& ring, const Moves& moves) const {
    check_stop();
    LabelledRing result;
    for (std::size_t before = ring.size() - 1, i = 0; i < ring.size(); before = i++) {
      if (moves(before) || moves(i)) {
        const Point& vertex = ring[i].point;
        add_corner(vertex, {ring[before].point, vertex, moves(before)},
                   {vertex, ring[(i + 1) % ring.size()].point, moves(i)}, i > 0, result);
      }
      if (!moves(i)) result.push_back(ring[i]);
    }
    return result;
  }

 private:
  struct Way {
    Way(const Point& from, const Point& to, bool own_moves)
        : length{portable_hypot(to.x - from.x, to.y - from.y)},
          unit{(to.x - from.x) / length, (to.y - from.y) / length},
          moves{own_moves} {}

    double length;
    Point unit;
    bool moves;
  };

  /// Moving in goes a few roundings further than moving out. Otherwise it would come back to lie along the
  /// old outline, and the slivers between the two would join a polygon's own notches to a bridge.
  [[nodiscard]] double margin_at(const Point& vertex) const {
    const double margin = margin_for_width(closing_.width_at(vertex));
    return side_ > 0 ? margin : margin + (rounding * (norm1(vertex) + margin) + closing_.least_detail) / 4;
  }

  /// A turn of more than a right angle is cut off square. Where two strips overlap, the ring goes back to the
  /// vertex. If all that loop would add is in both strips, `may_skip_loop` leaves it out. One loop in each
  /// ring must stay, or a point in every strip would lose as many turns as it has.
  void add_corner(const Point& vertex, const Way& in, const Way& out, bool may_skip_loop,
                  LabelledRing& ring) const {
    const double margin = margin_at(vertex);
    const auto add = [&](const Point& point) { ring.push_back({point, margin_label}); };
    const auto beside = [&](const Way& way) {
      return moved_along(vertex, {way.unit.y, -way.unit.x}, side_ * margin);
    };
    const double sine = side_ * cross(in.unit, out.unit);
    const double cosine = dot(in.unit, out.unit);
    const bool skips_loop = may_skip_loop && in.moves && out.moves && cosine > 0 &&
                            -sine * margin < std::min(in.length, out.length);
    if (sine < 0 && !skips_loop) {
      if (in.moves) add(beside(in));
      add(vertex);
      if (out.moves) add(beside(out));
      return;
    }
    if (!in.moves) ring.insert(ring.end(), {{vertex, margin_label}, {beside(in), margin_label}});
    add(moved_along(beside(in), in.unit, cosine > 0 ? margin * sine / (1 + cosine) : margin));
    if (cosine < 0) add(moved_along(beside(out), out.unit, -margin));
    if (!out.moves) add(beside(out));
  }

  double side_;
  const Closing& closing_;
};

/// Returns which of the pieces are long and thin enough to be cracks, by their areas and perimeters.
std::vector<bool> cracks_among(const PlanarMap& map, const std::vector<bool>& is_added,
                               std::span<const std::size_t> pieces) {
  std::vector<bool> is_crack(map.faces.size());
  for (const auto& [piece, size] : sizes_of(map, is_added, pieces))
    is_crack[piece] = size.perimeter * size.perimeter >= 2 * lengths_in_a_crack * size.twice_area;
  return is_crack;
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

/// Removes each vertex that is none of the sorted `given` ones, if the triangle that it makes with its
/// neighbours is no thicker than rounding. Growing and shrinking leave such vertices where they come back to
/// an old outline. A vertex that is then repeated goes too.
void drop_rounding_vertices(LabelledRing& ring, std::span<const Point> given, double least_detail) {
  const auto is_needless = [&](const Point& before, const Point& vertex, const Point& after) {
    if (vertex == after) return true;
    const double longest = std::max({norm1(vertex - before), norm1(after - vertex), norm1(after - before)});
    return std::abs(cross(vertex - before, after - vertex)) <=
               (rounding * (norm1(vertex) + longest) + least_detail) * longest &&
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
                                            std::span<const LabelledPolygon> ground, double least_detail) {
  std::vector<Point> given;
  for (const LabelledPolygon& polygon : ground) {
    for (const LabelledRing& ring : polygon)
      std::ranges::transform(ring, std::back_inserter(given), &LabelledVertex::point);
  }
  std::ranges::sort(given, precedes);
  for (LabelledPolygon& polygon : closed) {
    for (LabelledRing& ring : polygon) drop_rounding_vertices(ring, given, least_detail);
    if (polygon.front().size() < 3) polygon.clear();
    std::erase_if(polygon, [](const LabelledRing& ring) { return ring.size() < 3; });
  }
  std::erase_if(closed, [](const LabelledPolygon& polygon) { return polygon.empty(); });
  return closed;
}

/// Polygons that are near enough to each other to be closed together.
struct GapCluster {
  std::vector<LabelledPolygon> ground;
  std::vector<bool> is_near_gap;  // The flags are those of the edges, in order.
};

std::vector<LabelledPolygon> closed_together(const GapCluster& cluster, const Closing& closing) {
  std::vector<LabelledPolygon> moved(1);
  std::size_t first = 0;
  for (const LabelledPolygon& polygon : cluster.ground) {
    for (const LabelledRing& ring : polygon) {
      moved[0].push_back(
          Mover{1, closing}.moved(ring, [&](std::size_t i) { return cluster.is_near_gap[first + i]; }));
      first += ring.size();
    }
  }
  PlanarMap map = overlay::rounded_map_of({moved});
  moved =
      outlines_of(map, faces_where(map, [](const PlanarMap::Windings& windings) { return windings[0] > 0; }));
  for (LabelledPolygon& polygon : moved) {
    for (LabelledRing& ring : polygon)
      ring = Mover{-1, closing}.moved(ring, [&](std::size_t i) { return ring[i].label == margin_label; });
  }
  map = overlay::rounded_map_of({cluster.ground, moved});
  const std::vector<bool> is_added = faces_where(
      map, [](const PlanarMap::Windings& windings) { return windings[0] == 0 && windings[1] > 0; });
  std::vector<bool> is_ground = bridges_among(map, is_added, closing.only_cracks);
  if (std::ranges::count(is_ground, true) == 0) return cluster.ground;
  for (std::size_t face = 0; face < map.faces.size(); ++face)
    is_ground[face] = is_ground[face] || map.faces[face][0] != 0;
  return without_specks(outlines_of(map, is_ground), cluster.ground, closing.least_detail);
}

/// Growing and shrinking each reach under a width from a corner, so edges that are further off play no part.
std::vector<GapCluster> clusters_of(std::vector<LabelledPolygon> ground, const Closing& closing) {
  const SegmentSet outline = indexed_edges(ground);
  std::vector<std::size_t> owners;
  for (std::size_t owner = 0; owner < ground.size(); ++owner) {
    for (const LabelledRing& ring : ground[owner]) owners.insert(owners.end(), ring.size(), owner);
  }
  std::vector<bool> is_near_gap(outline.size());
  boost::disjoint_sets_with_storage<> sets{ground.size()};
  for (std::uint32_t slot = 0; slot < outline.size(); ++slot) {
    check_stop();
    const Segment& edge = outline[slot];
    const std::uint32_t number = outline.number(slot);
    const double reach = 2 * std::max(closing.width_at(edge.a), closing.width_at(edge.b));
    const Box box = Box::around(edge).grown(reach);
    // A wide gap has thousands of edges in reach, so only those that would tell something new are measured.
    ObstacleView{&outline}.search(box, [&](std::uint32_t other_slot, const Segment& other) {
      const bool shows_gap = !is_near_gap[number] && other.feature != edge.feature;
      const std::size_t owner = owners[outline.number(other_slot)];
      if ((!shows_gap &&
           (owner == owners[number] || sets.find_set(owner) == sets.find_set(owners[number]))) ||
          !box.meets(Box::around(other)) || !are_within(reach, edge, other))
        return;
      is_near_gap[number] = is_near_gap[number] || shows_gap;
      sets.union_set(owners[number], owner);
    });
  }
  std::vector<GapCluster> clusters(ground.size());
  for (std::size_t edge = 0; edge < owners.size(); ++edge)
    clusters[sets.find_set(owners[edge])].is_near_gap.push_back(is_near_gap[edge]);
  for (std::size_t owner = 0; owner < ground.size(); ++owner)
    clusters[sets.find_set(owner)].ground.push_back(std::move(ground[owner]));
  return clusters;
}

}  // namespace

SegmentSet indexed_edges(std::span<const LabelledPolygon> polygons) {
  std::vector<PlanarMap::RingEdge> edges;
  add_layer(polygons, 0, edges);
  std::vector<Segment> segments;
  segments.reserve(edges.size());
  for (const PlanarMap::RingEdge& edge : edges) segments.push_back({edge.from, edge.to, edge.label});
  return SegmentSet{std::move(segments)};
}

std::vector<LabelledPolygon> with_gaps_closed(std::vector<LabelledPolygon> ground, const Closing& closing) {
  std::vector<GapCluster> clusters = clusters_of(std::move(ground), closing);
  parallel_for(clusters.size(), [&](std::size_t first, std::size_t last) {
    for (GapCluster& cluster : std::span{clusters}.subspan(first, last - first)) {
      if (std::ranges::count(cluster.is_near_gap, true) > 0)
        cluster.ground = closed_together(cluster, closing);
    }
  });
  std::vector<LabelledPolygon> closed;
  for (GapCluster& cluster : clusters) std::ranges::move(cluster.ground, std::back_inserter(closed));
  sort_by_shells(closed);
  return closed;
}

}  // namespace sepcircle
