#include "plane/distinct_circles.h"

#include <algorithm>
#include <cmath>

namespace sepcircle {

bool DistinctCircles::add(const Circle& circle) {
  constexpr double slant = 0.6180339887498949;
  const Point& center = circle.center;
  const double near =
      multiple_ * (1e-9 * circle.radius + 0x1p-51 * std::max(std::abs(center.x), std::abs(center.y)));
  const auto is_same = [&](const auto& entry) {
    const Entry& other = entry.second;
    return std::abs(other.center.x - center.x) <= near && std::abs(other.center.y - center.y) <= near &&
           std::abs(other.radius - circle.radius) <= near;
  };
  // The keys of such circles differ by at most (1 + slant) times `near`, and their rounding adds less.
  const double key = center.x + slant * center.y;
  if (std::any_of(entries_.lower_bound(key - 4 * near), entries_.upper_bound(key + 4 * near), is_same))
    return false;
  entries_.emplace(key, Entry{center, circle.radius});
  return true;
}

}  // namespace sepcircle
