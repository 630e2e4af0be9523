/// In degrees a circle need not be convex: on the side of a pole it can bend the other way, and there an edge
/// between two of its points is outside it. Such an edge gets a corner in its middle, as the edges of a
/// polygon round a circle have.
#include "globe/drawing/circle_outline.h"

#include "geometry/convex_hull.h"
#include "globe/drawing/map_polygons.h"
#include "globe/geodesy/closest_point.h"
#include "globe/geodesy/degrees.h"

namespace sepcircle::globe {
namespace {

using GeographicLib::Math;

constexpr int rim_corners = 72;
constexpr double rim_step = 360.0 / rim_corners;
/// Vertices keep this far to the safe side of the circle: half of the millimetre that is promised.
constexpr double safety = 5e-4;
/// What is smaller than this is not followed, and no polygon is smaller.
constexpr double finest = 1e-4;

/// A circle that is small beside its distance from the poles, where it is convex in degrees. A series to the
/// second order locations it, to within r^3 (1 + tan(latitude))^2 / a^2: under 0.1 mm.
class SmallRim {
 public:
  static bool suits(const Earth& earth, const Point& center, double radius) {
    return radius * (1 + std::abs(Math::tand(center.y))) < earth.in_proportion(1500);
  }

  SmallRim(const Earth& earth, const Point& center) : center_{center}, tangent_{Math::tand(center.y)} {
    double sine = 0;
    Math::sincosd(center.y, sine, cosine_);
    const double w = 1 - earth.eccentricity_squared() * sine * sine;
    across_ = earth.radius() / std::sqrt(w);
    along_ = across_ * (1 - earth.eccentricity_squared()) / w;
    flattening_term_ = 1.5 * earth.eccentricity_squared() * sine * cosine_ / w;
  }

  /// `offset` is metres east and north.
  [[nodiscard]] Point at(const Vector2& offset) const {
    const double east = offset.x / across_;
    const double north = offset.y / along_;
    return {center_.x + east / cosine_ * (1 + north * along_ / across_ * tangent_) / Math::degree(),
            center_.y +
                (north - east * east * tangent_ * across_ / along_ / 2 - north * north * flattening_term_) /
                    Math::degree()};
  }

  /// Returns the inverse to the first order, so within a thousandth.
  [[nodiscard]] Vector2 offset_of(const Point& location) const {
    return Vector2{(location.x - center_.x) * cosine_ * across_, (location.y - center_.y) * along_} *
           Math::degree();
  }

 private:
  Point center_;
  double tangent_;
  double cosine_ = 0;
  double across_ = 0;  // The radius of curvature from east to west. `along_` is that of the meridian.
  double along_ = 0;
  double flattening_term_ = 0;
};

Ring small_outline(const Earth& earth, const Point& center, double radius, std::span<const Point> inside) {
  static const auto units = [] {
    std::array<Vector2, rim_corners> all;
    for (int i = 0; i < rim_corners; ++i) Math::sincosd(i * rim_step, all.at(i).y, all.at(i).x);
    return all;
  }();
  const SmallRim rim{earth, center};
  Ring ring;
  ring.reserve(rim_corners + 8);
  for (const Vector2& way : units) ring.push_back(rim.at(way * radius));
  // The edges sag by a thousandth of the radius, and the offsets are good to another.
  const double surely_held = 0.997 * radius;
  for (const Point& vertex : inside) {
    const Point near{vertex.x - 360 * std::round((vertex.x - center.x) / 360), vertex.y};
    if (length(rim.offset_of(near)) < surely_held) continue;
    const InverseSolution way = earth.inverse(center, near);
    ring.push_back(way.distance < radius
                       ? rim.at(Vector2{Math::sind(way.departure), Math::cosd(way.departure)} * radius)
                       : near);
  }
  return ring.size() == rim_corners ? ring : convex_hull(ring);
}

class LargeOutline {
 public:
  LargeOutline(const Earth& earth, const Point& center, double radius, bool outside)
      : earth_{earth},
        center_{center},
        view_{earth, center},
        radius_{radius},
        deepest_{radius * (1 - Math::cosd(0.6 * rim_step))},
        way_in_{outside ? -1.0 : 1.0} {}

  Ring round(std::span<const Point> inside) {
    std::vector<Spoke> spokes;
    spokes.reserve(rim_corners);
    for (int i = 0; i <= rim_corners / 2; ++i) spokes.push_back(spoke_at(i * rim_step));
    const Vector3 middle = earth_.locate(center_).position;
    std::vector<Spoke> to_vertices;
    // No edge goes a tenth as deep as this.
    const double surely_held = radius_ - 10 * deepest_;
    for (const Point& vertex : inside) {
      if (earth_.max_distance(length(earth_.locate(vertex).position - middle)) < surely_held) continue;
      const InverseSolution way = earth_.inverse(center_, vertex);
      if (way.distance < surely_held) continue;
      const double angle = std::fmod(360 - way.departure, 360);
      held_.push_back({angle, std::max(radius_ - way.distance, 0.0)});
      to_vertices.push_back(way.distance < radius_
                                ? spoke_at(angle)
                                : Spoke{angle, vertex, way_in_ * (radius_ - way.distance)});
    }
    if (held_.empty()) return round_by_halves(spokes);
    for (std::size_t i = rim_corners / 2 - 1; i > 0; --i)
      spokes.push_back({360 - spokes[i].angle, mirrored(spokes[i].location)});
    spokes.insert(spokes.end(), to_vertices.begin(), to_vertices.end());
    std::ranges::stable_sort(spokes, {}, &Spoke::angle);
    std::ranges::sort(held_, {}, &Held::angle);
    spokes.push_back({spokes.front().angle + 360, spokes.front().location, spokes.front().depth});
    for (std::size_t i = 1; i < spokes.size(); ++i) append_edge(spokes[i - 1], spokes[i]);
    return std::move(ring_);
  }

 private:
  /// A location on the rim, and its angle in degrees anticlockwise from north.
  struct Spoke {
    double angle = 0;
    Point location;
    double depth = 0;
  };

  /// An inside vertex near the rim.
  struct Held {
    double angle = 0;
    double depth = 0;
  };

  Ring round_by_halves(std::span<const Spoke> west) {
    for (std::size_t i = 1; i < west.size(); ++i) append_edge(west[i - 1], west[i]);
    ring_.push_back(west.back().location);
    for (std::size_t i = ring_.size() - 2; i > 0; --i) ring_.push_back(mirrored(ring_[i]));
    return std::move(ring_);
  }

  [[nodiscard]] Spoke spoke_at(double angle, double depth = 0) const {
    return {angle, earth_.travel(center_, -angle, radius_ - way_in_ * depth), depth};
  }

  static double span_of(const Point& from, const Point& to) { return turn_between(from.x, to.x); }

  /// Returns the mirror image of a location in the centre's meridian.
  [[nodiscard]] Point mirrored(const Point& location) const {
    const double longitude = center_.x - span_of(center_, location);
    return {std::abs(longitude) < 180 ? longitude : Math::AngNormalize(longitude), location.y};
  }

  static Point location_at(const Point& from, const Point& to, double fraction) {
    return {from.x + fraction * span_of(from, to), from.y + fraction * (to.y - from.y)};
  }

  /// Returns how far a point of the straight edge is from the rim, towards the safe side.
  [[nodiscard]] double depth_at(const Point& from, const Point& to, double fraction) const {
    return way_in_ * (radius_ - earth_.distance(center_, location_at(from, to, fraction)));
  }

  /// Returns how deep an edge may go at an angle, which is half the depth of the inside's hull there. On a
  /// sphere, a chord between two angles lies below the line of its ends' depths by at least a sin(r / a)
  /// cos(r / a) (t - t1) (t2 - t) / 2.
  [[nodiscard]] double depth_allowed(double angle) const {
    if (held_.empty()) return deepest_;
    const auto next = std::ranges::lower_bound(held_, std::fmod(angle, 360), {}, &Held::angle);
    const Held& after = next == held_.end() ? held_.front() : *next;
    const Held& before = next == held_.begin() ? held_.back() : *(next - 1);
    const double past = std::fmod(angle - before.angle + 360, 360) * Math::degree();
    const double ahead = std::fmod(after.angle - angle + 720, 360) * Math::degree();
    const double sag = earth_.radius() * std::sin(2 * radius_ / earth_.radius()) / 4 * past * ahead;
    const double level = past + ahead > 0 ? (before.depth * ahead + after.depth * past) / (past + ahead) : 0;
    return std::clamp((sag + level) / 2, earth_.in_proportion(finest), deepest_);
  }

  /// Chords settle nearly every edge, far sooner than geodesics.
  [[nodiscard]] bool is_right(const Spoke& from, const Spoke& to) const {
    std::array<double, 5> depths{from.depth, 0, 0, 0, to.depth};
    double error = 0;
    for (std::size_t i = 1; i < 4; ++i) {
      const Point location = location_at(from.location, to.location, static_cast<double>(i) / 4);
      const ClosestPoint closest =
          rough_closest_point(earth_, view_, Geodesic::point(earth_.locate(location)));
      depths.at(i) = way_in_ * (radius_ - closest.distance);
      error = std::max(error, closest.error + earth_.roundoff());
    }
    // The weights of a control point add up to under 16, and those of the ends to one.
    if (has_right_depths(from, to, depths, 17 * error)) return true;
    if (!has_right_depths(from, to, depths, -17 * error)) return false;
    for (std::size_t i = 1; i < 4; ++i)
      depths.at(i) = depth_at(from.location, to.location, static_cast<double>(i) / 4);
    return has_right_depths(from, to, depths, 0);
  }

  /// An edge's depth is a quartic along it, but for terms in the cube of the longitude spanned. So five
  /// samples tell whether it keeps to the safe side, and how deep it goes.
  [[nodiscard]] bool has_right_depths(const Spoke& from, const Spoke& to, const std::array<double, 5>& depths,
                                      double allowance) const {
    const auto [start, quarter, half, three_quarters, end] = depths;
    // The inner control points of the quartic through the five bound it, with its ends.
    const std::array controls{(-13 * start + 48 * quarter - 36 * half + 16 * three_quarters - 3 * end) / 12,
                              (13 * (start + end) - 64 * (quarter + three_quarters) + 120 * half) / 18,
                              (-3 * start + 16 * quarter - 36 * half + 48 * three_quarters - 13 * end) / 12};
    const auto is_shallow = [&](double depth, double fraction) {
      return depth + allowance <= depth_allowed(from.angle + fraction * (to.angle - from.angle));
    };
    return std::ranges::min(controls) - allowance >=
               -earth_.in_proportion(finest) + std::min({start, end, 0.0}) &&
           is_shallow(quarter, 0.25) && is_shallow(half, 0.5) && is_shallow(three_quarters, 0.75);
  }

  void append_edge(const Spoke& from, const Spoke& to) {
    const double angle = (from.angle + to.angle) / 2;
    if ((to.angle - from.angle) * Math::degree() * radius_ <= earth_.in_proportion(finest))
      return ring_.push_back(from.location);
    if (std::abs(span_of(from.location, to.location)) <= 2 * rim_step) {
      if (is_right(from, to)) return ring_.push_back(from.location);
      // The tangents at the ends meet as deep as the edge strays. A fifth more allows for a bend that varies.
      double stray = 0;
      for (const double fraction : {0.25, 0.5, 0.75})
        stray = std::max(stray, std::abs(depth_at(from.location, to.location, fraction)) /
                                    (4 * fraction * (1 - fraction)));
      const Spoke corner = spoke_at(angle, 1.2 * stray);
      if (1.2 * stray <= depth_allowed(angle) && is_right(from, corner) && is_right(corner, to)) {
        ring_.insert(ring_.end(), {from.location, corner.location});
        return;
      }
    }
    const Spoke middle = spoke_at(angle);
    append_edge(from, middle);
    append_edge(middle, to);
  }

  const Earth& earth_;
  Point center_;
  Viewpoint view_;
  double radius_;
  double deepest_;  // A little more than the edges sag in the plane.
  double way_in_;
  std::vector<Held> held_;
  Ring ring_;
};

}  // namespace

std::vector<Polygon> circle_outline(const Earth& earth, const Circle& circle, std::span<const Point> inside,
                                    bool outside) {
  const double allowance = earth.in_proportion(safety);
  const double radius =
      outside ? circle.radius + allowance
              : std::max({circle.radius - allowance, circle.radius / 2, earth.in_proportion(finest)});
  const Point center{Math::AngNormalize(circle.center.x), circle.center.y};
  if (outside) inside = {};
  if (!SmallRim::suits(earth, center, radius))
    return map_polygons(std::array{LargeOutline{earth, center, radius, outside}.round(inside)});
  // In degrees the circle is within a thousandth of an ellipse, so its edges sag by a thousandth more at
  // most.
  Ring ring = small_outline(earth, center, outside ? radius / Math::cosd(0.501 * rim_step) : radius, inside);
  const Box box = Box::around(ring);
  return box.low.x >= -180 && box.high.x <= 180 ? std::vector<Polygon>{{std::move(ring)}}
                                                : map_polygons(std::array{ring});
}

}  // namespace sepcircle::globe
