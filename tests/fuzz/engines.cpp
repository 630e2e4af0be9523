#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "fuzz/targets.h"
#include "sepcircle/sepcircle.h"
#include "support/guesses.h"

namespace sepcircle::test {
namespace {

class Bytes {
 public:
  explicit Bytes(std::span<const std::uint8_t> bytes) : bytes_{bytes} {}

  [[nodiscard]] bool is_empty() const { return bytes_.empty(); }

  unsigned next() {
    if (bytes_.empty()) return 0;
    const unsigned byte = bytes_.front();
    bytes_ = bytes_.subspan(1);
    return byte;
  }

  /// A point of a small grid. Tenths make near ties; the top bits nudge it by the least step, or throw it
  /// far.
  Point point(double unit) { return {coordinate(unit), coordinate(unit)}; }

 private:
  double coordinate(double unit) {
    const unsigned byte = next();
    const double value = (static_cast<double>(byte % 16) - 8) * unit;
    if (byte / 16 == 15) return value * 1e7;
    return byte / 16 == 14 && value != 0 ? std::nextafter(value, 100) : value;
  }

  std::span<const std::uint8_t> bytes_;
};

double distance(const Point& p, const Segment& s) {
  const double x = s.b.x - s.a.x;
  const double y = s.b.y - s.a.y;
  const double fraction =
      s.a == s.b ? 0 : std::clamp(((p.x - s.a.x) * x + (p.y - s.a.y) * y) / (x * x + y * y), 0.0, 1.0);
  return std::hypot(s.a.x + fraction * x - p.x, s.a.y + fraction * y - p.y);
}

bool separates(const Circle& circle, std::span<const Point> inside, std::span<const Segment> obstacles,
               double margin) {
  const double slack = 1e-6 + 1e-12 * circle.radius;
  return std::ranges::all_of(inside,
                             [&](const Point& p) {
                               return distance(circle.center, {p, p}) + margin <= circle.radius + slack;
                             }) &&
         std::ranges::all_of(obstacles, [&](const Segment& s) {
           return distance(circle.center, s) - s.clearance >= circle.radius - slack;
         });
}

bool is_same(const Circle& a, const Circle& b) { return a.center == b.center && a.radius == b.radius; }

bool have_same_first(const Solution& a, const Solution& b) {
  return a.status == b.status && (a.status != Status::ok || is_same(a.circles.at(0), b.circles.at(0)));
}

/// Boxes choose where to walk for the largest gap, and a flood finds them all.
std::string check_gaps(const std::vector<Segment>& segments, const ObstacleIndex& index) {
  std::vector<Polygon> ring{{{}}};
  for (const Segment& segment : segments) ring[0][0].insert(ring[0][0].end(), {segment.a, segment.b});
  const Solution best = inscribed_circles(ring);
  const Solution all = inscribed_circles(ring, {.all = true});
  if (best.status != all.status ||
      (best.status == Status::ok && best.circles.at(0).radius != all.circles.at(0).radius))
    return "the inscribed circle is not the largest of all";
  return have_same_first(empty_circles(index), empty_circles(index, {SIZE_MAX}))
             ? ""
             : "the gap is not first of all";
}

}  // namespace

std::string fuzz_engines(std::span<const std::uint8_t> input) {
  Bytes bytes{input};
  const unsigned mode = bytes.next();
  const double unit = (mode & 1U) != 0 ? 0.1 : 1;
  const bool has_clearances = (mode & 6U) == 6;
  const double margin = (mode & 24U) == 24 ? unit / 2 : 0;
  std::vector<Point> inside(1 + mode / 64);
  for (Point& point : inside) point = bytes.point(unit / 2);
  std::vector<Segment> segments;
  while (!bytes.is_empty() && segments.size() < 12) {
    segments.push_back(
        {bytes.point(unit), bytes.point(unit), 0, has_clearances ? unit / 2 * (bytes.next() % 3) : 0});
  }
  Ring corners;
  for (const Segment& segment : segments) corners.insert(corners.end(), {segment.a, segment.b});
  // Scattered corners nearly always make a ring that crosses itself, unless they are taken by their bearing.
  for (int round = 0; round < 2; ++round) {
    if (std::string fault = try_guesses(corners, margin).fault; !fault.empty()) return fault;
    std::ranges::sort(corners, {}, [](const Point& corner) { return std::atan2(corner.y, corner.x); });
  }
  const ObstacleIndex index{segments};
  const Solution all = largest_circles(inside, index, {.all = true, .margin = margin});
  const Solution best = largest_circles(inside, index, {.margin = margin});
  const Solution least = smallest_circle(inside, index, {.margin = margin});
  for (const Solution* solution : {&all, &best, &least}) {
    for (const Circle& circle : solution->circles) {
      if (!separates(circle, inside, segments, margin)) return "a circle does not separate";
    }
  }
  if (!have_same_first(best, all)) return "best is not first of all";
  if ((inside.size() > 1 && inside[0] != inside[1]) &&
      (least.status == Status::ok) == (all.status == Status::not_separable)) {
    return "smallest and largest disagree on whether a circle separates";
  }
  if (has_clearances) return {};
  if ((mode & 6U) == 4) return check_gaps(segments, index);
  // Ignoring a feature, even one that is not there, makes the diagram from a sample.
  const std::vector<FeatureId> ignored((mode & 32U) / 32, 1);
  const Solution paper = largest_circles(
      inside, index, {.all = true, .margin = margin, .engine = Engine::voronoi, .ignored = ignored});
  if (paper.status != all.status || !std::ranges::equal(paper.circles, all.circles, is_same))
    return "the engines disagree";
  return {};
}

}  // namespace sepcircle::test
