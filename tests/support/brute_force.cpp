#include "support/brute_force.h"

#include <gmpxx.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace sepcircle::reference {
namespace {

using Real = mpf_class;
const bool precision_is_set = (mpf_set_default_prec(384), true);
constexpr double negligible = 1e-60;

/// lift (x^2 + y^2 - r^2) + linear . (x, y, r) + constant = 0
struct Equation {
  bool lift = false;
  std::array<Real, 4> terms;
};

using Ball = std::array<Real, 3>;

Real distance(const Real& x, const Real& y) { return sqrt(x * x + y * y); }

Equation round_point(const Point& p, double weight) {
  const Real x = p.x;
  const Real y = p.y;
  const Real w = weight;
  return {true, {-2 * x, -2 * y, -2 * w, x * x + y * y - w * w}};
}

Equation beside_line(const Point& a, const Point& b, double weight, double radii) {
  const Real length = distance(Real{b.x} - a.x, Real{b.y} - a.y);
  const Real nx = (Real{a.y} - b.y) / length;
  const Real ny = (Real{b.x} - a.x) / length;
  return {false, {nx, ny, Real{-radii}, -nx * a.x - ny * a.y - weight}};
}

Equation with_radius(const Real& radius) { return {false, {Real{0}, Real{0}, Real{1}, -radius}}; }

std::vector<Equation> equations_of(const Problem& problem) {
  std::vector<Equation> all;
  const auto add = [&](const Equation& e) {
    if (std::ranges::none_of(all, [&](const Equation& o) { return o.lift == e.lift && o.terms == e.terms; }))
      all.push_back(e);
  };
  for (const Point& p : problem.inside) add(round_point(p, -problem.margin));
  for (const Segment& s : problem.obstacles) {
    add(round_point(s.a, s.clearance));
    add(round_point(s.b, s.clearance));
    if (s.a == s.b) continue;
    add(beside_line(s.a, s.b, s.clearance, 1));
    add(beside_line(s.b, s.a, s.clearance, 1));
  }
  for (std::size_t i = 0; problem.centers && i < problem.centers->size(); ++i) {
    const Point& a = (*problem.centers)[i];
    const Point& b = (*problem.centers)[(i + 1) % problem.centers->size()];
    if (a != b) add(beside_line(a, b, 0, 0));
  }
  return all;
}

std::vector<Ball> solve(std::array<Equation, 3> e) {
  std::ranges::sort(e, {}, &Equation::lift);
  for (std::size_t i = 0; i < 2; ++i) {
    for (std::size_t k = 0; k < 4 && e[i].lift; ++k) e[i].terms[k] -= e[2].terms[k];
  }
  const auto minor = [&](std::size_t i, std::size_t j) -> Real {
    return e[0].terms[i] * e[1].terms[j] - e[0].terms[j] * e[1].terms[i];
  };
  const Ball way{minor(1, 2), minor(2, 0), minor(0, 1)};
  const auto k = static_cast<std::size_t>(
      std::ranges::max_element(way, {}, [](const Real& v) -> Real { return abs(v); }) - way.begin());
  if (abs(way[k]) < negligible) return {};
  Ball base;
  base[(k + 1) % 3] = minor((k + 2) % 3, 3) / way[k];
  base[(k + 2) % 3] = minor(3, (k + 1) % 3) / way[k];

  const auto lifted = [&](const Ball& u, const Ball& v) -> Real {
    return e[2].lift ? Real{u[0] * v[0] + u[1] * v[1] - u[2] * v[2]} : Real{0};
  };
  const auto linear = [&](const Ball& u) -> Real {
    return e[2].terms[0] * u[0] + e[2].terms[1] * u[1] + e[2].terms[2] * u[2];
  };
  const Real a = lifted(way, way);
  const Real b = 2 * lifted(base, way) + linear(way);
  const Real c = lifted(base, base) + linear(base) + e[2].terms[3];
  const auto at = [&](const Real& t) {
    return Ball{base[0] + t * way[0], base[1] + t * way[1], base[2] + t * way[2]};
  };
  if (abs(a) < 1e-80) return abs(b) < 1e-80 ? std::vector<Ball>{} : std::vector{at(-c / b)};
  const Real discriminant = b * b - 4 * a * c;
  if (abs(discriminant) < 1e-80) return {at(-b / (2 * a))};
  if (discriminant < 0) return {};
  return {at((-b - sqrt(discriminant)) / (2 * a)), at((-b + sqrt(discriminant)) / (2 * a))};
}

/// From the centre to the nearest point of a segment.
std::array<Real, 2> step_to(const Ball& ball, const Point& a, const Point& b) {
  const Real dx = Real{b.x} - a.x;
  const Real dy = Real{b.y} - a.y;
  Real t = 0;
  if (a != b)
    t = std::clamp(Real{((ball[0] - a.x) * dx + (ball[1] - a.y) * dy) / (dx * dx + dy * dy)}, Real{0},
                   Real{1});
  return {a.x + t * dx - ball[0], a.y + t * dy - ball[1]};
}

Real distance_to(const Ball& ball, const Point& a, const Point& b) {
  const auto [x, y] = step_to(ball, a, b);
  return distance(x, y);
}

/// -1 outside, 0 on the ring, 1 inside.
int place_in(const Ring& ring, const Ball& ball) {
  int place = -1;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point& a = ring[i];
    const Point& b = ring[(i + 1) % ring.size()];
    if (distance_to(ball, a, b) < negligible) return 0;
    if ((a.y > ball[1]) != (b.y > ball[1]) &&
        ball[0] < a.x + (ball[1] - a.y) / (Real{b.y} - a.y) * (Real{b.x} - a.x))
      place = -place;
  }
  return place;
}

bool separates(const Problem& problem, const Ball& ball) {
  const auto holds = [&](const Point& p) {
    return distance_to(ball, p, p) + problem.margin < ball[2] + negligible;
  };
  const auto avoids = [&](const Segment& s) {
    return distance_to(ball, s.a, s.b) - s.clearance > ball[2] - negligible;
  };
  return ball[2] > -negligible && std::ranges::all_of(problem.inside, holds) &&
         std::ranges::all_of(problem.obstacles, avoids) &&
         (!problem.centers || place_in(*problem.centers, ball) >= 0);
}

std::size_t count_contacts(const Problem& problem, const Ball& ball) {
  std::vector<std::array<Real, 2>> directions;
  for (const Segment& s : problem.obstacles) {
    const auto [x, y] = step_to(ball, s.a, s.b);
    const Real length = distance(x, y);
    if (abs(length - s.clearance - ball[2]) > negligible) continue;
    const std::array<Real, 2> unit{x / length, y / length};
    const auto is_same = [&](const auto& o) { return distance(o[0] - unit[0], o[1] - unit[1]) < 1e-30; };
    if (std::ranges::none_of(directions, is_same)) directions.push_back(unit);
  }
  std::size_t contacts = directions.size();
  for (auto p = problem.inside.begin(); p != problem.inside.end(); ++p) {
    const bool is_new = std::find(problem.inside.begin(), p, *p) == p;
    if (is_new && abs(distance_to(ball, *p, *p) + problem.margin - ball[2]) < negligible) ++contacts;
  }
  return contacts;
}

/// Circles of one radius that two equations hold, for whichever `accept` takes.
template <class Accept>
bool any_of_radius(const std::vector<Equation>& equations, const Real& radius, const Accept& accept) {
  for (std::size_t i = 0; i < equations.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (std::ranges::any_of(solve({equations[i], equations[j], with_radius(radius)}), accept)) return true;
    }
  }
  return false;
}

/// The larger circle nearest to this one is held by two equations, or has moved straight away from one
/// obstacle.
bool can_grow(const Problem& problem, const std::vector<Equation>& equations, const Ball& ball) {
  constexpr double growth = 1e-22;  // Its square must not be negligible: tangents part at second order.
  const auto is_better = [&](const Ball& o) {
    return distance(o[0] - ball[0], o[1] - ball[1]) < 1e-7 && separates(problem, o);
  };
  for (const Segment& s : problem.obstacles) {
    const auto [x, y] = step_to(ball, s.a, s.b);
    const Real fraction = growth / distance(x, y);
    if (is_better({ball[0] - x * fraction, ball[1] - y * fraction, ball[2] + growth})) return true;
  }
  std::vector<Equation> active;
  std::ranges::copy_if(equations, std::back_inserter(active), [&](const Equation& e) {
    const Real lift = e.lift ? Real{ball[0] * ball[0] + ball[1] * ball[1] - ball[2] * ball[2]} : Real{0};
    return abs(lift + e.terms[0] * ball[0] + e.terms[1] * ball[1] + e.terms[2] * ball[2] + e.terms[3]) <
           1e-30;
  });
  return any_of_radius(active, ball[2] + growth, is_better);
}

/// All separating circles that three equations hold, or two inside points, or one.
std::vector<Ball> candidates(const Problem& problem, const std::vector<Equation>& equations) {
  std::vector<Ball> found;
  const auto add = [&](const Ball& b) {
    const auto is_same = [&](const Ball& o) {
      return abs(o[0] - b[0]) + abs(o[1] - b[1]) + abs(o[2] - b[2]) < 1e-30;
    };
    if (separates(problem, b) && std::ranges::none_of(found, is_same)) found.push_back(b);
  };
  for (std::size_t i = 0; i < equations.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      for (std::size_t k = 0; k < j; ++k)
        std::ranges::for_each(solve({equations[i], equations[j], equations[k]}), add);
    }
  }
  for (const Point& a : problem.inside) {
    for (const Point& b : problem.inside) {
      add({(Real{a.x} + b.x) / 2, (Real{a.y} + b.y) / 2,
           distance(Real{a.x} - b.x, Real{a.y} - b.y) / 2 + problem.margin});
    }
  }
  for (const Point& corner : problem.centers.value_or(Ring{})) {
    for (const Segment& s : problem.obstacles) {
      const Ball at{Real{corner.x}, Real{corner.y}, Real{0}};
      add({at[0], at[1], distance_to(at, s.a, s.b) - s.clearance});
    }
  }
  std::ranges::sort(found, [](const Ball& a, const Ball& b) { return a[2] > b[2]; });
  return found;
}

bool is_pinned_on(const Ring& ring, const Ball& ball, std::size_t contacts) {
  const auto is_here = [&](const Point& corner) { return distance_to(ball, corner, corner) < negligible; };
  return contacts == 2 ? place_in(ring, ball) == 0 : contacts == 1 && std::ranges::any_of(ring, is_here);
}

/// Whether the same circle fits between two walls a little way to either side of its line to some obstacle.
bool is_in_mid_slide(const Problem& problem, const Ball& ball) {
  return std::ranges::any_of(problem.obstacles, [&](const Segment& s) {
    const std::array<Real, 2> step = step_to(ball, s.a, s.b);
    const auto fits = [&](double fraction) {
      const Ball moved{ball[0] - step[1] * fraction, ball[1] + step[0] * fraction, ball[2]};
      return separates(problem, moved) && count_contacts(problem, moved) == 2;
    };
    return fits(1e-12) && fits(-1e-12);
  });
}

PlainCircle plain(const Ball& ball, std::size_t contacts) {
  return {ball[0].get_d(), ball[1].get_d(), ball[2].get_d(), contacts};
}

}  // namespace

std::vector<PlainCircle> locally_largest(const Problem& problem) {
  const std::vector<Equation> equations = equations_of(problem);
  std::vector<PlainCircle> circles;
  for (const Ball& ball : candidates(problem, equations)) {
    if (ball[2] < 1e-30) continue;
    const std::size_t contacts = count_contacts(problem, ball);
    const bool is_held =
        contacts >= 3 || (problem.centers && is_pinned_on(*problem.centers, ball, contacts) &&
                          !is_in_mid_slide(problem, ball));
    if (is_held && !can_grow(problem, equations, ball)) circles.push_back(plain(ball, contacts));
  }
  return circles;
}

std::optional<PlainCircle> smallest(const Problem& problem) {
  const std::vector<Ball> found = candidates(problem, equations_of(problem));
  if (found.empty()) return std::nullopt;
  return plain(found.back(), 0);
}

bool has_circle_of_radius(const Problem& problem, double radius) {
  const auto fits = [&](const Ball& ball) { return separates(problem, ball); };
  const Point& p = problem.inside.front();
  return fits({Real{p.x}, Real{p.y}, Real{radius}}) ||
         fits({Real{p.x} + radius - problem.margin, Real{p.y}, Real{radius}}) ||
         any_of_radius(equations_of(problem), Real{radius}, fits);
}

}  // namespace sepcircle::reference
