#include "axis/in_plane.h"

#include "axis/inset.h"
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

PolygonWalls::PolygonWalls(std::vector<Segment> walls, std::size_t outline_size, std::size_t ring_count)
    : rings_{walls.size() == outline_size ? std::exchange(walls, {})
                                          : std::vector(walls.data(), walls.data() + outline_size),
             order_for_rings(ring_count, outline_size)} {
  if (walls.empty()) return;
  // Without a frame, each try outside a long straight side would meet all of that side.
  add_frame(walls, rings_.tree().bounds().width() + rings_.tree().bounds().height());
  with_obstacles_.emplace(std::move(walls)).hide_repeats();
}

Graph PolygonWalls::trace(const std::function<bool(const Disk&)>& is_free, double inset) const {
  const auto admits = [&](const Disk& disk) {
    return is_within_rings(rings_, disk) && (!is_free || is_free(disk));
  };
  return axis::trace(all(), {.admits = admits, .is_plain_polygon = !with_obstacles_, .inset = inset});
}

void for_each_axis(std::span<const Polygon> polygons, const Plane* obstacles, const AxisOptions& options,
                   const VisitAxis& visit) {
  std::function<bool(const Disk&)> is_free;
  if (obstacles != nullptr)
    is_free = [&](const Disk& disk) { return obstacles->admits(disk, options.ignored); };
  for (std::size_t left = polygons.size(); const Polygon& polygon : polygons) {
    const ProgressScope progress{one_of(left--)};
    std::vector<Segment> segments = outline_of(polygon, options.clearance);
    const std::size_t outline_size = segments.size();
    if (obstacles != nullptr) {
      Box bounds;
      for (const Ring& ring : polygon) bounds.add(Box::around(ring));
      std::ranges::copy(obstacles_meeting({&obstacles->obstacles(), options.ignored}, bounds, add_chords),
                        std::back_inserter(segments));
    }
    const Surface plane{take_inset(segments)};
    const PolygonWalls walls{std::move(segments), outline_size, polygon.size()};
    const Axis found{walls.all(), walls.trace(is_free, plane.inset), plane};
    if (!found.graph.edges.empty()) visit(found);
  }
}

std::function<bool(const Disk&)> add_frame(std::vector<Segment>& walls, double margin) {
  Box frame;
  for (const Segment& wall : walls) frame.add(Box::around(wall));
  frame = frame.grown(margin);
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
  const Surface plane{take_inset(segments)};
  const auto is_in_frame = add_frame(segments, 2 * (below + plane.inset));
  SegmentSet walls{std::move(segments)};
  walls.hide_repeats();
  const auto admits = [&](const Disk& disk) { return is_in_frame(disk) && obstacles.admits(disk, {}); };
  std::vector<Neck> necks;
  add_passages(
      {walls, trace(walls, {.admits = admits, .finds_diameters = true, .inset = plane.inset}), plane}, below,
      {}, necks);
  return necks;
}

}  // namespace sepcircle::axis
