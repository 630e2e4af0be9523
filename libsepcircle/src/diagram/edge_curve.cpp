/// A curve's parameter can be had from a centre or from a radius. The first loses its digits where the curve
/// is nearly a ray, and the second near the apex, so each is used where the other is weak.
#include "diagram/edge_curve.h"

namespace sepcircle {
namespace {

/// A curve whose apex is this much sharper than its widest circle counts as nearly a ray.
constexpr double sharp = 0x1p-10;

Point unit_of(const Point& step) { return moved_by({}, step, 1 / length_of(step)); }

Point normal_of(const Site& line) {
  const Point along = unit_of(*line.to - *line.from);
  return {-along.y, along.x};
}

}  // namespace

EdgeCurve::EdgeCurve(const EmptyCircle& from, const EmptyCircle& to, const Site& one, const Site& other)
    : from_{from}, to_{to} {
  if (one.is_line() && other.is_line()) return;
  if (one.is_line() || other.is_line()) {
    set_parabola(one.is_line() ? other : one, one.is_line() ? one : other);
  } else {
    set_hyperbola(one, other);
  }
  rises_ = {rise_at(parameters_[0]), rise_at(parameters_[1])};
}

/// With the focus at a height h, the centre at x along the line is (x^2 + h^2) / (2 h) from it. The parameter
/// is x / sqrt(h).
void EdgeCurve::set_parabola(const Site& point, const Site& line) {
  bend_ = normal_of(line);
  swell_ = 1;
  const double height = dot(*point.from - *line.from, bend_) - line.weight + point.weight;
  const bool is_ray = height <= sharp * (std::max(from_.radius, to_.radius) + point.weight);
  const auto parameter = [&](const EmptyCircle& circle) {
    if (is_ray) return std::sqrt(std::max(2 * (circle.radius + point.weight) - height, 0.0));
    return cross(circle.center - *point.from, bend_) / std::sqrt(height);
  };
  parameters_ = {parameter(from_), parameter(to_)};
}

/// For foci d apart whose weights differ by w, the centre is (w cosh u, sqrt(d^2 - w^2) sinh u) / 2 from
/// their middle, and d cosh u / 2 from them on average. The parameter is sinh u.
void EdgeCurve::set_hyperbola(const Site& one, const Site& other) {
  is_hyperbola_ = true;
  const Point way = unit_of(*other.from - *one.from);
  const double apart = length_of(*other.from - *one.from);
  const double extra = one.weight - other.weight;
  const double breadth = std::sqrt(std::max((apart - extra) * (apart + extra), 0.0));
  bend_ = moved_by({}, way, extra / 2);
  swell_ = apart / 2;
  const auto parameter = [&](const EmptyCircle& circle) {
    if (breadth > sharp * apart) return 2 * cross(way, circle.center - *one.from) / breadth;
    const double cosh = (2 * circle.radius + one.weight + other.weight) / apart;
    return std::sqrt(std::max(cosh * cosh - 1, 0.0));
  };
  parameters_ = {parameter(from_), parameter(to_)};
}

double EdgeCurve::rise_at(double parameter) const {
  return is_hyperbola_ ? std::sqrt(1 + parameter * parameter) : parameter * parameter / 2;
}

EmptyCircle EdgeCurve::at(double fraction) const {
  if (fraction == 1) return to_;
  const auto between = [&](double first, double last) { return first + fraction * (last - first); };
  const double off = rise_at(between(parameters_[0], parameters_[1])) - between(rises_[0], rises_[1]);
  const Point step = moved_by(moved_by({}, to_.center - from_.center, fraction), bend_, off);
  return {moved_by(from_.center, step, 1), std::max(between(from_.radius, to_.radius) + off * swell_, 0.0)};
}

EmptyCircle narrowest_between(const Site& one, const Site& other) {
  if (one.is_line()) return narrowest_between(other, one);
  const Point step = *other.from - *one.from;
  const Point way = other.is_line() ? Point{} - normal_of(other) : unit_of(step);
  const double radius = std::max((dot(step, way) - one.weight - other.weight) / 2, 0.0);
  return {moved_by(*one.from, way, one.weight + radius), radius};
}

Point contact_with(const EmptyCircle& circle, const Site& site) {
  if (site.is_line()) return moved_by(circle.center, normal_of(site), -circle.radius);
  if (site.weight == 0) return *site.from;
  return moved_by(*site.from, circle.center - *site.from, site.weight / (site.weight + circle.radius));
}

}  // namespace sepcircle
