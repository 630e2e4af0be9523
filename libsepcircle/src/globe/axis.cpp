#include "globe/axis.h"

#include "axis/inset.h"
#include "axis/necks.h"
#include "axis/tracing.h"
#include "globe/areas/polygon_parts.h"
#include "globe/charts/axis_chart.h"
#include "globe/empty.h"
#include "work/errors.h"
#include "work/progress.h"

namespace sepcircle::globe {
namespace {

Vector3 sum_of_positions(std::span<const Arc> arcs) {
  Vector3 sum{};
  for (const Arc& arc : arcs) sum = sum + arc.a.position;
  return sum;
}

/// Edges along one geodesic sag apart on the chart, so a face that is no wider than that has no area.
bool has_area(const axis::Axis& found) {
  return std::ranges::any_of(found.graph.edges, [&](const axis::AxisEdge& edge) {
    return std::max(found.radius_at(edge.from), found.radius_at(edge.to)) > found.surface.max_error;
  });
}

void visit_axis_of(const Earth& earth, Region region, std::size_t ring_count, const Globe* obstacles,
                   const AxisOptions& options, double max_sag, const axis::VisitAxis& visit) {
  std::vector<Arc>& arcs = region.outline;
  const std::size_t outline_size = arcs.size();
  const std::optional<Point> middle = chart_middle_for(earth, sum_of_positions(arcs), region.area);
  if (!middle) throw std::runtime_error{"it covers too much of the Earth"};
  if (arcs.empty()) return;
  for (Arc& arc : arcs) arc.feature = within_outline;
  if (obstacles != nullptr) {
    const Box3 bounds = bounds_of(earth, region);
    obstacles->append_obstacles_near(bounds, patches_over_area(earth, region.area, bounds), options.ignored,
                                     arcs);
  }
  AxisChart chart{earth, *middle, arcs, axis::take_inset(arcs), max_sag};
  std::vector<Segment> segments;
  segments.reserve(arcs.size());
  chart.draw(0, outline_size, segments);
  const std::size_t drawn_size = segments.size();
  chart.draw(outline_size, arcs.size(), segments);
  const axis::PolygonWalls walls{std::move(segments), drawn_size, ring_count};
  chart.index(walls.all());
  const auto is_free = [&](const Disk& disk) {
    return obstacles == nullptr ||
           obstacles->admits(chart.chart().unproject(disk.rough_center()), options.ignored);
  };
  axis::Graph graph = walls.trace(is_free, 0);
  chart.drop_false_twigs(graph);
  const axis::Axis found{walls.all(), std::move(graph), chart};
  // A larger circle could touch one geodesic in two places.
  for (axis::Index node = 0; node < found.node_count(); ++node) {
    if (found.radius_at(node) >= earth.unbounded_radius())
      throw std::runtime_error{"it holds a circle as large as a hemisphere"};
  }
  if (has_area(found)) visit(found);
}

/// Adds the necks among the arcs that `is_wanted` takes. Faces are refused as a whole if `admits` is set.
void add_passages_about(const Point& middle, const Earth& earth, std::vector<Arc> arcs, double below,
                        const std::function<bool(const Point&)>& admits,
                        const std::function<bool(const Point&)>& is_wanted, std::vector<Neck>& necks) {
  if (arcs.empty()) return;
  AxisChart chart{earth, middle, arcs, axis::take_inset(arcs), below / 1000};
  std::vector<Segment> segments;
  chart.draw(0, arcs.size(), segments);
  // The walls are within 127 degrees of the middle, and a neck reaches 18 further. There the stretch is
  // under 12.
  const auto is_in_frame = axis::add_frame(segments, 12 * (below + 2 * chart.inset));
  SegmentSet walls{std::move(segments)};
  walls.hide_repeats();
  chart.index(walls);
  const auto is_admitted = [&](const Disk& disk) {
    return is_in_frame(disk) && (!admits || admits(chart.chart().unproject(disk.rough_center())));
  };
  axis::add_passages({walls, axis::trace(walls, {is_admitted}), chart}, below, is_wanted, necks);
}

}  // namespace

void for_each_axis(std::span<const Polygon> polygons, const Globe* obstacles, const AxisOptions& options,
                   double max_sag, const axis::VisitAxis& visit) {
  const Earth earth{options.ellipsoid.value_or(Ellipsoid{})};
  auto [parts, seams] = parts_with_seams(earth, polygons);
  const std::vector<std::vector<Area::Part>> groups = joined_by(seams, std::move(parts));
  for (std::size_t left = groups.size(); const std::vector<Area::Part>& group : groups) {
    const ProgressScope progress{one_of(left--)};
    Region region = region_of(earth, group, seams, options.clearance);
    const std::size_t rings = group.size() * group.front().polygon.size();
    visit_axis_of(earth, std::move(region), rings, obstacles, options, max_sag, visit);
  }
}

std::vector<Neck> passages_on_globe(const Globe& obstacles, double below) {
  const Earth& earth = obstacles.earth();
  const double widest = earth.in_proportion(2e6);
  if (below + obstacles.obstacles().max_clearance() > widest)
    throw error_of<std::length_error>("in degrees, passages with their clearances can be up to {:g} m wide",
                                      widest);
  const std::span<const Arc> arcs = obstacles.obstacles().arcs();
  const Vector3 sum = sum_of_positions(arcs);
  const Vector3 up = length(sum) > 0 ? sum * (1 / length(sum)) : Vector3{0, 0, 1};
  const auto admits = [&](const Point& location) { return obstacles.admits(location, {}); };
  std::vector<Neck> necks;
  if (std::ranges::all_of(arcs, [&](const Arc& arc) { return dot(arc.a.position, up) > 0; })) {
    add_passages_about(earth.from_sphere(up), earth, {arcs.begin(), arcs.end()}, below, admits, {}, necks);
    return necks;
  }
  // Each half of the Earth gets a chart of the obstacles that come near it. Those need not enclose anything.
  for (const double side : {1, -1}) {
    const ProgressScope progress{side > 0 ? 0.5 : 1};
    std::vector<Arc> near;
    std::ranges::copy_if(arcs, std::back_inserter(near), [&](const Arc& arc) {
      return side * dot(arc.a.position, up) > -(below + arc.clearance + arc.chord());
    });
    const auto is_wanted = [&](const Point& location) {
      return (dot(earth.locate(location).position, up) >= 0) == (side > 0) && admits(location);
    };
    add_passages_about(earth.from_sphere(up * side), earth, std::move(near), below, {}, is_wanted, necks);
  }
  return necks;
}

}  // namespace sepcircle::globe
