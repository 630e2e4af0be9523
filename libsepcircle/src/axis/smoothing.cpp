/// Each vertex moves to the mean of the line round it, but by no more than 0.3 of its radius. Douglas and
/// Peucker's method then drops the vertices that add little.
#include "axis/smoothing.h"

#include "work/stop.h"

namespace sepcircle::axis {
namespace {

// The three constants are fractions of the radius. The reach was chosen by eye.
constexpr double mean_reach = 0.9;
constexpr double max_move = 0.3;
constexpr double max_shortcut = 0.03;

/// Adds vertices near the ends of long pieces, which the means will bend.
std::vector<EmptyCircle> with_room_to_bend(std::span<const EmptyCircle> line) {
  std::vector<EmptyCircle> dense{line.front()};
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double length = length_of(line[i].center - line[i - 1].center);
    if (length == 0) continue;
    const EdgeCurve piece{line[i - 1], line[i]};
    constexpr int steps = 6;  // Each is a third of the radius, and two means reach under twice the radius.
    for (int step = 1; step <= steps; ++step) {
      if (const double away = step * line[i - 1].radius / 3; away > 0 && 2 * away < length)
        dense.push_back(piece.at(away / length));
    }
    for (int step = steps; step >= 1; --step) {
      if (const double away = step * line[i].radius / 3; away > 0 && 2 * away < length)
        dense.push_back(piece.at(1 - away / length));
    }
    dense.push_back(line[i]);
  }
  return dense;
}

/// The points are measured from a nearby origin, and lie at these distances along the line.
std::vector<Point> means_of(std::span<const Point> points, std::span<const double> stations,
                            std::span<const EmptyCircle> line) {
  const auto integral_over = [&](std::size_t piece, const Point& start, double length) {
    const double whole = stations[piece + 1] - stations[piece];
    const Point mean =
        moved_by(points[piece], points[piece + 1] - points[piece], whole > 0 ? length / whole / 2 : 0);
    return moved_by(start, mean, length);
  };
  std::vector<Point> integrals(1);
  for (std::size_t i = 0; i + 1 < points.size(); ++i)
    integrals.push_back(integral_over(i, integrals[i], stations[i + 1] - stations[i]));
  const auto integral_to = [&](double station) {
    const auto piece =
        static_cast<std::size_t>(std::upper_bound(stations.begin() + 1, stations.end() - 1, station) -
                                 stations.begin()) -
        1;
    return integral_over(piece, integrals[piece], station - stations[piece]);
  };
  std::vector<Point> means{points.begin(), points.end()};
  for (std::size_t i = 1; i + 1 < points.size(); ++i) {
    const double reach = std::min({mean_reach * line[i].radius, stations[i], stations.back() - stations[i]});
    if (reach > 0)
      means[i] =
          moved_by({}, integral_to(stations[i] + reach) - integral_to(stations[i] - reach), 1 / (2 * reach));
  }
  return means;
}

std::vector<EmptyCircle> with_bends_rounded(std::span<const EmptyCircle> line) {
  std::vector<EmptyCircle> dense = with_room_to_bend(line);
  if (dense.size() < 3) return {line.front(), line.back()};
  std::vector<Point> points;
  std::vector<double> stations;
  for (const EmptyCircle& circle : dense) {
    const Point point = circle.center - line.front().center;
    stations.push_back(points.empty() ? 0 : stations.back() + length_of(point - points.back()));
    points.push_back(point);
  }
  const std::vector<Point> means = means_of(means_of(points, stations, dense), stations, dense);
  for (std::size_t i = 1; i + 1 < dense.size(); ++i) {
    const Point move = means[i] - points[i];
    const double most = max_move * dense[i].radius;
    dense[i].center = moved_by(dense[i].center, move, length_of(move) > most ? most / length_of(move) : 1);
  }
  return simplified(dense, max_shortcut);
}

}  // namespace

std::vector<EmptyCircle> simplified(std::span<const EmptyCircle> line, double shortcut) {
  std::vector<EmptyCircle> kept{line.front()};
  std::vector<std::size_t> ends{line.size() - 1};
  for (std::size_t first = 0; !ends.empty();) {
    check_stop();
    std::pair<double, std::size_t> worst{0, 0};
    for (std::size_t i = first + 1; i < ends.back(); ++i) {
      const double off = length_of(
          nearest_to_zero(line[first].center - line[i].center, line[ends.back()].center - line[i].center));
      worst = std::max(worst, {off - shortcut * line[i].radius, i});
    }
    if (worst.first > 0) {
      ends.push_back(worst.second);
    } else {
      kept.push_back(line[first = ends.back()]);
      ends.pop_back();
    }
  }
  return kept;
}

std::vector<EmptyCircle> smoothed(std::span<const EmptyCircle> line, const Axis& axis) {
  std::vector<EmptyCircle> free{line.begin(), line.end()};
  for (EmptyCircle& circle : free) circle.radius = axis.room_in(circle);
  free = with_bends_rounded(free);
  for (EmptyCircle& circle : free) circle.radius += axis.metric.inset_at(circle.center);
  return free;
}

}  // namespace sepcircle::axis
