#include "globe/charts/zone_chart.h"

#include <numbers>

#include "geometry/convex_hull.h"
#include "globe/areas/geodesic_area.h"
#include "globe/areas/seams.h"
#include "globe/charts/chart_choice.h"
#include "globe/charts/chart_metric.h"
#include "globe/geodesy/degrees.h"
#include "work/stop.h"

namespace sepcircle::globe {
namespace {

using zones::Chains;
using zones::Label;
using zones::Marks;

/// Each wall is its own geodesic.
class WallMetric final : public ChartMetric {
 public:
  using ChartMetric::ChartMetric;

 private:
  [[nodiscard]] std::optional<Geodesic> geodesic_at(std::uint32_t slot) const override {
    const Segment& wall = (*walls_)[slot];
    return Geodesic{earth_.locate(chart_.unproject(wall.a)), earth_.locate(chart_.unproject(wall.b)), 0, 0,
                    walls_->number(slot)};
  }

  /// A border that passes its junction comes back the same way, and the two stretches cancel.
  [[nodiscard]] std::vector<std::uint32_t> rivals_of(const EmptyCircle& /*circle*/,
                                                     double /*error*/) const override {
    return {};
  }
};

class ZoneChart final : public zones::Sheet {
 public:
  ZoneChart(const Earth& earth, const ChartPlan& plan, double max_sag)
      : earth_{earth},
        metric_{earth, plan.middle, 0},
        diameter_{2 * earth.scale_at(plan.middle.y)},
        frame_size_{diameter_ / std::tan(plan.frame_angle / 2)},
        furthest_{diameter_ / std::tan(plan.clear_angle / 2)},
        max_sag_{max_sag},
        tests_antipode_{!plan.is_outside} {
    frame_owner = plan.frame_owner;
    least_tolerance = earth.in_proportion(1e-3);
  }

  /// Returns false if a feature comes too near the antipode.
  bool draw(std::span<const Shape> shapes) {
    features.add(shapes, *this);
    features.chains.add_ring(zones::frame_of(frame(), vertices_.size()), {.tag = frame_owner});
    std::ranges::stable_sort(vertices_, precedes, &Vertex::point);
    return fits_;
  }

  void add_line(std::span<const Point> line, const Marks& marks, Chains& chains) {
    if (line.empty()) return;
    chains.start(drawn(earth_.locate(line.front())), marks);
    for (const Point& location : line.subspan(1)) add_edge(location, chains);
  }

  void add_polygon(const Polygon& given, const Marks& marks, Chains& chains) {
    const std::optional<Polygon> closed =
        may_have_seam(given) ? std::optional{closed_through_poles(given)} : std::nullopt;
    const Polygon& polygon = closed ? *closed : given;
    for (const Ring& ring : polygon) {
      add_line(ring, marks, chains);
      if (!ring.empty()) add_edge(ring.front(), chains);
    }
    if (tests_antipode_ && holds_antipode(polygon)) chains.add_ring(zones::ring_of(frame()), {marks.left});
  }

  [[nodiscard]] const Metric& metric() const override { return metric_; }

  void index(const SegmentSet& walls) override {
    metric_.index(walls);
    metric_.wall_errors.resize(walls.size());
    for (std::uint32_t slot = 0; slot < walls.size(); ++slot) {
      const Segment& wall = walls[slot];
      metric_.wall_errors[walls.number(slot)] =
          2 * sag_of(wall.a, wall.b, length_of(wall.b - wall.a) / chart().stretch_at(wall.a));
    }
  }

  [[nodiscard]] Place place_at(const Point& vertex) const override {
    const auto found = std::ranges::lower_bound(vertices_, vertex, precedes, &Vertex::point);
    return place_of(
        found != vertices_.end() && found->point == vertex ? found->location : chart().unproject(vertex), 0);
  }

  /// The chart keeps angles, so the azimuth is that of the direction's image on the sphere.
  [[nodiscard]] Place place_from(const Point& point, const Point& direction, double distance) const override {
    const Vector3 up = chart().lift(point);
    const Vector3 way =
        chart().across(direction.x, direction.y) - (chart().up() + up) * (dot(point, direction) / diameter_);
    const Point location = earth_.from_sphere(up);
    const Vector2 outward = unit_at(location.x);
    const Vector3 east{-outward.y, outward.x, 0};
    return place_of(
        earth_.travel(location, GeographicLib::Math::atan2d(dot(way, east), dot(way, cross(up, east))),
                      distance),
        distance);
  }

  /// In units of the diameter, (to - from) / (1 + conj(from) to) turns the sphere so that `from` is in the
  /// middle.
  [[nodiscard]] Point way_between(const Point& from, const Point& to) const override {
    const Point step = to - from;
    const Point divisor{diameter_ + dot(from, to) / diameter_, cross(from, to) / diameter_};
    return moved_by({}, {dot(step, divisor), cross(divisor, step)}, 1 / dot(divisor, divisor));
  }

  /// The largest such circle leads straight away from the middle. A wall adds its length, which is less than
  /// the twentieth of its distance from the antipode that is allowed here, and the ellipsoid under one per
  /// cent.
  [[nodiscard]] double bound_on_limit(const Point& point) const override {
    const double near = std::atan(length_of(point) / diameter_);
    const double left = 0.95 * (std::numbers::pi / 2 - near);
    const double width = 2.04 * limit / diameter_;
    return width >= left ? infinity : diameter_ / 2 * (1 / std::tan(left - width) - 1 / std::tan(left));
  }

 private:
  struct Vertex {
    Point point;
    Point location;
  };

  [[nodiscard]] const Chart& chart() const { return metric_.chart(); }
  [[nodiscard]] Box frame() const { return {{-frame_size_, -frame_size_}, {frame_size_, frame_size_}}; }

  [[nodiscard]] Place place_of(const Point& location, double radius) const {
    const auto [x, y, z] = earth_.locate(location).position;
    return {location, {x, y, z}, radius};
  }

  [[nodiscard]] double sag_of(const Point& a, const Point& b, double chord) const {
    return std::max(metric_.bend_at(a), metric_.bend_at(b)) * chord * chord / 8;
  }

  Point drawn(const Location& location) {
    last_ = location;
    const Point point = vertices_.emplace_back(Vertex{chart().project(location), location.degrees}).point;
    fits_ = fits_ && length_of(point) < furthest_;
    return point;
  }

  void add_edge(const Point& to, Chains& chains) {
    check_stop();
    way_.clear();
    earth_.append_densified(last_.degrees, to, earth_.in_proportion(Geodesic::longest), way_);
    way_.push_back(to);
    for (const Point& location : std::span{way_}.subspan(1)) {
      const Geodesic geodesic{last_, earth_.locate(location)};
      add_geodesic(geodesic, drawn(geodesic.b), chains);
      last_ = geodesic.b;
    }
  }

  /// Near the antipode a wall must keep well to its side of that, so its sag is also a small part of its
  /// distance.
  void add_geodesic(const Geodesic& geodesic, const Point& end, Chains& chains) {
    const Point start = chains.points.back();
    const double from_antipode =
        diameter_ * diameter_ / std::max({length_of(start), length_of(end), diameter_});
    if (!fits_ || sag_of(start, end, geodesic.chord()) <= std::min(max_sag_, from_antipode / 4096))
      return chains.extend(end);
    const Location middle = middle_of(earth_, geodesic);
    add_geodesic({geodesic.a, middle}, drawn(middle), chains);
    add_geodesic({middle, geodesic.b}, end, chains);
  }

  [[nodiscard]] bool holds_antipode(const Polygon& polygon) const {
    const Point antipode = antipode_of(chart().middle());
    Box box;
    for (const Ring& ring : polygon) box.add(Box::around(ring));
    if (box.is_empty() ||
        (box.width() < 180 && std::abs(turn_between(box.center().x, antipode.x)) > box.width()))
      return false;
    return GeodesicArea{earth_, std::vector<Area::Part>{{polygon}}}.holds(antipode);
  }

  const Earth& earth_;
  WallMetric metric_;
  double diameter_;
  double frame_size_;
  double furthest_;  // No feature may be further from the middle.
  double max_sag_;
  bool tests_antipode_;
  bool fits_ = true;
  Location last_;
  std::vector<Point> way_;
  std::vector<Vertex> vertices_;
};

}  // namespace

std::unique_ptr<zones::Sheet> zone_chart_for(const Earth& earth, std::span<const Shape> features,
                                             double max_distance, const Chains* region,
                                             std::optional<double> tolerance) {
  const ChartChoice choice{earth, features, max_distance, tolerance};
  for (const auto& choose :
       {&ChartChoice::about_middle, &ChartChoice::in_free_ground, &ChartChoice::beside_vertex}) {
    for (const ChartPlan& plan : (choice.*choose)(region)) {
      auto chart = std::make_unique<ZoneChart>(earth, plan, choice.max_sag());
      chart->limit = max_distance;
      if (chart->draw(features)) return chart;
    }
  }
  throw std::runtime_error{"no chart shows all the features"};
}

}  // namespace sepcircle::globe
