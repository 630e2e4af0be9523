#include "globe/axis.h"

#include "axis/necks.h"
#include "diagram/inset.h"
#include "diagram/walls.h"
#include "globe/areas/polygon_parts.h"
#include "globe/charts/axis_chart.h"
#include "globe/empty.h"
#include "globe/geodesy/closest_point.h"
#include "work/errors.h"
#include "work/progress.h"

namespace sepcircle::globe {
namespace {

Vector3 sum_of_positions(std::span<const Geodesic> geodesics) {
  Vector3 sum{};
  for (const Geodesic& geodesic : geodesics) sum = sum + geodesic.a.position;
  return sum;
}

/// Edges along one geodesic sag apart on the chart, so a face that is no wider than that has no area.
bool has_area(const axis::Axis& found) {
  return std::ranges::any_of(found.graph.edges, [&](const GraphEdge& edge) {
    return std::max(found.radius_at(edge.from), found.radius_at(edge.to)) > found.error_at(edge.from);
  });
}

/// So large a circle could touch one geodesic in two places. A chart's radius is up to 1% off there, so the
/// true one decides.
bool holds_hemisphere(const axis::Axis& found, const Earth& earth, std::span<const Geodesic> walls,
                      double inset) {
  Place widest;
  for (Index node = 0; node < found.node_count(); ++node)
    widest = std::ranges::max(widest, found.place_of(node), {}, &Place::radius);
  if (widest.radius < 0.99 * earth.unbounded_radius()) return false;
  const Viewpoint center{earth, widest.location};
  return widest.radius >= earth.unbounded_radius() || std::ranges::all_of(walls, [&](const Geodesic& wall) {
           return exact_closest_point(earth, center, wall).distance - wall.clearance - inset >=
                  earth.unbounded_radius();
         });
}

using IsFree = std::function<bool(const Point&)>;

/// Traces the faces whose locations are free, or all if `is_free` is unset. A circle that is no larger than
/// the chart's error may lie on the wrong side of a wall, so its face is traced in any case and then judged
/// by its largest circle.
Graph trace_on(AxisChart& chart, const Walls& walls, const IsFree& is_free) {
  chart.index(walls.all());
  if (!is_free) return walls.trace({});
  const auto is_clear = [&](const Point& center) { return is_free(chart.chart().unproject(center)); };
  std::atomic<bool> has_doubt = false;
  const auto admits = [&](const Disk& disk) {
    if (disk.rough_radius() > chart.max_error * chart.chart().stretch_at(disk.rough_center()))
      return is_clear(disk.rough_center());
    has_doubt = true;
    return true;
  };
  Graph graph = walls.trace({admits});
  if (has_doubt) keep_parts(graph, [&](const EmptyCircle& largest) { return is_clear(largest.center); });
  return graph;
}

void visit_axis_of(const Earth& earth, Region region, std::size_t ring_count, const Globe* obstacles,
                   const axis::DrawnWalls& drawn, const AxisOptions& options, double max_sag,
                   const axis::VisitAxis& visit) {
  std::vector<Geodesic>& geodesics = region.outline;
  const std::size_t outline_size = geodesics.size();
  // The positions along a great circle cancel, and what rounding leaves of them may point at that circle
  // itself.
  const Vector3 sum = sum_of_positions(geodesics);
  const Vector3 towards = length(sum) > earth.radius() / 1000 ? sum : Vector3{0.31, 0.23, 0.92};
  const std::optional<Point> middle = chart_middle_for(earth, towards, region.area);
  if (!middle) throw std::runtime_error{"it covers too much of the Earth"};
  if (geodesics.empty()) return;
  for (Geodesic& geodesic : geodesics) geodesic.feature = within_outline;
  if (obstacles != nullptr) {
    const Box3 bounds = bounds_of(earth, region);
    obstacles->append_obstacles_near(bounds, patches_over_area(earth, region.area, bounds), options.ignored,
                                     geodesics);
  }
  AxisChart chart{earth, *middle, geodesics, take_inset(geodesics), max_sag};
  std::vector<Segment> segments;
  segments.reserve(geodesics.size());
  chart.draw(0, outline_size, segments);
  const std::size_t drawn_size = segments.size();
  chart.draw(outline_size, geodesics.size(), segments);
  chart.note_drawn(drawn);
  const Walls walls{std::move(segments), drawn_size, ring_count};
  IsFree is_free;
  if (obstacles != nullptr)
    is_free = [&](const Point& location) { return obstacles->admits(location, options.ignored); };
  Graph graph = trace_on(chart, walls, is_free);
  chart.drop_false_twigs(graph);
  const axis::Axis found{walls.all(), std::move(graph), chart};
  if (holds_hemisphere(found, earth, geodesics, chart.inset))
    throw std::runtime_error{"it holds a circle as large as a hemisphere"};
  if (has_area(found)) visit(found);
}

/// Adds the necks among the geodesics that `is_wanted` takes. Faces are refused as a whole if `admits` is
/// set.
void add_passages_about(const Point& middle, const Earth& earth, std::vector<Geodesic> geodesics,
                        const DrawnVertices& drawn, double below, const IsFree& admits,
                        const std::function<bool(const Point&)>& is_wanted, std::vector<Neck>& necks) {
  if (geodesics.empty()) return;
  AxisChart chart{earth, middle, geodesics, take_inset(geodesics), below / 1000};
  std::vector<Segment> segments;
  chart.draw(0, geodesics.size(), segments);
  chart.note_drawn({drawn, drawn});
  // The walls are within 127 degrees of the middle, and a neck reaches 18 further. There the stretch is
  // under 12.
  const Walls walls{std::move(segments), 12 * (below + 2 * chart.inset)};
  axis::add_passages({walls.all(), trace_on(chart, walls, admits), chart}, below, is_wanted, necks);
}

}  // namespace

void for_each_axis(std::span<const Polygon> polygons, const Globe* obstacles, const axis::DrawnWalls& drawn,
                   const AxisOptions& options, double max_sag, const axis::VisitAxis& visit) {
  const Earth earth{options.ellipsoid.value_or(Ellipsoid{})};
  auto [parts, seams] = parts_with_seams(earth, polygons);
  const std::vector<std::vector<Area::Part>> groups = joined_by(seams, std::move(parts));
  for (std::size_t left = groups.size(); const std::vector<Area::Part>& group : groups) {
    const ProgressScope progress{one_of(left--)};
    Region region = region_of(earth, group, seams, options.clearance);
    const std::size_t rings = group.size() * group.front().polygon.size();
    visit_axis_of(earth, std::move(region), rings, obstacles, drawn, options, max_sag, visit);
  }
}

std::vector<Neck> passages_on_globe(const Globe& obstacles, const DrawnVertices& drawn, double below) {
  const Earth& earth = obstacles.earth();
  const double widest = earth.in_proportion(2e6);
  if (below + obstacles.obstacles().max_clearance() > widest)
    throw error_of<std::length_error>("in degrees, passages with their clearances can be up to {:g} m wide",
                                      widest);
  const std::span<const Geodesic> geodesics = obstacles.obstacles().geodesics();
  const Vector3 sum = sum_of_positions(geodesics);
  const Vector3 up = length(sum) > 0 ? sum * (1 / length(sum)) : Vector3{0, 0, 1};
  const auto admits = [&](const Point& location) { return obstacles.admits(location, {}); };
  std::vector<Neck> necks;
  if (std::ranges::all_of(geodesics,
                          [&](const Geodesic& geodesic) { return dot(geodesic.a.position, up) > 0; })) {
    add_passages_about(earth.from_sphere(up), earth, {geodesics.begin(), geodesics.end()}, drawn, below,
                       admits, {}, necks);
    return necks;
  }
  // Each half of the Earth gets a chart of the obstacles that come near it. Those need not enclose anything.
  for (const double side : {1, -1}) {
    const ProgressScope progress{side > 0 ? 0.5 : 1};
    std::vector<Geodesic> near;
    std::ranges::copy_if(geodesics, std::back_inserter(near), [&](const Geodesic& geodesic) {
      return side * dot(geodesic.a.position, up) > -(below + geodesic.clearance + geodesic.chord());
    });
    const auto is_wanted = [&](const Point& location) {
      return (dot(earth.locate(location).position, up) >= 0) == (side > 0) && admits(location);
    };
    add_passages_about(earth.from_sphere(up * side), earth, std::move(near), drawn, below, {}, is_wanted,
                       necks);
  }
  return necks;
}

}  // namespace sepcircle::globe
