#include "globe/charts/drawn_apart.h"

#include <utility>
#include "geometry/convex_hull.h"
#include "walk/nearest.h"
#include "work/stop.h"

namespace sepcircle::globe {
namespace {

/// Edges are first cut into strokes of at most this many steps. The number decides only the speed.
constexpr double steps_in_a_stroke = 64;

/// Returns a stroke from its lesser end, with a clearance that covers its geodesic and the width. At a
/// distance d from the middle a chord of length l sags by l^2 (d + 2 e^2 a) / (16 a^2) at most, and four
/// times that is taken.
Segment covered_stroke(const Earth& earth, const Chart& chart, const Point& one, const Point& other,
                       double width) {
  const auto& [a, b] = std::minmax(one, other, precedes);
  const Point& further = dot(a, a) > dot(b, b) ? a : b;
  const double sag = dot(b - a, b - a) *
                     (std::sqrt(dot(further, further)) + 2 * earth.eccentricity_squared() * earth.radius()) /
                     (16 * earth.radius() * earth.radius());
  return {a, b, 0, 4 * sag + width * chart.stretch_at(further)};
}

/// Two strokes that do not cross come closest at an end of one of them. An end that they share does not
/// count, as the other ends tell the angle there. But where a third joins them, a wedge between two polygons
/// may be closed.
bool is_stroke_crowded(const Segment& own, const SegmentSet& strokes) {
  bool is_crowded = false;
  std::array<std::optional<Point>, 2> beyond;  // The far ends of the strokes that join this one's two ends.
  const Box box = Box::around(own);
  ObstacleView{&strokes}.search(box, [&](std::uint32_t /*slot*/, const Segment& other) {
    if (is_crowded || (other.a == own.a && other.b == own.b) || !box.meets(Box::around(other))) return;
    const auto is_near = [](const Point& end, const Segment& of, const Segment& stroke) {
      return end != stroke.a && end != stroke.b && distance_range(end, stroke).lower < of.clearance;
    };
    is_crowded = is_near(own.a, own, other) || is_near(own.b, own, other) || is_near(other.a, other, own) ||
                 is_near(other.b, other, own);
    const bool joins_a = own.a == other.a || own.a == other.b;
    if (joins_a || own.b == other.a || own.b == other.b) {
      const Point& far = other.a == (joins_a ? own.a : own.b) ? other.b : other.a;
      is_crowded = is_crowded || std::exchange(beyond.at(joins_a ? 0 : 1), far).value_or(far) != far;
    } else {
      is_crowded = is_crowded || segments_meet(own.a, own.b, other.a, other.b);
    }
  });
  return is_crowded;
}

}  // namespace

std::vector<Polygon> drawn_apart(const Earth& earth, const Chart& chart, std::span<const Polygon> polygons,
                                 double step, double width) {
  std::vector<Ring> located;
  std::vector<Polygon> flat;
  for (const Polygon& polygon : polygons) {
    flat.emplace_back();
    for (const Ring& ring : polygon) {
      Ring& cut = located.emplace_back();
      for (std::size_t i = 0; i < ring.size(); ++i)
        earth.append_densified(ring[i], ring[(i + 1) % ring.size()], steps_in_a_stroke * step, cut);
      flat.back().push_back(chart.project(cut));
    }
  }
  // Most layers have no edge that is longer than a step, and need no index.
  std::optional<SegmentSet> strokes;
  const auto is_crowded = [&](const Point& from, const Point& to) {
    if (!strokes) {
      std::vector<Segment> all = with_edges({}, flat, 0, 0);
      for (Segment& stroke : all) stroke = covered_stroke(earth, chart, stroke.a, stroke.b, width);
      strokes.emplace(std::move(all)).hide_repeats();
    }
    return is_stroke_crowded(covered_stroke(earth, chart, from, to, width), *strokes);
  };
  std::vector<Polygon> drawn;
  Ring steps;
  auto locations = located.begin();
  for (const Polygon& polygon : flat) {
    drawn.emplace_back();
    for (const Ring& ring : polygon) {
      check_stop();
      Ring& fine = drawn.back().emplace_back();
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const std::size_t next = (i + 1) % ring.size();
        fine.push_back(ring[i]);
        // A chart is nowhere smaller than the ground by more than the ellipsoid's eccentricity squared.
        const double chord = step * (1 - earth.eccentricity_squared());
        if (dot(ring[next] - ring[i], ring[next] - ring[i]) <= chord * chord ||
            !is_crowded(ring[i], ring[next]))
          continue;
        steps.clear();
        earth.append_densified((*locations)[i], (*locations)[next], step, steps);
        for (const Point& location : std::span{steps}.subspan(1)) fine.push_back(chart.project(location));
      }
      ++locations;
    }
  }
  return drawn;
}

}  // namespace sepcircle::globe
