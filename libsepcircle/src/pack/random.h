/// Random choices that are the same in every run and on every platform.
#pragma once

#include <random>

#include "geometry/bounding_shapes.h"

namespace sepcircle::pack {

class Random {
 public:
  explicit Random(std::size_t attempt = 0) : engine_{std::mt19937_64::default_seed + attempt} {}

  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
  }
  std::size_t below(std::size_t count) { return engine_() % count; }

  Point in_disk(double radius) {
    for (;;) {
      const Point point{between(-1, 1), between(-1, 1)};
      if (dot(point, point) <= 1 && dot(point, point) > 0) return {radius * point.x, radius * point.y};
    }
  }

  Point on_circle(double radius) {
    const Point point = in_disk(1);
    const double stretch = radius / std::sqrt(dot(point, point));
    return {stretch * point.x, stretch * point.y};
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace sepcircle::pack
