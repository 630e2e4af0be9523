/// What coordinates look like, which can tell a missing or mistaken CRS.
#pragma once

#include "geometry/box.h"
#include "sepcircle/shape.h"

namespace sepcircle {

class CoordinateSurvey {
 public:
  void add(const Shape& shape);
  void add(std::span<const Point> points);

  [[nodiscard]] const Box& bounds() const { return bounds_; }

  /// Returns whether they are more likely longitudes and latitudes than a small drawing. This is a guess, and
  /// decides only whether the user must say which.
  [[nodiscard]] bool look_like_degrees() const;

 private:
  Box bounds_;
  // The counters below count the first vertices of all parts, and those of them that need two decimals, four
  // or five.
  std::size_t vertices_ = 0;
  std::size_t with_two_decimals_ = 0;
  std::size_t with_four_decimals_ = 0;
  std::size_t with_five_decimals_ = 0;
};

}  // namespace sepcircle
