#include "adapters/outline.h"

#include <numbers>

#include "geometry/area.h"
#include "geometry/convex_hull.h"
#include "geometry/zone.h"

namespace sepcircle {
namespace {

using GeographicLib::Math;

constexpr int corners = 72;
constexpr double step_degrees = 360.0 / corners;

const std::array<Point, corners>& unit_corners() {
  static const auto points = [] {
    std::array<Point, corners> unit;
    for (int i = 0; i < corners; ++i) Math::sincosd(i * step_degrees, unit.at(i).y, unit.at(i).x);
    return unit;
  }();
  return points;
}

/// More than the centre, the radius and a computed vertex can be off together: half a unit in the last place
/// for each of the first two, and a few roundings for the vertex and for a capped circle's centre.
double safety(const Circle& circle) { return 0x1p-50 * norm1(circle.center) + 0x1p-44 * circle.radius; }

Ring regular(const Point& center, double radius) {
  Ring ring;
  ring.reserve(corners + 8);
  for (const Point& unit : unit_corners())
    ring.push_back({center.x + radius * unit.x, center.y + radius * unit.y});
  return ring;
}

Ring closed(Ring ring) {
  do {
    ring.push_back(ring.front());
  } while (ring.size() < 4);
  return ring;
}

/// Places at a distance from a centre. Close by, a second-order series is right to 0.2 mm and much quicker.
class Rim {
 public:
  Rim(const Earth& earth, const Point& center, double radius)
      : earth_{earth}, center_{center}, radius_{radius} {
    double sine = 0;
    Math::sincosd(center.y, sine, cosine_);
    tangent_ = Math::tand(center.y);
    is_close_ = radius * (1 + std::abs(tangent_)) < earth.in_proportion(1500);
    const double squared = earth.eccentricity() * earth.eccentricity();
    const double w = 1 - squared * sine * sine;
    across_ = earth.radius() / std::sqrt(w);
    along_ = across_ * (1 - squared) / w;
    flattening_term_ = 1.5 * squared * sine * cosine_ / w;
  }

  /// `unit` is (east, north).
  [[nodiscard]] Point at(const Point& unit) const {
    if (!is_close_) return earth_.travel(center_, Math::atan2d(unit.x, unit.y), radius_);
    const double east = radius_ * unit.x / across_;
    const double north = radius_ * unit.y / along_;
    return {center_.x + east / cosine_ * (1 + north * along_ / across_ * tangent_) / Math::degree(),
            center_.y +
                (north - east * east * tangent_ * across_ / along_ / 2 - north * north * flattening_term_) /
                    Math::degree()};
  }

 private:
  const Earth& earth_;
  Point center_;
  double radius_;
  double cosine_ = 0;
  double tangent_ = 0;
  double across_ = 0;  // The radii of curvature.
  double along_ = 0;
  double flattening_term_ = 0;
  bool is_close_ = false;
};

/// A vertex, and its angle anticlockwise from east in degrees.
struct Spoke {
  double angle = 0;
  Point place;
};

Point unit_at(double angle) { return {Math::cosd(angle), Math::sind(angle)}; }

/// Appends the way from one spoke to the next, unrolled in longitude and dense enough to draw near a pole.
void append_between(const Rim& rim, const Spoke& from, const Spoke& to, int depth, Ring& ring) {
  const double turn = std::remainder(to.place.x - from.place.x, 360);
  if (std::abs(turn) > 2 && depth < 24) {
    const Spoke middle{(from.angle + to.angle) / 2, rim.at(unit_at((from.angle + to.angle) / 2))};
    append_between(rim, from, middle, depth + 1, ring);
    append_between(rim, middle, to, depth + 1, ring);
    return;
  }
  ring.push_back({to.place.x + 360 * std::round((ring.back().x + turn - to.place.x) / 360), to.place.y});
}

Ring mirrored(Ring ring) {
  for (Point& point : ring) point.x = -point.x;
  return ring;
}

/// For a ring that ends a whole turn from its start: the band between it and the pole, from -180 to 180.
Ring round_pole(const Ring& turn) {
  const double shift = std::copysign(360.0, turn.back().x - turn.front().x);
  Ring band;
  for (int lap = -2; lap <= 1; ++lap) {
    for (std::size_t i = 1; i < turn.size(); ++i) band.push_back({turn[i].x + lap * shift, turn[i].y});
  }
  const double pole = std::copysign(90.0, shift);
  band.insert(band.end(), {{band.back().x, pole}, {band.front().x, pole}});
  return closed(mirrored(left_part(mirrored(left_part(band, 180)), 180)));
}

}  // namespace

/// The hull of points of the exact disk is in the disk, and the inside's vertices are such points.
Ring circle_polygon(const Circle& circle, std::span<const Point> inside) {
  const double radius = std::max(circle.radius - safety(circle), 0.0);
  const double slack = 8 * safety(circle);
  const double surely_held = radius * Math::cosd(step_degrees / 2) - slack;
  Ring ring = regular(circle.center, radius);
  bool is_regular = radius > 1e4 * slack;
  for (const Point& vertex : inside) {
    const Point step = vertex - circle.center;
    const double distance = std::sqrt(dot(step, step));
    if (distance < surely_held) continue;
    is_regular = false;
    ring.push_back(vertex);
    if (distance > 0 && distance < radius - slack) {
      ring.push_back(
          {circle.center.x + step.x * radius / distance, circle.center.y + step.y * radius / distance});
    }
  }
  return closed(is_regular ? std::move(ring) : convex_hull(ring));
}

Ring polygon_round(const Circle& circle) {
  if (circle.radius == 0) return closed({circle.center});
  return closed(regular(circle.center, (circle.radius + safety(circle)) / Math::cosd(step_degrees / 2)));
}

std::vector<Ring> polygons_on_globe(const Earth& earth, const Circle& circle, std::span<const Point> inside,
                                    bool outside) {
  constexpr double accuracy = 5e-4;
  // On a sphere the edges sag less than in the plane.
  const double sag = Math::cosd(step_degrees / 2);
  const double radius = outside ? (circle.radius + accuracy) / sag : std::max(circle.radius - accuracy, 0.0);
  const Point center{Math::AngNormalize(circle.center.x), circle.center.y};
  const Rim rim{earth, center, radius};
  std::vector<Spoke> spokes;
  spokes.reserve(corners + 1);
  for (int i = 0; i < corners; ++i) spokes.push_back({i * step_degrees, rim.at(unit_corners().at(i))});
  const Direction middle = earth.to_sphere(center);
  for (const Point& vertex : outside ? std::span<const Point>{} : inside) {
    if (angle_between(middle, earth.to_sphere(vertex)) * earth.radius() < 0.98 * radius) continue;
    const Course course = earth.course(center, vertex);
    const double angle = std::fmod(450 - course.departure, 360);
    if (course.distance >= radius * sag * sag)
      spokes.push_back({angle, course.distance < radius ? rim.at(unit_at(angle)) : vertex});
  }
  std::ranges::stable_sort(spokes, {}, &Spoke::angle);
  spokes.push_back({spokes.front().angle + 360, spokes.front().place});

  Ring ring{{center.x + std::remainder(spokes.front().place.x - center.x, 360), spokes.front().place.y}};
  for (std::size_t i = 1; i < spokes.size(); ++i) append_between(rim, spokes[i - 1], spokes[i], 0, ring);
  if (std::abs(ring.back().x - ring.front().x) > 180) return {round_pole(ring)};
  ring.pop_back();
  const Box box = Box::around(ring);
  if (box.low.x >= -180 && box.high.x <= 180) return {closed(std::move(ring))};
  const double cut = box.high.x > 180 ? 180 : -180;
  std::vector<Ring> parts{left_part(ring, cut), mirrored(left_part(mirrored(ring), -cut))};
  for (Point& point : parts[cut > 0 ? 1 : 0]) point.x -= 2 * cut;
  std::erase_if(parts, [](const Ring& part) { return part.size() < 3; });
  for (Ring& part : parts) part = closed(std::move(part));
  return parts;
}

}  // namespace sepcircle
