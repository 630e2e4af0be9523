/// All of this is in doubles, measured from the site, and only says where to look. Doubt counts as free.
#include "plane/search/free_outline.h"

#include <numbers>

namespace sepcircle {
namespace {

double length_of(const Point& a) { return std::sqrt(dot(a, a)); }
Point times(const Point& a, double factor) { return {a.x * factor, a.y * factor}; }

}  // namespace

FreeOutline::FreeOutline(const ObstacleView& obstacles, const Site& site, const Segment& segment)
    : obstacles_{obstacles}, site_{site}, segment_{segment} {
  const Point away = (site.from == &segment.a ? segment.b : segment.a) - *site.from;
  const bool is_dot = segment.a == segment.b;
  if (!is_dot) way_ = times(away, 1 / std::hypot(away.x, away.y));
  if (!is_dot && site.is_point()) way_ = {-way_.y, way_.x};
  extent_ = site.is_line() ? dot(away, way_) : (is_dot ? 2 : 1) * std::numbers::pi;

  // A clearance is convex, so one that covers these covers all.
  const double reach = site.weight;
  const std::array corners =
      site.is_line()
          ? std::array{point_at(0, 0), point_at(extent_, 0), point_at(0, 0), point_at(0, 0)}
          : std::array<Point, 4>{{{reach, reach}, {-reach, reach}, {-reach, -reach}, {reach, -reach}}};
  ShrinkingBox search;
  for (const Point& corner : corners) search.box.add(Point{site.from->x + corner.x, site.from->y + corner.y});
  search.box = search.box.grown(rounding * (extent_ + reach));
  std::vector<Segment> others;
  obstacles.search(search, search.box.center(), [&](std::uint32_t /*point*/, const Segment& other) {
    if (&other == &segment || !search.meets(Box::around(other))) return;
    others.push_back(from_site(other));
    if (std::ranges::all_of(corners, [&](const Point& p) { return covers(others.back(), p); }))
      search.box = {};
  });
  if (search.box.is_empty()) return;

  std::vector<double> cuts{0, extent_};
  for (const Segment& other : others) add_cuts(other, cuts);
  std::erase_if(cuts, [&](double cut) { return !(cut >= 0 && cut <= extent_); });
  std::ranges::sort(cuts);
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    if (cuts[i - 1] == cuts[i]) continue;
    const Point middle = point_at((cuts[i - 1] + cuts[i]) / 2, 0);
    const auto cover =
        std::ranges::find_if(others, [&](const Segment& other) { return covers(other, middle); });
    if (cover != others.end()) {
      std::iter_swap(others.begin(), cover);  // It is likely to cover the next too.
    } else {
      stretches_.push_back({cuts[i - 1], cuts[i]});
    }
  }
}

Point FreeOutline::point_at(double along, double outwards) const {
  const double reach = site_.weight + outwards;
  const Point local =
      site_.is_line() ? Point{along, reach} : Point{reach * std::cos(along), reach * std::sin(along)};
  return {way_.x * local.x - way_.y * local.y, way_.y * local.x + way_.x * local.y};
}

Segment FreeOutline::from_site(const Segment& other) const {
  return {other.a - *site_.from, other.b - *site_.from, 0, other.clearance};
}

bool FreeOutline::covers(const Segment& other, const Point& point) const {
  return distance_range(point, other).upper < -rounding * (norm1(point) + norm1(other.a) + norm1(other.b));
}

/// Adds the points where the other obstacle's outline is crossed. An equation with no solution gives NaN,
/// which is dropped later.
void FreeOutline::add_cuts(const Segment& other, std::vector<double>& cuts) const {
  const double reach = site_.weight;
  // What only just misses is cut where it comes nearest, and near where a side and a cap join both give the
  // cut.
  const double max_error = 0x1p-20 * (reach + other.clearance + norm1(other.a) + norm1(other.b));
  const auto turned = [&](const Point& p) { return Point{dot(p, way_), cross(way_, p)}; };
  // The places p with normal . p = level, for a normal of length 1.
  const auto cut_line = [&](const Point& normal, double level, const auto& is_on_other) {
    const auto add = [&](const Point& p) {
      if (!is_on_other(p)) return;
      const double angle = site_.is_line() ? p.x : std::atan2(p.y, p.x);
      cuts.push_back(site_.is_line() || angle >= 0 ? angle : angle + 2 * std::numbers::pi);
    };
    if (site_.is_line()) return add({(level - normal.y * reach) / normal.x, reach});
    if (std::abs(level) > reach + max_error) return;
    const double aside = std::sqrt(std::max((reach - level) * (reach + level), 0.0));
    for (const double sign : {-1.0, 1.0})
      add({normal.x * level - normal.y * aside * sign, normal.y * level + normal.x * aside * sign});
  };
  const Point a = turned(other.a);
  const Point b = turned(other.b);
  const double size = length_of(b - a);
  const Point along = times(b - a, 1 / size);
  // If the other has the same end and clearance, as where a line bends, it covers just the half circle that
  // faces it.
  if (site_.is_point() && other.clearance == reach && (a == Point{} || b == Point{})) {
    if (size > 0) cut_line(along, 0, [](const Point& /*point*/) { return true; });
    return;
  }
  const auto is_beside = [&](const Point& p) {
    return dot(p - a, along) > -max_error && dot(b - p, along) > -max_error;
  };
  for (const double sign : {-1.0, 1.0}) {
    if (size > 0) cut_line({-along.y, along.x}, cross(along, a) + sign * other.clearance, is_beside);
  }
  for (const Point& end : {a, b}) {
    const auto is_on_cap = [&](const Point& p) {
      return size == 0 || dot(p - end, along) * (end == a ? 1 : -1) < max_error;
    };
    if (site_.is_line()) {
      const double off = std::abs(end.y - reach);
      if (off > other.clearance + max_error) continue;
      const double aside = std::sqrt(std::max((other.clearance - off) * (other.clearance + off), 0.0));
      for (const double x : {end.x - aside, end.x + aside}) {
        if (is_on_cap({x, reach})) cuts.push_back(x);
      }
    } else if (const double apart = length_of(end); apart > 0) {
      const double level =
          (apart * apart + (reach - other.clearance) * (reach + other.clearance)) / (2 * apart);
      cut_line(times(end, 1 / apart), level, is_on_cap);
    }
  }
}

std::optional<Point> FreeOutline::seed_beside(std::size_t stretch) const {
  const auto [start, end] = stretches_[stretch];
  const double smallest = 0x1p-53 * (norm1(*site_.from) + site_.weight);
  // While this obstacle is the nearest, the way out from its outline is clear.
  for (double outwards = (end - start) * (site_.is_line() ? 1 : site_.weight) / 16; outwards > smallest;
       outwards /= 4) {
    const Point step = point_at((start + end) / 2, outwards);
    const Point seed{site_.from->x + step.x, site_.from->y + step.y};
    const Range own = distance_range(seed, segment_);
    if (own.lower <= 0) break;
    if (nearest_range(obstacles_, seed).upper >= own.lower) return seed;
  }
  return std::nullopt;
}

}  // namespace sepcircle
