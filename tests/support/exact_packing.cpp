#include "support/exact_packing.h"

#include <gmpxx.h>

#include <algorithm>
#include <cmath>

namespace sepcircle::reference {
namespace {

using Rational = mpq_class;

/// Doubles only pass over pairs that are clear by a hundredth, far more than they could be wrong by.
bool is_far(double from, double low, double high, double reach) {
  return std::max(low - from, from - high) > 1.01 * reach;
}

Rational squared_distance(const Point& point, const Point& a, const Point& b) {
  const Rational x = Rational{point.x} - a.x;
  const Rational y = Rational{point.y} - a.y;
  const Rational along_x = Rational{b.x} - a.x;
  const Rational along_y = Rational{b.y} - a.y;
  Rational fraction =
      a == b ? Rational{0} : Rational{(x * along_x + y * along_y) / (along_x * along_x + along_y * along_y)};
  fraction = std::clamp(fraction, Rational{0}, Rational{1});
  const Rational offset_x = x - fraction * along_x;
  const Rational offset_y = y - fraction * along_y;
  return offset_x * offset_x + offset_y * offset_y;
}

std::string named(const Circle& circle) {
  return "the circle at " + std::to_string(circle.center.x) + " " + std::to_string(circle.center.y);
}

}  // namespace

std::string overlap_among(std::span<const Circle> circles, double spacing) {
  std::vector<const Circle*> order;
  for (const Circle& circle : circles) order.push_back(&circle);
  std::ranges::sort(order, {}, [](const Circle* circle) { return circle->center.x; });
  // Each pair is looked at from its larger circle.
  for (std::ptrdiff_t i = 0; i < std::ssize(order); ++i) {
    const Circle& a = *order[i];
    const double reach = 2 * a.radius + spacing;
    for (const int way : {-1, 1}) {
      for (std::ptrdiff_t j = i + way; j >= 0 && j < std::ssize(order); j += way) {
        const Circle& b = *order[j];
        if (is_far(a.center.x, b.center.x, b.center.x, reach)) break;
        if (b.radius > a.radius || is_far(a.center.y, b.center.y, b.center.y, reach)) continue;
        const Rational needed = Rational{a.radius} + b.radius + spacing;
        if (squared_distance(a.center, b.center, b.center) < needed * needed)
          return named(a) + " overlaps " + named(b);
      }
    }
  }
  return {};
}

std::string obstacle_entered(std::span<const Circle> circles, std::span<const Segment> obstacles) {
  for (const Circle& circle : circles) {
    if (!(circle.radius > 0)) return named(circle) + " has no size";
    for (const Segment& wall : obstacles) {
      const double reach = circle.radius + wall.clearance;
      if (is_far(circle.center.x, std::min(wall.a.x, wall.b.x), std::max(wall.a.x, wall.b.x), reach) ||
          is_far(circle.center.y, std::min(wall.a.y, wall.b.y), std::max(wall.a.y, wall.b.y), reach))
        continue;
      const Rational needed = Rational{circle.radius} + wall.clearance;
      if (squared_distance(circle.center, wall.a, wall.b) < needed * needed)
        return named(circle) + " enters an obstacle";
    }
  }
  return {};
}

bool has_center_in(const Circle& circle, const Polygon& polygon) {
  const Point& center = circle.center;
  bool is_in = false;
  for (const Ring& ring : polygon) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point& a = ring[i];
      const Point& b = ring[(i + 1) % ring.size()];
      if ((a.y > center.y) == (b.y > center.y)) continue;
      const Rational x = a.x + (Rational{center.y} - a.y) / (Rational{b.y} - a.y) * (Rational{b.x} - a.x);
      is_in = is_in != (x > center.x);
    }
  }
  return is_in;
}

std::string polygon_left(std::span<const Circle> circles, std::span<const Polygon> polygons,
                         double clearance) {
  std::vector<Segment> edges;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) {
      for (std::size_t i = 0; i < ring.size(); ++i)
        edges.push_back({ring[i], ring[(i + 1) % ring.size()], 0, clearance});
    }
  }
  for (const Circle& circle : circles) {
    if (std::ranges::none_of(polygons,
                             [&](const Polygon& polygon) { return has_center_in(circle, polygon); }))
      return named(circle) + " is outside";
  }
  return obstacle_entered(circles, edges);
}

bool holds_all(const Circle& circle, std::span<const Point> points, double margin) {
  const Rational reach = Rational{circle.radius} - margin;
  return reach >= 0 && std::ranges::all_of(points, [&](const Point& point) {
           return squared_distance(circle.center, point, point) <= reach * reach;
         });
}

}  // namespace sepcircle::reference
