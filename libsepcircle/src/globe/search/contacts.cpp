/// The rule is that of the plane (docs/algorithm.md), but for the half circle: on the globe, walls that face
/// each other close in on both sides.
#include "globe/search/contacts.h"

#include <numbers>

#include "globe/areas/noding.h"
#include "globe/search/site_bounds.h"

namespace sepcircle::globe {
namespace {

constexpr double whole_turn = 2 * std::numbers::pi;

/// Returns the anticlockwise angle between two directions, from 0 to a whole turn.
double turn_from(double from, double to) {
  return to - from - whole_turn * std::floor((to - from) / whole_turn);
}

class Describer {
 public:
  Describer(const Problem& problem, const Point& center, double radius, const CenterError& error)
      : problem_{problem},
        earth_{problem.earth},
        view_{earth_, center},
        radius_{radius},
        tolerance_{error.touching * earth_.roundoff()},
        turn_{error.radians + tolerance_ / std::max(radius, tolerance_)},
        wall_turn_{2 * (error.metres + tolerance_) * std::abs(std::tan(radius / earth_.polar_radius())) /
                   earth_.polar_radius()} {}

  JudgedCircle run() {
    find_obstacles();
    for (const std::uint32_t id : problem_.vertices_beyond(view_, radius_ - tolerance_)) {
      const Touching vertex = touching(problem_.inside[id]);
      if (vertex.closest.distance - vertex.geodesic->clearance >= radius_ - tolerance_)
        vertices_.push_back(vertex);
    }
    if (problem_.centers != nullptr) find_limits();
    JudgedCircle judged{{view_.location.degrees, radius_, Configuration::none, {}}};
    judge(judged);
    std::vector<Contact>& contacts = judged.circle.contacts;
    for (const Touching& obstacle : obstacles_)
      contacts.push_back(
          {point_of(obstacle), Side::obstacle, obstacle.geodesic->source, obstacle.geodesic->feature});
    std::ranges::sort(contacts, {}, &Contact::segment);
    for (const Touching& vertex : vertices_) contacts.push_back({point_of(vertex), Side::inside});
    return judged;
  }

 private:
  struct Touching {
    const Geodesic* geodesic = nullptr;
    ClosestPoint closest;
    double angle = 0;
    /// Whether an obstacle runs on from here along the circle: clockwise, and anticlockwise.
    std::array<bool, 2> runs_on{};
    /// If so, the least angle by which it leads away from the circle's tangent.
    std::array<double, 2> recedes{infinity, infinity};
    bool is_pin = false;
  };

  /// A way out of the centre along the outline of the centres' limits.
  struct Limit {
    double angle = 0;
    double error = 0;
    std::uint32_t source = 0;
  };

  [[nodiscard]] Touching touching(const Geodesic& geodesic) const {
    const ClosestPoint closest = closest_point(earth_, view_, geodesic);
    Touching found{&geodesic, closest, angle_of(closest.direction)};
    const double angle_error = closest.angle_error + incidence_factor * earth_.roundoff() / geodesic.chord();
    if (closest.end_distance > 0) {
      found.runs_on = {true, true};
      found.recedes.fill(-angle_error);
    } else if (!geodesic.is_point() && closest.end_cosine <= turn_) {
      const Vector3 away = geodesic.a.position + geodesic.b.position - closest.foot * 2;
      const std::size_t way = dot(cross(closest.onward, away), closest.foot) > 0 ? 1 : 0;
      found.runs_on.at(way) = true;
      found.recedes.at(way) = closest.end_cosine - angle_error;
    }
    return found;
  }

  [[nodiscard]] Point point_of(const Touching& touch) const {
    for (const Location& end : {touch.geodesic->a, touch.geodesic->b}) {
      if (touch.geodesic->clearance == 0 && end.position == touch.closest.foot) return end.degrees;
    }
    return earth_.travel(view_.location.degrees, view_.azimuth_of(touch.closest.direction), radius_);
  }

  void find_obstacles() {
    const std::optional<Problem::Hit> nearest = problem_.nearest(view_, radius_ + tolerance_);
    if (!nearest) return;
    std::vector<Touching> all;
    BoxDistance box_distance{earth_, view_};
    box_distance.tighten_near(nearest->closest);
    const auto may_touch = [&](const Box3& box, double clearance) {
      return box_distance.to(box, radius_ + tolerance_ + clearance) - clearance <= radius_ + tolerance_;
    };
    problem_.tree.search(view_.location.position, problem_.skipped(), may_touch,
                         [&](std::uint32_t id) { all.push_back(touching(problem_.tree[id])); });
    for (const Problem::Pin& pin : problem_.pins) {
      Touching& point = all.emplace_back(touching(pin.point));
      point.is_pin = true;
      for (const Vector3& heading : pin.headings) {
        const Advance advance{earth_, exact_closest_point(earth_, view_, pin.point), heading, 0};
        if (advance.tangent.value < -tolerance_) continue;
        point.runs_on.at(advance.side > 0 ? 1 : 0) = true;
        point.recedes.at(advance.side > 0 ? 1 : 0) = -tolerance_ / radius_;
      }
    }
    std::erase_if(all, [&](const Touching& t) {
      return t.closest.distance - t.geodesic->clearance > radius_ + tolerance_;
    });
    std::ranges::sort(all, {}, [](const Touching& t) {
      return std::pair{t.closest.end_distance == 0, t.geodesic->source};
    });
    for (const Touching& touch : all) {
      // An end that another geodesic runs on from to its own foot is no contact, though it may be as near.
      const auto same = std::ranges::find_if(obstacles_, [&](const Touching& other) {
        return std::abs(std::remainder(other.angle - touch.angle, whole_turn)) * radius_ <= tolerance_ ||
               (touch.closest.end_distance == 0 && other.geodesic->ends_at(touch.closest.foot) &&
                other.geodesic->clearance >= touch.geodesic->clearance);
      });
      if (same == obstacles_.end()) {
        obstacles_.push_back(touch);
      } else {
        // Measured from the other's tangent, which is turned by the angle between the two.
        const double turned = std::remainder(touch.angle - same->angle, whole_turn);
        same->runs_on = {same->runs_on[0] || touch.runs_on[0], same->runs_on[1] || touch.runs_on[1]};
        same->recedes = {std::min(same->recedes[0], touch.recedes[0] + turned),
                         std::min(same->recedes[1], touch.recedes[1] - turned)};
      }
    }
    std::ranges::sort(obstacles_, {}, &Touching::angle);
  }

  void find_limits() {
    const GeodesicTree& outline = problem_.centers->outline;
    outline.search_near(view_.location.position, tolerance_, {}, [&](std::uint32_t id) {
      const Geodesic& geodesic = outline[id];
      if (closest_point(earth_, view_, geodesic).distance > tolerance_) return;
      is_on_limit_ = true;
      for (const Location& end : {geodesic.a, geodesic.b}) {
        const InverseSolution way = earth_.inverse(view_.location.degrees, end.degrees);
        if (way.distance > tolerance_)
          limits_.push_back(
              {angle_of(view_.heading(way.departure)), tolerance_ / way.distance, geodesic.source});
      }
    });
  }

  /// How the distance to a contact bends as the centre moves past it, clockwise or not, in units of 1 / a.
  [[nodiscard]] double bend_of(const Touching& touch, std::size_t way) const {
    const double tangent = std::tan(touch.closest.distance / earth_.radius());
    return touch.runs_on.at(way) && tangent > 0 ? -tangent : 1 / tangent;
  }

  /// Returns whether the circle cannot grow into a free arc of about a half circle.
  [[nodiscard]] bool is_closed(const Touching& from, const Touching& to, double free_arc) const {
    if (free_arc > std::numbers::pi + turn_ || bend_of(from, 1) + bend_of(to, 0) > 0) return false;
    return !from.runs_on[1] || !to.runs_on[0] ||
           free_arc + from.recedes[1] + to.recedes[0] <= std::numbers::pi + wall_turn_;
  }

  [[nodiscard]] bool is_blocked_by_inside(const Touching& from, const Touching& to, double free_arc) const {
    return std::ranges::any_of(vertices_, [&](const Touching& vertex) {
      if (from.is_pin && from.closest.foot == vertex.closest.foot) return from.runs_on[1];
      if (to.is_pin && to.closest.foot == vertex.closest.foot) return to.runs_on[0];
      return turn_from(to.angle, vertex.angle) <= whole_turn - free_arc;
    });
  }

  [[nodiscard]] bool is_blocked_by_limits(const Touching& from, const Touching& to, double free_arc,
                                          JudgedCircle& judged) const {
    if (!is_on_limit_) return false;
    // The centre may move within `spread` of the middle of the free arc.
    const double middle = from.angle + free_arc / 2;
    const double spread = (free_arc - std::numbers::pi) / 2;
    for (const Limit& limit : limits_) {
      const double off = std::remainder(limit.angle - middle, whole_turn);
      if (std::abs(off) > spread + turn_) continue;
      const Touching& alongside = off < 0 ? from : to;
      const std::size_t way = off < 0 ? 1 : 0;
      if (std::abs(off) < spread - turn_ || bend_of(alongside, way) > 0) return false;
      if (alongside.runs_on.at(way) &&
          spread - std::abs(off) + alongside.recedes.at(way) > wall_turn_ + limit.error)
        return false;
      judged.slide = {alongside.geodesic->source, ~limit.source};
    }
    const Vector2 way{std::cos(middle), std::sin(middle)};
    return !problem_.centers->area.holds(
        earth_.travel(view_.location.degrees, view_.azimuth_of(way), 10 * earth_.min_radius()));
  }

  void judge(JudgedCircle& judged) const {
    const std::size_t count = obstacles_.size();
    if (count < (is_on_limit_ ? 1 : 2)) return;
    bool slides = false;
    bool is_limited = false;
    std::optional<double> blocked;
    for (std::size_t i = 0; i < count; ++i) {
      const Touching& from = obstacles_[i];
      const Touching& to = obstacles_[(i + 1) % count];
      const double free_arc = count == 1 ? whole_turn : turn_from(from.angle, to.angle);
      if (free_arc < std::numbers::pi - turn_) continue;
      if (is_closed(from, to, free_arc)) {
        slides = true;
        judged.slide = std::minmax(from.geodesic->source, to.geodesic->source);
      } else if (is_blocked_by_inside(from, to, free_arc)) {
        blocked = free_arc;
      } else if (is_blocked_by_limits(from, to, free_arc, judged)) {
        is_limited = true;
      } else {
        return;
      }
    }
    judged.is_locally_largest = true;
    if (is_limited || count + vertices_.size() < 3) return;
    const auto are_opposite = [&](std::size_t i) {
      return std::abs(obstacles_[i + 2].angle - obstacles_[i].angle - std::numbers::pi) <= turn_;
    };
    using enum Configuration;
    if (slides) {
      judged.circle.configuration = count > 2 ? one_prime : two_prime;
    } else if (blocked) {
      judged.circle.configuration = *blocked <= std::numbers::pi + turn_ ? two_double_prime : two;
    } else {
      judged.circle.configuration = count == 4 && are_opposite(0) && are_opposite(1) ? one_double_prime : one;
    }
  }

  const Problem& problem_;
  const Earth& earth_;
  Viewpoint view_;
  double radius_;
  double tolerance_;
  double turn_;
  double wall_turn_;                 // The direction across a wall turns only with the Earth's curve.
  std::vector<Touching> obstacles_;  // The touching obstacles, in anticlockwise order.
  std::vector<Touching> vertices_;
  std::vector<Limit> limits_;
  bool is_on_limit_ = false;
};

}  // namespace

JudgedCircle describe(const Problem& problem, const Point& center, double radius, const CenterError& error) {
  return Describer{problem, center, radius, error}.run();
}

}  // namespace sepcircle::globe
