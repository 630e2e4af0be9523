#include "globe/refine.h"

#include <numbers>

namespace sepcircle {
namespace {

/// The sphere's scale changes by under 0.7% in all, and by under 0.35% for each radian. This allows for more.
double doubt_of(const Earth& earth, const Cap& rough) {
  return rough.radius * std::min(0.01, 0.02 * rough.radius / earth.radius() + 1e-5) + 0.01;
}

}  // namespace

void name_sources(Circle& circle, std::span<const std::uint32_t> sources) {
  for (Contact& contact : circle.contacts) {
    if (contact.side == Side::obstacle) contact.segment = sources[contact.segment];
  }
  const auto is_same = [](const Contact& a, const Contact& b) {
    return a.side == Side::obstacle && b.side == Side::obstacle && a.segment == b.segment;
  };
  circle.contacts.erase(std::unique(circle.contacts.begin(), circle.contacts.end(), is_same),
                        circle.contacts.end());
}

std::optional<Circle> refine(const Earth& earth, const Arcs& arcs, Cap start,
                             std::span<const FeatureId> ignored, const PlanarStep& step) {
  constexpr int most_rounds = 40;
  double spare = 2 * doubt_of(earth, start) + 1;
  for (int round = 1;; ++round) {
    const Compass compass{earth, start.center};
    Drawing drawing = arcs.draw(compass, start.radius + spare, ignored);
    Solution solution = step(Plane{{std::move(drawing.segments)}}, compass, start.radius);
    const auto shift = [](const Circle& circle) { return std::hypot(circle.center.x, circle.center.y); };
    const auto nearest = std::ranges::min_element(solution.circles, {}, shift);
    if (nearest == solution.circles.end() || shift(*nearest) > start.radius / 2 + 1) return std::nullopt;

    Circle& circle = *nearest;
    const double moved = shift(circle);
    const double growth = circle.radius - start.radius;
    // A step of s leaves an error of about s^2 tan(r / R) / R, unless it ran past what was drawn.
    const double error =
        moved * moved * std::tan(std::min(circle.radius / earth.radius(), 1.5)) / earth.radius();
    const bool is_settled =
        moved + growth < spare &&
        (moved < 1e-4 || (moved < circle.radius / 100 && error < (round > 6 ? 1e-4 : 1e-9)));
    start = {compass.unproject(circle.center), circle.radius};
    spare = 4 * moved + 1;
    if (!is_settled && round < most_rounds) continue;
    if (!is_settled && error > 5e-4) return std::nullopt;
    circle.center = start.center;
    for (Contact& contact : circle.contacts) contact.point = compass.unproject(contact.point);
    name_sources(circle, drawing.sources);
    return circle;
  }
}

std::vector<Circle> refine_largest(const Earth& earth, std::vector<Cap> starts, std::size_t count,
                                   const std::function<std::optional<Circle>(const Cap&)>& refined) {
  std::ranges::stable_sort(starts, std::greater{}, &Cap::radius);
  std::vector<Circle> circles;
  std::vector<Direction> tried;
  for (const Cap& start : starts) {
    const double doubt = doubt_of(earth, start);
    if (circles.size() >= count && start.radius + doubt < circles[count - 1].radius) break;
    const Direction direction = earth.to_sphere(start.center);
    const auto is_near = [&](const Direction& other) {
      return length(other - direction) * earth.radius() < doubt / 10;
    };
    if (std::ranges::any_of(std::span{tried}.last(std::min<std::size_t>(tried.size(), 256)), is_near))
      continue;
    tried.push_back(direction);
    std::optional<Circle> circle = refined(start);
    if (!circle) continue;
    const auto place = std::ranges::upper_bound(circles, circle->radius, std::greater{}, &Circle::radius);
    const auto repeats = [&](const Circle& other) {
      const double apart = std::abs(other.radius - circle->radius) < 1e-3
                               ? earth.course(other.center, circle->center).distance
                               : infinity;
      return apart < (std::min(other.contacts.size(), circle->contacts.size()) < 3 ? circle->radius : 1e-2);
    };
    if (std::ranges::none_of(circles, repeats)) circles.insert(place, std::move(*circle));
  }
  circles.resize(std::min(circles.size(), count));
  return circles;
}

bool may_be_peak(const Earth& earth, const Chart& chart, const Circle& circle, const Cap& cap) {
  if (circle.configuration != Configuration::none || circle.contacts.size() < 2 ||
      circle.contacts.back().side == Side::inside)
    return true;
  const Chart own{earth, cap.center, Chart::Extent::global};
  std::vector<double> angles;
  for (const Contact& contact : circle.contacts) {
    const Point seen = own.project(chart.lift(contact.point));
    angles.push_back(std::atan2(seen.y, seen.x));
  }
  std::ranges::sort(angles);
  double widest = angles.front() + 2 * std::numbers::pi - angles.back();
  for (std::size_t i = 1; i < angles.size(); ++i) widest = std::max(widest, angles[i] - angles[i - 1]);
  return widest < std::numbers::pi + 0.3 * cap.radius / earth.radius() + 1e-3;
}

}  // namespace sepcircle
