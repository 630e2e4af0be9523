#include "globe/zones.h"

#include "geometry/convex_hull.h"
#include "globe/areas/hull.h"
#include "globe/areas/seams.h"
#include "globe/charts/zone_chart.h"
#include "globe/drawing/map_chains.h"
#include "globe/drawing/map_polygons.h"
#include "globe/geodesy/closest_point.h"
#include "globe/globe.h"
#include "work/errors.h"
#include "zones/border_pen.h"

namespace sepcircle::globe {
namespace {

class RoundGround final : public zones::Ground {
 public:
  RoundGround(const Earth& earth, std::optional<double> tolerance) : earth_{earth}, tolerance_{tolerance} {}

  [[nodiscard]] std::unique_ptr<zones::Sheet> sheet_for(std::span<const Shape> features, double max_distance,
                                                        const overlay::Chains* region) const override {
    return zone_chart_for(earth_, features, max_distance, region, tolerance_);
  }

  void add_line(std::span<const Point> line, const overlay::Marks& marks,
                overlay::Chains& chains) const override {
    overlay::Chains own;
    add_straightened(line, marks, own);
    chains.append(cut_at_antimeridian(own), std::identity{});
  }

  void add_polygon(const Polygon& given, const overlay::Marks& marks,
                   overlay::Chains& chains) const override {
    Polygon polygon = closed_through_poles(given);
    overlay::Chains rings;
    for (Ring& ring : polygon) {
      if (!ring.empty()) ring.push_back(Point{ring.front()});
      add_straightened(ring, marks, rings);
    }
    overlay::Chains cut = cut_at_antimeridian(rings);
    if (cut.size() > rings.size() || may_have_seam(polygon)) {
      // No edge is likely to pass as near to this location as it is drawn off its course.
      const Point probe{-123.456789, 89.987654};
      const Disk dot = dot_at(probe);
      RayParity parity{dot};
      for (overlay::Index chain = 0; chain < cut.size(); ++chain) {
        for (std::size_t i = 1; i < cut[chain].size(); ++i)
          parity.count(Segment{cut[chain][i - 1], cut[chain][i]});
      }
      if (parity.is_held() != GeodesicArea{earth_, std::vector<Area::Part>{{polygon}}}.holds(probe))
        add_map_frame(marks.left, cut);
    }
    chains.append(cut, std::identity{});
  }

  /// The zone that holds the north pole comes out with the whole map's area too little. So does the ground
  /// that is in no zone, whose area is what the others leave.
  [[nodiscard]] overlay::Chains closed(overlay::Chains borders, overlay::Label sole_owner) const override {
    borders = cut_at_antimeridian(borders);
    std::vector<double> areas(1);  // The first is for no label.
    for (overlay::Index chain = 0; chain < borders.size(); ++chain) {
      const std::span<const Point> line = borders[chain];
      double area = 0;
      for (std::size_t i = 1; i < line.size(); ++i)
        area += (line[i - 1].x - line[i].x) * (line[i - 1].y + line[i].y);
      const auto [left, right] = std::pair{borders.marks[chain].left + 1, borders.marks[chain].right + 1};
      areas.resize(std::max<std::size_t>({areas.size(), left + 1, right + 1}));
      areas[left] += area;
      areas[right] -= area;
    }
    const auto least = std::ranges::min_element(areas);
    const overlay::Label at_pole =
        *least < 0 ? static_cast<overlay::Label>(least - areas.begin()) - 1 : sole_owner;
    if (at_pole != overlay::none) add_map_frame(at_pole, borders);
    return borders;
  }

  [[nodiscard]] Box box_round(std::span<const Shape> /*features*/, double /*distance*/) const override {
    return {{-180, -90}, {180, 90}};
  }

  [[nodiscard]] std::vector<overlay::Seam> seams_of(const overlay::RoundedMap& map) const override {
    return seams_at_antimeridian(map);
  }

  /// The chart rounds the features, which breaks ties, and nothing is drawn on it more finely than to 1 mm.
  [[nodiscard]] bool is_junction(std::span<const Point> border) const override {
    const Vector3 start = earth_.locate(border.front()).position;
    return std::ranges::all_of(border, [&](const Point& point) {
      return length(earth_.locate(point).position - start) < earth_.in_proportion(1e-3);
    });
  }

  [[nodiscard]] std::optional<zones::Hull> hull_of(std::span<const Shape> features) const override {
    std::vector<Point> points;
    zones::for_each_vertex(features,
                           [&](const Point& point, overlay::Label /*owner*/) { points.push_back(point); });
    const std::vector<Location> outer = outer_locations(earth_, points);
    if (outer.size() == 1) return zones::Hull{{points.front()}, 0};
    const std::optional<Circle> circle = enclosing_of(earth_, outer, 0);
    if (!circle) return std::nullopt;
    const std::vector<Geodesic> outline = globe::hull_of(earth_, outer, circle->center).outline;
    std::vector<Location> corners{outline.front().a};
    for (const Geodesic& geodesic : outline) corners.push_back(geodesic.b);
    const auto [one, other] = zones::furthest_pair(corners.size(), [&](std::size_t a, std::size_t b) {
      return length(corners[a].position - corners[b].position);
    });
    zones::Hull hull{{}, earth_.distance(corners[one].degrees, corners[other].degrees)};
    for (const Location& corner : corners) hull.ring.push_back(corner.degrees);
    // Two features give a line, whose way back must cancel its way there.
    if (corners.back().position != corners.front().position)
      std::transform(corners.rbegin(), corners.rend(), std::back_inserter(hull.ring),
                     [](const Location& own) { return own.degrees; });
    return hull;
  }

  [[nodiscard]] double area_of(const Ring& ring) const override { return area_on_map(earth_, ring); }

  [[nodiscard]] double distance_between(const Point& point, const Segment& segment) const override {
    return exact_closest_point(earth_, {earth_, point}, {earth_.locate(segment.a), earth_.locate(segment.b)})
        .distance;
  }

 private:
  /// An edge gets the same vertices whichever way it runs.
  void add_straightened(std::span<const Point> line, const overlay::Marks& marks,
                        overlay::Chains& chains) const {
    if (!line.empty()) chains.start(line.front(), marks);
    Ring edge;
    for (std::size_t i = 1; i < line.size(); ++i) {
      const auto& [from, to] = std::minmax(line[i - 1], line[i], precedes);
      const double chord = length(earth_.locate(from).position - earth_.locate(to).position);
      const double tolerance = std::min(zones::straightening * chord, tolerance_.value_or(infinity));
      edge.clear();
      append_straightened(earth_, from, to, std::max(tolerance, earth_.in_proportion(1e-3)), edge);
      // The way to a pole is a meridian, whatever longitude the pole is given.
      if (std::abs(from.y) >= 90) edge.insert(edge.begin() + 1, {edge.size() > 1 ? edge[1].x : to.x, from.y});
      if (std::abs(to.y) >= 90) edge.push_back({edge.back().x, to.y});
      edge.push_back(to);
      if (from != line[i - 1]) std::ranges::reverse(edge);
      for (const Point& point : edge) chains.extend(point);
    }
  }

  const Earth& earth_;
  std::optional<double> tolerance_;
};

}  // namespace

Zones zones_on_globe(std::span<const Shape> features, const ZoneOptions& options) {
  const Earth earth{options.ellipsoid.value_or(Ellipsoid{})};
  // Past a quarter turn, circles shrink again as they move away between two features.
  const double furthest = 0.99 * earth.unbounded_radius();
  if (options.max_distance != no_limit && options.max_distance > furthest)
    throw error_of<std::length_error>("in degrees, the distance at which zones stop can be up to {:g} m",
                                      furthest);
  return zones::share_out(RoundGround{earth, options.tolerance}, features, options);
}

}  // namespace sepcircle::globe
