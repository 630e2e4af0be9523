/// The vertices that walks have met lately, laid out to be scanned a few at a time.
#pragma once

#include <array>
#include <bit>

#include "walk/vertex.h"

namespace sepcircle {

class RecentDisks {
 public:
  void clear() { added_ = 0; }

  void add(Vertex& vertex) {
    const std::size_t at = added_++ % capacity;
    if (added_ > capacity) vertices_[at]->is_recent = false;
    vertices_[at] = &vertex;
    const Point center = vertex.disk.rough_center();
    if (added_ == 1) origin_ = center;
    xs_[at] = static_cast<float>(center.x - origin_.x);
    ys_[at] = static_cast<float>(center.y - origin_.y);
    squared_radii_[at] = static_cast<float>(vertex.disk.rough_radius() * vertex.disk.rough_radius());
  }

  /// Returns the largest that seems to hold the point, if any does. It is only a guess, so floats will do.
  [[nodiscard]] Vertex* largest_round(const Point& point) const {
    const auto x = static_cast<float>(point.x - origin_.x);
    const auto y = static_cast<float>(point.y - origin_.y);
    // Positive floats order as their bits do, the last few of which make way for the position.
    std::int32_t best = -1;
    const auto count = static_cast<std::int32_t>(std::min(added_, capacity));
    for (std::int32_t i = 0; i < count; ++i) {
      const bool holds = (xs_[i] - x) * (xs_[i] - x) + (ys_[i] - y) * (ys_[i] - y) < squared_radii_[i];
      const std::int32_t key = (std::bit_cast<std::int32_t>(squared_radii_[i]) & ~position_bits) | i;
      best = std::max(best, key | (static_cast<std::int32_t>(holds) - 1));
    }
    return best < 0 ? nullptr : vertices_[best & position_bits];
  }

 private:
  /// A few blocks' worth. It decides only the speed.
  static constexpr std::size_t capacity = 256;
  static constexpr std::int32_t position_bits = capacity - 1;

  Point origin_;
  std::array<float, capacity> xs_{};
  std::array<float, capacity> ys_{};
  std::array<float, capacity> squared_radii_{};
  std::array<Vertex*, capacity> vertices_{};
  std::size_t added_ = 0;
};

}  // namespace sepcircle
