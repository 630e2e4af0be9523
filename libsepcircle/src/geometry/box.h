/// Axis-aligned boxes.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>

#include "sepcircle/types.h"

namespace sepcircle {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Returns the same as &&, but without a branch for each test, which the processor would often guess wrong.
template <class... Tests>
bool all_true(Tests... tests) {
  return (static_cast<unsigned>(tests) & ...) != 0;
}

/// max(x, 0) with no branch. It is exact, short of overflow.
inline double positive_part(double x) { return (x + std::abs(x)) / 2; }

/// A closed box. It is empty until something is added.
struct Box {
  Point low{infinity, infinity};
  Point high{-infinity, -infinity};

  static Box everything() { return {{-infinity, -infinity}, {infinity, infinity}}; }

  static Box around(std::span<const Point> points) {
    Box box;
    for (const Point& point : points) box.add(point);
    return box;
  }

  static Box around(const Segment& segment) {
    Box box{segment.a, segment.a};
    box.add(segment.b);
    return segment.clearance > 0 ? box.grown(segment.clearance) : box;
  }

  void add(const Point& point) { add(Box{point, point}); }

  void add(const Box& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
  }

  /// Grown by at least `distance`. Each sum is off by at most 2^-53 of its size, so 2^-50 more covers it.
  [[nodiscard]] Box grown(double distance) const {
    const double size = std::max({-low.x, -low.y, high.x, high.y});
    const double step = distance + 0x1p-50 * (size + distance);
    return {{low.x - step, low.y - step}, {high.x + step, high.y + step}};
  }

  friend bool operator==(const Box&, const Box&) = default;

  [[nodiscard]] bool is_empty() const { return low.x > high.x; }
  [[nodiscard]] double width() const { return high.x - low.x; }
  [[nodiscard]] double height() const { return high.y - low.y; }
  [[nodiscard]] Point center() const { return {(low.x + high.x) / 2, (low.y + high.y) / 2}; }

  [[nodiscard]] std::array<Box, 4> quarters() const {
    const Point middle = center();
    return {{{low, middle},
             {{middle.x, low.y}, {high.x, middle.y}},
             {{low.x, middle.y}, {middle.x, high.y}},
             {middle, high}}};
  }

  [[nodiscard]] bool meets(const Box& other) const {
    return all_true(low.x <= other.high.x, other.low.x <= high.x, low.y <= other.high.y,
                    other.low.y <= high.y);
  }

  [[nodiscard]] bool holds(const Box& other) const {
    return all_true(low.x <= other.low.x, other.high.x <= high.x, low.y <= other.low.y,
                    other.high.y <= high.y);
  }
};

}  // namespace sepcircle
