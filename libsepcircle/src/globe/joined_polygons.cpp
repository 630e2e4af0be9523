/// The polygons are joined on one chart. Their own vertices come back as they were given, so only the places
/// where edges cross bear the chart's error.
#include "globe/joined_polygons.h"

#include <boost/container_hash/hash.hpp>
#include <unordered_map>
#include "geometry/bounding_shapes.h"
#include "globe/areas/geodesic_area.h"
#include "globe/areas/seams.h"
#include "globe/charts/drawn_apart.h"

namespace sepcircle::globe {
namespace {

constexpr const char* too_much_ground =
    "the polygons cover too much of the Earth to be joined: split the group";

Point middle_for(const Earth& earth, std::span<const Polygon> polygons) {
  Vector3 sum{};
  for (const Segment& edge : with_edges({}, polygons, 0, 0)) sum = sum + earth.to_sphere(edge.a);
  const std::optional<Point> middle = chart_middle_for(earth, sum, {earth, unnamed_parts(polygons)});
  if (!middle) throw std::runtime_error{too_much_ground};
  return *middle;
}

/// Polygons on a chart, and the way back from it.
class ChartedPolygons {
 public:
  /// Gaps will be closed up to `bridge`, or up to four sags.
  ChartedPolygons(const Earth& earth, std::span<const Polygon> polygons, double bridge)
      : chart{earth, middle_for(earth, polygons), Chart::Extent::global} {
    double reach = earth.in_proportion(1);
    for (const Segment& edge : with_edges({}, polygons, 0, 0)) {
      const Point point = chart.project(edge.a);
      locations_[{point.x, point.y}] = edge.a;
      reach = std::max(reach, std::min(std::sqrt(dot(point, point)), 4 * earth.radius()));
    }
    // The sag allowed is the promised accuracy, with 0.1 mm in place of its 1 mm.
    sag = earth.in_proportion(1e-4) + 1e-9 * reach;
    // A geodesic of length l sags by l^2 d / (16 a^2), and by l^2 e^2 / (16 a) more on the ellipsoid.
    const double step =
        earth.radius() * std::sqrt(16 * sag / (reach + earth.eccentricity_squared() * earth.radius()));
    flat = drawn_apart(earth, chart, polygons, step, std::max(bridge, 4 * sag));
    for (const Segment& edge : with_edges({}, flat, 0, 0)) locations_.try_emplace({edge.a.x, edge.a.y});
  }

  [[nodiscard]] Ring lifted(const Ring& drawn) const {
    Ring ring;
    for (const Point& point : drawn) {
      const auto known = locations_.find({point.x, point.y});
      const std::optional<Point> location =
          known == locations_.end() ? chart.unproject(point) : known->second;
      if (location) ring.push_back(*location);
    }
    return ring;
  }

  Chart chart;
  std::vector<Polygon> flat;
  double sag = 0;  ///< Where it matters, no edge is drawn further off than this.

 private:
  // The vertices that were added along edges have no location here, and are dropped again.
  std::unordered_map<std::pair<double, double>, std::optional<Point>, boost::hash<std::pair<double, double>>>
      locations_;
};

}  // namespace

JoinedPolygons join_on_globe(const Earth& earth, std::span<const Polygon> polygons,
                             const DrawnVertices& drawn, double bridge, Gaps gaps) {
  std::vector<Polygon> closed;
  std::ranges::transform(polygons, std::back_inserter(closed), closed_through_poles);
  const ChartedPolygons charted{earth, closed, bridge};
  const auto joined_across = [&](double width, Gaps chosen) {
    // Degrees are far coarser than the chart near its middle, and would make finer detail cross itself.
    PlanarJoin join{.gaps = chosen, .least_detail = earth.min_radius()};
    if (width > 0)
      join.width_at = [&](const Point& point) { return width * charted.chart.stretch_at(point); };
    if (!drawn.is_empty()) {
      join.relative_error = [&](const Point& from, const Point& to) {
        const Ring ends = charted.lifted({from, to});
        return ends.empty() ? 0 : drawn.relative_error(ends.front(), ends.back());
      };
    }
    return join_in_plane(charted.flat, join);
  };
  JoinedPolygons joined = joined_across(bridge, gaps);
  // Drawing alone can open a crack of two sags, where a vertex lies on another polygon's edge.
  if (joined.crack && bridge / (gaps == Gaps::all ? 1 : 10) < 4 * charted.sag)
    joined = joined_across(4 * charted.sag, Gaps::all);

  for (Polygon& polygon : joined.polygons) {
    for (Ring& ring : polygon) ring = charted.lifted(ring);
  }
  if (joined.crack) joined.crack = charted.chart.unproject(*joined.crack);
  if (GeodesicArea{earth, unnamed_parts(joined.polygons)}.holds(antipode_of(charted.chart.middle())))
    throw std::runtime_error{too_much_ground};
  return joined;
}

}  // namespace sepcircle::globe
