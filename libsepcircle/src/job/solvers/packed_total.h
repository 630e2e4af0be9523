/// What a run of `pack` has placed in all, for its closing line.
#pragma once

#include <map>

#include "job/query/frame.h"

namespace sepcircle::job {

class PackedTotal {
 public:
  PackedTotal() = default;
  /// Measures the circles of one task, and the polygons that they lie in.
  PackedTotal(std::span<const Circle> circles, std::span<const Polygon> polygons,
              std::span<const double> sizes, const Frame& frame);

  PackedTotal& operator+=(const PackedTotal& other);

  /// Returns "12 of radius 200 m, 7 of radius 150 m; 200 ha covered, 69% of 290 ha", or nothing if there is
  /// no circle.
  [[nodiscard]] std::string text(const Frame& frame) const;

 private:
  // The number of circles of each size that was asked for.
  std::map<double, std::size_t, std::greater<>> counts_;
  double least_radius_ = infinity;
  double greatest_radius_ = 0;
  double covered_ = 0;
  double area_ = 0;
};

}  // namespace sepcircle::job
