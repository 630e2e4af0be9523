#include "walk/strips.h"

#include "walk/nearest.h"

namespace sepcircle {
namespace {

Point furthest_end(std::span<const Segment> segments, const Point& from) {
  Point furthest = from;
  for (const Segment& segment : segments) {
    for (const Point& end : {segment.a, segment.b}) {
      if (dot(end - from, end - from) > dot(furthest - from, furthest - from)) furthest = end;
    }
  }
  return furthest;
}

/// Any axis gives a right strip, as its clearance is measured afterwards.
Segment strip_round(std::span<const Segment> segments) {
  const Point a = furthest_end(segments, segments.front().a);
  const Point b = furthest_end(segments, a);
  const Point along = b - a;
  double least = 0;
  double most = 0;
  for (const Segment& segment : segments) {
    least = std::min(least, cross(along, segment.a - a));
    most = std::max(most, cross(along, segment.a - a));
  }
  const double shift = (least + most) / 2 / (dot(along, along) + underflow_bound);
  const Point step{shift * along.y, -shift * along.x};
  const Segment axis{a - step, b - step};
  double clearance = 0;
  for (const Segment& segment : segments) {
    const double distance =
        std::max(distance_range(segment.a, axis).upper, distance_range(segment.b, axis).upper);
    clearance = std::max(clearance, distance + segment.clearance);
  }
  return {axis.a, axis.b, 0, clearance * (1 + rounding)};
}

}  // namespace

Strips::Levels Strips::levels_over(std::span<const Segment> segments) {
  Levels levels;
  for (std::size_t size = PackedTree::leaf_size; levels.empty() || levels.back().size() > 1;
       size *= PackedTree::fan_out) {
    std::vector<Segment>& level = levels.emplace_back();
    for (std::size_t first = 0; first < segments.size(); first += size) {
      check_stop();
      level.push_back(strip_round(segments.subspan(first, std::min(size, segments.size() - first))));
    }
  }
  return levels;
}

}  // namespace sepcircle
