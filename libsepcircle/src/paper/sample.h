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

  /// In ascending order.
  [[nodiscard]] const std::vector<std::uint32_t>& places() const { return places_; }

  /// Adds a share of the other obstacles that meet any of the disks. False if there are none.
  bool grow_into(std::span<const BoundingDisk> disks);

 private:
  ObstacleView obstacles_;
  Point center_;
  std::vector<std::uint32_t> places_;
};

}  // namespace sepcircle
