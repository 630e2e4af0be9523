#include "axis/in_plane.h"

#include "axis/necks.h"
#include "axis/tracing.h"
#include "geometry/convex_hull.h"
#include "plane/inscribed.h"
#include "work/progress.h"

namespace sepcircle::axis {
namespace {

/// An arc is taken as its chords alone. With its tangents too, each sliver between them would have an axis.
void add_chords(const Site& arc, FeatureId feature, std::vector<Segment>& segments) {
  const Site forward = precedes(*arc.from, *arc.to) ? arc : arc.reversed();
  const CircularArc round = CircularArc::of(forward);
  CurveBounds bounds;
  bounds.extend(*forward.from);
  round.draw(bounds, Drawing::fine);
  bounds.extend(*forward.to);
  const std::vector<Point>& chords = round.sweep > 0 ? bounds.left : bounds.right;
  for (std::size_t i = 1; i < chords.size(); ++i)
    segments.push_back({chords[i - 1], chords[i], feature, arc.weight});
}

std::vector<Segment> outline_of(const Polygon& polygon, double clearance) {
  std::vector<Segment> edges;
  edges.reserve(polygon.empty() ? 0 : polygon.front().size());
  for (const Ring& ring : polygon) append_ring(ring, within_outline, clearance, edges);
  return edges;
}

}  // namespace

void for_each_axis(std::span<const Polygon> polygons, const Plane* obstacles, const AxisOptions& options,
                   const VisitAxis& visit) {
  const Surface plane;
  for (std::size_t left = polygons.size(); const Polygon& polygon : polygons) {
    const ProgressScope progress{one_of(left--)};
    std::vector<Segment> edges = outline_of(polygon, options.clearance);
    const PackedTree::Order order = order_for_rings(polygon.size(), edges.size());
    const SegmentSet rings{std::move(edges), order};
    std::optional<SegmentSet> with_obstacles;
    if (obstacles != nullptr) {
      std::vector<Segment> near =
          obstacles_meeting({&obstacles->obstacles(), options.ignored}, rings.tree().bounds(), add_chords);
      near.insert(near.begin(), rings.segments().begin(), rings.segments().end());
      if (near.size() > rings.size()) with_obstacles.emplace(std::move(near)).hide_repeats();
    }
    const SegmentSet& walls = with_obstacles ? *with_obstacles : rings;
    const auto admits = [&](const Disk& disk) {
      return is_within_rings(rings, disk) &&
             (obstacles == nullptr || obstacles->admits(disk, options.ignored));
    };
    Graph graph = trace(walls, {admits, !with_obstacles && options.clearance == 0});
    if (!graph.edges.empty()) visit(Axis{walls, std::move(graph), plane});
  }
}

std::function<bool(const Disk&)> add_frame(const Box& frame, std::vector<Segment>& walls) {
  append_ring({frame.low, {frame.high.x, frame.low.y}, frame.high, {frame.low.x, frame.high.y}},
              within_outline, 0, walls);
  return [frame](const Disk& disk) { return frame.holds({disk.rough_center(), disk.rough_center()}); };
}

std::vector<Neck> passages_in_plane(const Plane& obstacles, double below) {
  const Box& bounds = obstacles.obstacles().tree().bounds();
  std::vector<Segment> segments = obstacles_meeting({&obstacles.obstacles()}, bounds, add_chords);
  // No neck is longer than the obstacles are across, or than `below`, so the frame plays no part in any.
  below = std::min(below, 2 * (bounds.width() + bounds.height()));
  if (below == 0) return {};
  const auto is_in_frame = add_frame(bounds.grown(2 * below), segments);
  SegmentSet walls{std::move(segments)};
  walls.hide_repeats();
  const auto admits = [&](const Disk& disk) { return is_in_frame(disk) && obstacles.admits(disk, {}); };
  const Surface plane;
  std::vector<Neck> necks;
  add_passages({walls, trace(walls, {.admits = admits, .finds_diameters = true}), plane}, below, {}, necks);
  return necks;
}

}  // namespace sepcircle::axis
