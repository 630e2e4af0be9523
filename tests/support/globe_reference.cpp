#include "support/globe_reference.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sepcircle::reference {
namespace {

using GeographicLib::Math;

constexpr double endless = std::numeric_limits<double>::infinity();
constexpr double golden_angle = 137.50776405;
/// Its circles separate with this many metres to spare, so that rounding cannot be what allows them.
constexpr double end_distance = 1e-6;

/// A length, and its change for each metre that the centre moves east or north.
struct Slope {
  double value = 0;
  double east = 0;
  double north = 0;

  static Slope of(const geodesy::Way& way) {
    return {way.length, -Math::sind(way.departure), -Math::cosd(way.departure)};
  }
  [[nodiscard]] double after(const Point& step) const { return value + east * step.x + north * step.y; }
  Slope operator-(const Slope& other) const {
    return {value - other.value, east - other.east, north - other.north};
  }
};

double min_after(std::span<const Slope> slopes, const Point& step = {}) {
  double least = endless;
  for (const Slope& slope : slopes) least = std::min(least, slope.after(step));
  return least;
}

/// The steps after which all slopes reach the level.
Ring steps_reaching(Ring steps, std::span<const Slope> slopes, double level) {
  Ring kept;
  for (const Slope& slope : slopes) {
    kept.clear();
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const Point& p = steps[i];
      const Point& q = steps[(i + 1) % steps.size()];
      const double fraction = (level - slope.after(p)) / (slope.after(q) - slope.after(p));
      if (slope.after(p) >= level) kept.push_back(p);
      if (fraction > 0 && fraction < 1)
        kept.push_back({p.x + fraction * (q.x - p.x), p.y + fraction * (q.y - p.y)});
    }
    std::swap(steps, kept);
  }
  return steps;
}

/// Halves its way to the highest level that some step reaches.
Point best_step(Ring steps, std::span<const Slope> slopes, double reach) {
  double level = min_after(slopes, steps.front());
  for (double convex_term = 4 * reach; convex_term > 1e-10 * reach && convex_term > 1e-9; convex_term /= 2) {
    Ring better = steps_reaching(steps, slopes, level + convex_term);
    if (better.empty()) continue;
    steps = std::move(better);
    level += convex_term;
  }
  Point mean;
  for (const Point& step : steps)
    mean = {mean.x + step.x / std::ssize(steps), mean.y + step.y / std::ssize(steps)};
  return mean;
}

Ring steps_within(double reach) { return {{reach, 0}, {0, reach}, {-reach, 0}, {0, -reach}}; }

}  // namespace

/// The least of the goals is to be made greatest, and no rule may fall below zero.
struct GlobeReference::Outlook {
  std::vector<Slope> goals;
  std::vector<Slope> rules;
};

GlobeReference::GlobeReference(GlobeProblem problem)
    : problem_{std::move(problem)},
      walls_{problem_.obstacles},
      center_limits_{geodesy::outline_of_union(problem_.centers.value_or(std::vector<Polygon>{}))} {}

bool GlobeReference::is_in_open_face(const Point& center) const {
  return !geodesy::any_holds(problem_.solids, center) &&
         (!problem_.within || geodesy::any_holds(*problem_.within, center));
}

double GlobeReference::breach(const Point& center, double radius) const {
  if (radius > 0 && !is_in_open_face(center)) return endless;
  double worst = radius - problem_.max_radius;
  for (const geodesy::Way& wall : walls_.nearest(center)) worst = std::max(worst, radius - wall.length);
  for (const Point& vertex : problem_.inside)
    worst = std::max(worst, geodesy::distance(center, vertex) + problem_.margin - radius);
  if (problem_.centers && !geodesy::any_holds(*problem_.centers, center))
    worst = std::max(worst, center_limits_.nearest(center).at(0).length);
  return worst;
}

GlobeReference::Outlook GlobeReference::look(const Point& center, double reach) const {
  constexpr std::size_t enough = 8;
  std::vector<Slope> clearance_radii{{problem_.max_radius}};
  for (const geodesy::Way& wall : walls_.nearest(center, reach > 0 ? enough : 1, 2 * reach))
    clearance_radii.push_back(Slope::of(wall));
  Outlook outlook{problem_.wants_smallest ? std::vector<Slope>{} : clearance_radii, {}};
  for (const Point& vertex : problem_.inside) {
    const Slope need = Slope::of(geodesy::way(center, vertex)) - Slope{-problem_.margin};
    if (problem_.wants_smallest) outlook.goals.push_back(Slope{} - need);
    for (const Slope& clearance_radius : clearance_radii) outlook.rules.push_back(clearance_radius - need);
  }
  if (problem_.centers) {
    const bool is_within = geodesy::any_holds(*problem_.centers, center);
    for (const geodesy::Way& limit : center_limits_.nearest(center, is_within ? enough : 1, 2 * reach)) {
      // Directions are poor within micrometres of an edge, so the centre keeps a little further in.
      outlook.rules.push_back((is_within ? Slope::of(limit) : Slope{} - Slope::of(limit)) -
                              Slope{20 * end_distance});
    }
  }
  return outlook;
}

std::optional<GlobeCircle> GlobeReference::climb(Point center, double first_step, int steps) const {
  std::optional<GlobeCircle> best;
  double best_score = -endless;
  double reach = first_step;
  double last_heading = 0;
  for (int round = 0; round < steps && reach > end_distance / 10; ++round) {
    const auto [goals, rules] = look(center, reach);
    const double score = min_after(goals);
    if (min_after(rules) >= end_distance && score > best_score &&
        (problem_.wants_smallest || score > 100 * end_distance)) {
      best_score = score;
      best = {center, std::abs(score)};
    }
    const Ring allowed = steps_reaching(steps_within(reach), rules, 1.5 * end_distance);
    const Point step =
        allowed.empty() ? best_step(steps_within(reach), rules, reach) : best_step(allowed, goals, reach);
    const double length = std::hypot(step.x, step.y);
    const double heading = Math::atan2d(step.x, step.y);
    const bool goes_on = length > reach / 2 && (round == 0 || Math::cosd(heading - last_heading) > 0);
    reach = goes_on ? std::min(1.6 * reach, 2e6) : std::min(reach / 2, 4 * length);
    center = geodesy::travel(center, heading, length, &last_heading);
  }
  if (!best || !is_in_open_face(best->center)) return std::nullopt;
  // Strict, if the steps that lose at most a ten-thousandth of the reach stay well within it.
  const double probe = std::max(1e-4 * std::min(best->radius, problem_.size), 1e4 * end_distance);
  const Outlook outlook = look(best->center, probe);
  const Ring close = steps_reaching(steps_reaching(steps_within(probe), outlook.rules, 0), outlook.goals,
                                    best_score - 1e-4 * probe);
  best->is_strict =
      probe < best->radius / 100 && std::ranges::all_of(close, [&](const Point& step) {
        return std::hypot(step.x, step.y) < probe / 100 && min_after(outlook.goals, step) < best_score + 2e-4;
      });
  return best;
}

std::vector<Point> GlobeReference::samples() const {
  constexpr int evenly = 300;
  constexpr int outwards = 150;
  std::vector<Point> locations = problem_.inside;
  for (int i = 0; i < evenly; ++i)
    locations.push_back(
        geodesy::travel(problem_.middle, i * golden_angle, problem_.size * std::sqrt((i + 0.5) / evenly)));
  const Point& anchor = problem_.inside.empty() ? problem_.middle : problem_.inside.front();
  const double least = problem_.size / 300;
  for (int i = 0; i < outwards; ++i)
    locations.push_back(
        geodesy::travel(anchor, i * golden_angle, least * std::pow(2e7 / least, (i + 1.0) / outwards)));
  // A thin polygon slips between those.
  for (const auto& polygons : {problem_.within, problem_.centers}) {
    for (const Polygon& polygon : polygons.value_or(std::vector<Polygon>{})) {
      const Ring& ring = polygon.front();
      for (std::size_t i = 0; i < ring.size(); i += 1 + ring.size() / 16)
        locations.push_back(geodesy::interpolate(ring[i], ring[(i + 2) % ring.size()], 0.5));
    }
  }
  return locations;
}

std::vector<GlobeCircle> GlobeReference::search(std::size_t climbs) const {
  struct Start {
    Point center;
    double merit = 0;
    double step = 0;
  };
  std::vector<Start> starts;
  for (const Point& center : samples()) {
    const auto [goals, rules] = look(center, 0);
    const double score = min_after(goals);
    const double shortfall = std::max(-min_after(rules), 0.0);
    // An allowed sample comes before all others, and those go by how nearly they are allowed.
    starts.push_back({center, shortfall > 0 ? -3e7 - shortfall : score, std::max(std::abs(score) / 4, 1e-3)});
  }
  std::ranges::stable_sort(starts, std::greater{}, &Start::merit);
  std::vector<Start> taken;
  std::vector<GlobeCircle> circles;
  for (const Start& start : starts) {
    const auto is_near = [&](const Start& other) {
      return geodesy::distance(other.center, start.center) < other.step;
    };
    if (std::ranges::any_of(taken, is_near) || !is_in_open_face(start.center)) continue;
    taken.push_back(start);
    if (const auto circle = climb(start.center, std::min(start.step, problem_.size)))
      circles.push_back(*circle);
    if (taken.size() == climbs) break;
  }
  std::ranges::sort(circles, std::greater{}, &GlobeCircle::radius);
  // A ragged coast has many peaks close together, so it looks round the best as long as that helps.
  for (bool helps = problem_.obstacles.size() > 100 && !circles.empty(); std::exchange(helps, false);) {
    const GlobeCircle best = circles.front();
    for (int i = 0; i < 9; ++i) {
      const double away = best.radius * std::pow(0.6, i + 1);
      const auto circle = climb(geodesy::travel(best.center, i * golden_angle, away), away / 4);
      if (!circle || circle->radius < circles.front().radius + 1e-3) continue;
      circles.insert(circles.begin(), *circle);
      helps = true;
    }
  }
  if (problem_.wants_smallest) std::ranges::reverse(circles);
  return circles;
}

}  // namespace sepcircle::reference
