/// Some of the obstacles, for a Voronoi diagram that serves one feature only. They are added to until the
/// rest cannot change its answer.
#pragma once

#include <vector>

#include "walk/segment_set.h"

namespace sepcircle {

class Sample {
 public:
  /// Starts with the obstacles near `center`.
  Sample(const ObstacleView& obstacles, const Point& center);

  /// The slots are in ascending order.
  [[nodiscard]] const std::vector<std::uint32_t>& slots() const { return slots_; }

  /// Adds some of the other obstacles that meet any of the disks. It returns false if there are none.
  bool grow_into(std::span<const BoundingDisk> disks);

 private:
  ObstacleView obstacles_;
  Point center_;
  std::vector<std::uint32_t> slots_;
};

}  // namespace sepcircle
