#include "axis/in_plane.h"

#include "axis/necks.h"
#include "diagram/inset.h"
#include "diagram/walls.h"
#include "geometry/convex_hull.h"
#include "work/progress.h"

namespace sepcircle::axis {
namespace {

/// An arc is taken as its chords alone. With its tangents too, each sliver between them would have an axis.
void add_chords(const Site& arc, FeatureId feature, std::vector<Segment>& segments, DrawnVertices& drawn) {
  const Site forward = precedes(*arc.from, *arc.to) ? arc : arc.reversed();
  const CircularArc round = CircularArc::of(forward);
  CurveBounds bounds;
  bounds.extend(*forward.from);
  round.draw(bounds, Drawing::fine);
  bounds.extend(*forward.to);
  const std::vector<Point>& chords = round.sweep > 0 ? bounds.left : bounds.right;
  drawn.add(chords, std::array{chords.front(), chords.back()}, false);
  for (std::size_t i = 1; i < chords.size(); ++i)
    segments.push_back({chords[i - 1], chords[i], feature, arc.weight});
}

std::vector<Segment> outline_of(const Polygon& polygon, double clearance) {
  std::vector<Segment> edges;
  edges.reserve(polygon.empty() ? 0 : polygon.front().size());
  for (const Ring& ring : polygon) append_ring(ring, within_outline, clearance, edges);
  return edges;
}

/// Appends the obstacles that meet a box. Returns the vertices with which it has drawn their arcs.
DrawnVertices add_obstacles(const ObstacleView& obstacles, const Box& box, std::vector<Segment>& walls) {
  DrawnVertices chords;
  const auto draw = [&](const Site& arc, FeatureId feature, std::vector<Segment>& segments) {
    add_chords(arc, feature, segments, chords);
  };
  std::ranges::copy(obstacles_meeting(obstacles, box, draw), std::back_inserter(walls));
  chords.sort();
  return chords;
}

/// Returns the walls' errors for a Metric.
std::vector<double> errors_of(std::span<const Segment> walls, const DrawnWalls& drawn,
                              const DrawnVertices& chords) {
  std::vector<double> errors;
  if (drawn.is_empty() && chords.is_empty()) return errors;
  for (const auto& [a, b, feature, clearance] : walls)
    errors.push_back(length_of(b - a) *
                     std::max(drawn.relative_error(feature, a, b), chords.relative_error(a, b)));
  return errors;
}

}  // namespace

void for_each_axis(std::span<const Polygon> polygons, const Plane* obstacles, const DrawnWalls& drawn,
                   const AxisOptions& options, const VisitAxis& visit) {
  std::function<bool(const Disk&)> is_free;
  if (obstacles != nullptr)
    is_free = [&](const Disk& disk) { return obstacles->admits(disk, options.ignored); };
  for (std::size_t left = polygons.size(); const Polygon& polygon : polygons) {
    const ProgressScope progress{one_of(left--)};
    std::vector<Segment> segments = outline_of(polygon, options.clearance);
    const std::size_t outline_size = segments.size();
    DrawnVertices chords;
    if (obstacles != nullptr) {
      Box bounds;
      for (const Ring& ring : polygon) bounds.add(Box::around(ring));
      chords = add_obstacles({&obstacles->obstacles(), options.ignored}, bounds, segments);
    }
    Metric plane{take_inset(segments)};
    plane.wall_errors = errors_of(segments, drawn, chords);
    const Walls walls{std::move(segments), outline_size, polygon.size()};
    const Axis found{walls.all(), walls.trace({.admits = is_free, .inset = plane.inset}), plane};
    if (!found.graph.edges.empty()) visit(found);
  }
}

std::vector<Neck> passages_in_plane(const Plane& obstacles, const DrawnVertices& drawn, double below) {
  const Box& bounds = obstacles.obstacles().tree().bounds();
  std::vector<Segment> segments;
  const DrawnVertices chords = add_obstacles({&obstacles.obstacles()}, bounds, segments);
  // No neck is longer than the obstacles are across, or than `below`, so the frame plays no part in any.
  below = std::min(below, 2 * (bounds.width() + bounds.height()));
  if (below == 0) return {};
  Metric plane{take_inset(segments)};
  plane.wall_errors = errors_of(segments, {drawn, drawn}, chords);
  const Walls walls{std::move(segments), 2 * (below + plane.inset)};
  const auto is_free = [&](const Disk& disk) { return obstacles.admits(disk, {}); };
  std::vector<Neck> necks;
  add_passages(
      {walls.all(), walls.trace({.admits = is_free, .finds_diameters = true, .inset = plane.inset}), plane},
      below, {}, necks);
  return necks;
}

}  // namespace sepcircle::axis
