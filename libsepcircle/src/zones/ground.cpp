#include "zones/ground.h"

#include "geometry/convex_hull.h"
#include "geometry/nesting.h"
#include "work/stop.h"

namespace sepcircle::zones {

Ring frame_of(const Box& box, std::size_t walls) {
  const int pieces = 1 + static_cast<int>(std::sqrt(static_cast<double>(walls)) / 16);
  const Ring corners = ring_of(box);
  Ring frame;
  for (std::size_t side = 0; side < corners.size(); ++side) {
    const auto& [from, to] = std::tie(corners[side], corners[(side + 1) % corners.size()]);
    for (int piece = 0; piece < pieces; ++piece)
      frame.push_back(moved_by(from, to - from, static_cast<double>(piece) / pieces));
  }
  return frame;
}

std::unique_ptr<Sheet> Ground::sheet_for(std::span<const Shape> features, double max_distance,
                                         const Chains* region) const {
  auto sheet = std::make_unique<Sheet>();
  sheet->features.add(features, *this);
  const Box bounds = Box::around(sheet->features.chains.points);
  sheet->limit = max_distance;
  if (region != nullptr) {
    Box all = Box::around(region->points);
    all.add(bounds);
    // No point of the region is half as far from a feature, which leaves room for coarse chords.
    sheet->limit = std::min(max_distance, 2 * (all.width() + all.height()));
  }
  // A circle that touches both a feature and the frame is then larger than the limit.
  sheet->features.chains.add_ring(
      frame_of(bounds.grown(3 * sheet->limit), sheet->features.chains.points.size()), {});
  return sheet;
}

Box Ground::box_round(std::span<const Shape> features, double distance) const {
  Box box;
  for_each_vertex(features, [&](const Point& point, Label /*owner*/) { box.add(point); });
  return box.grown(2 * distance);
}

std::optional<Hull> Ground::hull_of(std::span<const Shape> features) const {
  std::vector<Point> points;
  for_each_vertex(features, [&](const Point& point, Label /*owner*/) { points.push_back(point); });
  Ring ring = convex_hull(points);
  const auto distance = [&](std::size_t one, std::size_t other) {
    return length_of(ring[one] - ring[other]);
  };
  const double diameter = std::apply(distance, furthest_pair(ring.size(), distance));
  return Hull{std::move(ring), diameter};
}

double Ground::area_of(const Ring& ring) const { return signed_area(ring); }

double Ground::distance_between(const Point& point, const Segment& segment) const {
  return length_of(nearest_to_zero(segment.a - point, segment.b - point));
}

/// No point of a stretch is further from its first than the stretch is long, which rules out most pairs of
/// stretches.
std::pair<std::size_t, std::size_t> furthest_pair(
    std::size_t count, const std::function<double(std::size_t, std::size_t)>& distance) {
  std::vector<double> stations(count);
  for (std::size_t i = 1; i < count; ++i) stations[i] = stations[i - 1] + distance(i - 1, i);
  using Stretch = std::pair<std::size_t, std::size_t>;
  const auto length_along = [&](const Stretch& own) { return stations[own.second] - stations[own.first]; };
  std::pair<std::size_t, std::size_t> best;
  double greatest = 0;
  for (std::vector<std::pair<Stretch, Stretch>> open{{{0, count - 1}, {0, count - 1}}}; !open.empty();) {
    check_stop();
    auto [one, other] = open.back();
    open.pop_back();
    const double apart = distance(one.first, other.first);
    if (apart > greatest) std::tie(greatest, best) = std::pair{apart, std::pair{one.first, other.first}};
    if (apart + length_along(one) + length_along(other) <= greatest) continue;
    if (length_along(one) < length_along(other)) std::swap(one, other);
    const std::size_t middle = (one.first + one.second) / 2;
    open.insert(open.end(), {{{one.first, middle}, other}, {{middle + 1, one.second}, other}});
  }
  return best;
}

}  // namespace sepcircle::zones
