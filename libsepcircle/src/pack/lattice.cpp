#include "pack/lattice.h"

#include "work/stop.h"

namespace sepcircle::pack {
namespace {

/// Returns the stretch of the x axis that is within `reach` of a segment. Its start is past its end if there
/// is none.
std::pair<double, double> stretch_near(const Point& a, const Point& b, const Point& side, double reach) {
  double start = infinity;
  double end = -infinity;
  const auto add = [&](double x, double half) {
    start = std::min(start, x - half);
    end = std::max(end, x + half);
  };
  for (const Point& point : {a, b}) {
    if (std::abs(point.y) < reach) add(point.x, std::sqrt((reach - point.y) * (reach + point.y)));
  }
  for (const double sign : {-1.0, 1.0}) {
    const double from = a.y + sign * side.y;
    const double to = b.y + sign * side.y;
    if ((from < 0) != (to < 0)) add(a.x + sign * side.x + (b.x - a.x) * from / (from - to), 0);
  }
  return {start, end};
}

}  // namespace

void LatticeCutter::cut(const Lattice& lattice) {
  const auto turned = [&](const Point& point) {
    const Point step = point - lattice.origin;
    return Point{dot(step, lattice.along), dot(step, {-lattice.along.y, lattice.along.x})};
  };
  const auto& [low, high] = enclosure_.bounds;
  const Box all =
      Box::around(std::array{turned(low), turned(high), turned({low.x, high.y}), turned({high.x, low.y})});
  blocked_.clear();
  free_.clear();
  check_stop();
  for (const Segment& wall : enclosure_.walls) {
    const Point a = turned(wall.a);
    const Point b = turned(wall.b);
    const double reach = lattice.radius + wall.clearance;
    const double stretch = a == b ? 0 : reach / std::sqrt(dot(b - a, b - a));
    const Point side{(a.y - b.y) * stretch, (b.x - a.x) * stretch};
    const double first = std::ceil(std::max(std::min(a.y, b.y) - reach, all.low.y) / lattice.height);
    const double last = std::floor(std::min(std::max(a.y, b.y) + reach, all.high.y) / lattice.height);
    if (first > last) continue;
    if (static_cast<double>(blocked_.size()) + last - first > max_crossings) {
      work_ += blocked_.size();
      return;
    }
    for (auto row = static_cast<std::int64_t>(first); row <= static_cast<std::int64_t>(last); ++row) {
      const double y = static_cast<double>(row) * lattice.height;
      const auto [start, end] = stretch_near({a.x, a.y - y}, {b.x, b.y - y}, side, reach);
      if (start <= end) blocked_.push_back({row, start, end});
    }
  }
  work_ += enclosure_.walls.size() + blocked_.size();
  std::ranges::sort(blocked_, [](const Stretch& a, const Stretch& b) {
    return a.row != b.row ? a.row < b.row : a.start < b.start;
  });
  for (std::size_t i = 1; i < blocked_.size(); ++i) {
    const Stretch& before = blocked_[i - 1];
    Stretch& after = blocked_[i];
    if (before.row != after.row) continue;
    after.end = std::max(after.end, before.end);
    if (before.end < after.start &&
        enclosure_.admits(lattice.at(static_cast<double>(after.row), (before.end + after.start) / 2)))
      free_.push_back({after.row, before.end, after.start});
  }
}

/// A stretch holds a centre for each whole step of its length, and one more for the shifts in some interval.
std::size_t LatticeCutter::shift_best(Lattice& lattice) {
  cut(lattice);
  lattice.shift = 0;
  std::vector<std::pair<double, int>> changes{{0, 0}, {1, 0}};
  std::int64_t count = 0;
  for (const auto& [row, start, end] : free_) {
    const double first = (start - lattice.start_of(row)) / lattice.step;
    const double last = (end - lattice.start_of(row)) / lattice.step;
    count += static_cast<std::int64_t>(std::floor(last) - std::floor(first));
    changes.emplace_back(first - std::floor(first), 1);
    changes.emplace_back(last - std::floor(last), -1);
  }
  std::ranges::sort(changes);
  std::pair<std::int64_t, double> best{0, 0};
  for (std::size_t i = 1; i < changes.size(); ++i) {
    count += changes[i - 1].second;
    const std::pair own{count, changes[i].first - changes[i - 1].first};
    if (own.second == 0 || own <= best) continue;
    best = own;
    lattice.shift = (changes[i].first - own.second / 2) * lattice.step;
  }
  return static_cast<std::size_t>(best.first);
}

std::vector<Lattice::Index> LatticeCutter::indices(const Lattice& lattice) {
  cut(lattice);
  std::vector<Lattice::Index> all;
  for (const auto& [row, start, end] : free_) {
    const auto first = static_cast<std::int64_t>(std::ceil((start - lattice.start_of(row)) / lattice.step));
    const auto last = static_cast<std::int64_t>(std::floor((end - lattice.start_of(row)) / lattice.step));
    check_count(all.size() + static_cast<std::size_t>(last + 1 - first));
    for (std::int64_t column = first; column <= last; ++column) all.push_back({row, column});
  }
  return all;
}

std::vector<Point> LatticeCutter::centers(const Lattice& lattice) {
  std::vector<Point> all;
  for (const Lattice::Index& index : indices(lattice)) all.push_back(lattice.at(index));
  return all;
}

}  // namespace sepcircle::pack
