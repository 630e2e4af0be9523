#include "maps/projected_seams.h"

#include <utility>

#include "geometry/bounding_shapes.h"
#include "geometry/nesting.h"
#include "globe/areas/seams.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

/// The two sides may each be 0.001 degrees off the cut, which is 111 m.
constexpr double widest_gap_in_metres = 250;

struct Edge {
  Segment segment;
  std::size_t ring = 0;
  std::optional<double> cut{};  ///< The longitude that it runs along.
  bool starts_at_pole = false;
  bool ends_at_pole = false;
  std::vector<std::pair<double, double>> seams{};  ///< Each is a range of fractions of the edge's length.

  [[nodiscard]] Point at(double fraction) const {
    const auto& [a, b] = std::tie(segment.a, segment.b);
    return fraction == 1 ? b : Point{a.x + fraction * (b.x - a.x), a.y + fraction * (b.y - a.y)};
  }
};

/// Returns a ring's edges, with the area on their left. `ring` counts the rings of all polygons.
std::vector<Edge> edges_of(const Crs& crs, Ring points, bool is_hole, FeatureId feature, std::size_t ring) {
  if (points.size() > 1 && points.front() == points.back()) points.pop_back();
  if ((signed_area(points) < 0) != is_hole) std::ranges::reverse(points);
  Ring locations = points;
  const bool is_on_earth = crs.to_degrees(locations);
  const bool reaches_pole = is_on_earth && std::ranges::any_of(locations, globe::is_round_pole);
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const std::size_t next = (i + 1) % points.size();
    Edge& edge = edges.emplace_back(Edge{{points[i], points[next], feature}, ring});
    if (!is_on_earth) continue;
    edge.starts_at_pole = globe::is_round_pole(locations[i]);
    edge.ends_at_pole = globe::is_round_pole(locations[next]);
    // Unprojecting cannot tell 180 from -180, or any longitude at a pole.
    const auto location = [&](std::size_t own, std::size_t other) {
      const double longitude = std::abs(locations[globe::is_round_pole(locations[own]) ? other : own].x);
      return Point{globe::back_on_cut(longitude), locations[own].y};
    };
    if (!edge.starts_at_pole || !edge.ends_at_pole)
      edge.cut = globe::cut_along(location(i, next), location(next, i));
    // Only a ring through a pole shows that its layer was cut at 0.
    if (edge.cut == 0.0 && !reaches_pole) edge.cut.reset();
  }
  return edges;
}

/// Marks the stretch of `edge` that `other` runs back along.
void mark_seam(Edge& edge, const Edge& other, double widest_gap) {
  const Point along = edge.segment.b - edge.segment.a;
  const auto fraction_at = [&](const Point& point) {
    return dot(point - edge.segment.a, along) / dot(along, along);
  };
  const double start = fraction_at(other.segment.b);
  const double end = fraction_at(other.segment.a);
  const double from = edge.starts_at_pole && other.ends_at_pole ? 0 : std::max(start, 0.0);
  const double to = edge.ends_at_pole && other.starts_at_pole ? 1 : std::min(end, 1.0);
  if (!(start < end && from < to) || edge.cut != other.cut || (edge.cut == 0.0 && edge.ring != other.ring))
    return;
  const double middle = (from + to) / 2;
  const Point across = other.at((end - middle) / (end - start)) - edge.at(middle);
  // A meridian may be curved, and its two sides drawn with other vertices.
  const double sag = std::sqrt(dot(along, along)) * std::max(end - start, 1.0) / 100;
  if (std::sqrt(dot(across, across)) <= widest_gap + sag) edge.seams.emplace_back(from, to);
}

void mark_seams(std::vector<Edge>& edges, double widest_gap) {
  std::vector<Edge*> sides;
  for (Edge& edge : edges) {
    if (edge.cut) sides.push_back(&edge);
  }
  const auto box_of = [&](std::size_t side) {
    const Box box = Box::around(sides[side]->segment);
    return box.grown(widest_gap + (box.width() + box.height()) / 100);
  };
  const PackedTree tree{sides.size(), box_of};
  for (std::size_t side = 0; side < sides.size(); ++side) {
    check_stop();
    tree.search(box_of(side), [&](std::uint32_t location) {
      mark_seam(*sides[side], *sides[tree.item_at(location)], widest_gap);
    });
    std::ranges::sort(sides[side]->seams);
  }
}

using Chain = std::vector<Segment>;

/// Appends what is left of one ring between its seams.
void append_chains(std::span<const Edge> ring, std::vector<Chain>& chains) {
  const bool closes_pole = std::ranges::any_of(ring, [](const Edge& edge) {
    return !edge.seams.empty() && (edge.starts_at_pole || edge.ends_at_pole);
  });
  std::vector<Chain> own(1);
  for (const Edge& edge : ring) {
    const bool is_at_pole = closes_pole && edge.starts_at_pole && edge.ends_at_pole;
    double done = 0;
    for (const auto& [from, to] : is_at_pole ? std::vector{std::pair{0.0, 1.0}} : edge.seams) {
      if (from > done) own.back().push_back({edge.at(done), edge.at(from), edge.segment.feature});
      own.emplace_back();
      done = std::max(done, to);
    }
    if (done < 1) own.back().push_back({edge.at(done), edge.segment.b, edge.segment.feature});
  }
  if (own.size() > 1) std::ranges::move(std::exchange(own.front(), {}), std::back_inserter(own.back()));
  std::erase_if(own, [](const Chain& chain) { return chain.empty(); });
  std::ranges::move(own, std::back_inserter(chains));
}

/// Goes on from the end of each chain with the one that starts nearest, across the seam, until that is its
/// own start.
Chain take_loop(std::vector<Chain>& chains) {
  Chain loop = std::move(chains.back());
  chains.pop_back();
  while (loop.back().b != loop.front().a) {
    const Segment last = loop.back();
    const auto gap_to = [&](const Chain& chain) { return norm1(chain.front().a - last.b); };
    const auto next = std::ranges::min_element(chains, {}, gap_to);
    const bool closes = next == chains.end() || gap_to(loop) <= gap_to(*next);
    const Point start = (closes ? loop : *next).front().a;
    if (start != last.b) loop.push_back({last.b, start, last.feature});
    if (closes) break;
    loop.insert(loop.end(), next->begin(), next->end());
    chains.erase(next);
  }
  return loop;
}

}  // namespace

ProjectedSeams::ProjectedSeams(const std::optional<Crs>& crs, bool is_planar) {
  if (crs && crs->kind == Crs::Kind::projected && crs->to_degrees && !is_planar) crs_ = &*crs;
}

/// Longitude leaps across the cut, and takes all values round a pole, so a few locations tell.
bool ProjectedSeams::is_far_from_cut(const Box& box) {
  if (far_from_cut_.holds(box)) return true;
  for (const double metres : {1e6, 1e4}) {
    const Box round = box.grown(metres / crs_->unit);
    std::vector<Point> locations;
    for (const Box& quarter : round.quarters())
      locations.insert(
          locations.end(),
          {quarter.low, quarter.high, {quarter.low.x, quarter.high.y}, {quarter.high.x, quarter.low.y}});
    if (!crs_->to_degrees(locations) || Box::around(locations).width() >= 120) continue;
    far_from_cut_ = round;
    return true;
  }
  return false;
}

std::vector<Polygon> ProjectedSeams::take_cut(std::vector<Polygon>& polygons) {
  if (crs_ == nullptr) return {};
  const auto is_whole = [&](const Polygon& polygon) {
    if (is_far_from_cut(Box::around(polygon.front()))) return true;
    return std::ranges::none_of(edges_of(*crs_, polygon.front(), false, 0, 0),
                                [](const Edge& edge) { return edge.cut.has_value(); });
  };
  if (std::ranges::all_of(polygons, is_whole)) return {};
  const auto first_cut = std::stable_partition(polygons.begin(), polygons.end(), is_whole);
  std::vector<Polygon> cut{std::make_move_iterator(first_cut), std::make_move_iterator(polygons.end())};
  polygons.erase(first_cut, polygons.end());
  return cut;
}

ProjectedSeams::Joined ProjectedSeams::join(const std::vector<Area::Part>& parts) const {
  if (parts.empty()) return {};
  std::vector<Edge> edges;
  std::vector<std::size_t> ring_starts{0};
  for (const auto& [polygon, feature] : parts) {
    for (const Ring& ring : polygon) {
      std::ranges::move(edges_of(*crs_, ring, &ring != polygon.data(), feature, ring_starts.size()),
                        std::back_inserter(edges));
      ring_starts.push_back(edges.size());
    }
  }
  mark_seams(edges, widest_gap_in_metres / crs_->unit);

  Joined joined;
  std::vector<Chain> chains;
  const auto edges_in = [&](std::size_t ring, std::size_t count) {
    return std::span{edges}.subspan(ring_starts[ring], ring_starts[ring + count] - ring_starts[ring]);
  };
  for (std::size_t first = 0; const Area::Part& part : parts) {
    const bool is_whole = std::ranges::all_of(edges_in(first, part.polygon.size()),
                                              [](const Edge& edge) { return edge.seams.empty(); });
    if (is_whole) joined.parts.push_back(part);
    for (const Ring& ring : part.polygon) {
      if (is_whole) append_ring(ring, part.feature, 0, joined.edges);
      if (!is_whole) append_chains(edges_in(first, 1), chains);
      ++first;
    }
  }
  std::vector<Area::Part> rings;
  while (!chains.empty()) {
    const Chain loop = take_loop(chains);
    Ring ring{loop.front().a};
    for (const Segment& edge : loop) ring.push_back(edge.b);
    rings.push_back({{std::move(ring)}, loop.front().feature});
    std::ranges::copy_if(loop, std::back_inserter(joined.edges),
                         [](const Segment& edge) { return edge.a != edge.b; });
  }
  std::ranges::move(nested(std::move(rings), Holes::clockwise), std::back_inserter(joined.parts));
  return joined;
}

void ProjectedSeams::join_in_place(std::vector<Polygon>& polygons) {
  const std::vector<Polygon> cut = take_cut(polygons);
  for (Area::Part& part : join(unnamed_parts(cut)).parts) polygons.push_back(std::move(part.polygon));
}

void CutPolygons::take(ProjectedSeams& seams, Shape& shape, FeatureId feature, double clearance) {
  for (Polygon& polygon : seams.take_cut(shape.polygons)) {
    parts_.push_back({std::move(polygon), feature});
    clearances_[feature] = clearance;
  }
}

void CutPolygons::add_joined(const ProjectedSeams& seams, bool are_solid, Obstacles& obstacles) const {
  ProjectedSeams::Joined joined = seams.join(parts_);
  for (const Segment& edge : joined.edges)
    obstacles.segments.push_back({edge.a, edge.b, edge.feature, clearances_.at(edge.feature)});
  if (are_solid) std::ranges::move(joined.parts, std::back_inserter(obstacles.solids));
}

}  // namespace sepcircle
