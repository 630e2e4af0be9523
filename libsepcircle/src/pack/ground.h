/// Walls, and the circles placed among them so far. Each is exactly clear of all the rest, as written.
#pragma once

#include <functional>

#include "walk/segment_set.h"

namespace sepcircle::pack {

/// Whether circles may lie in the face of the walls that holds a point, which is on none of them.
using Admits = std::function<bool(const Point&)>;

/// The area that is to be packed. Its walls enclose every face that it admits, within its bounds.
struct Enclosure {
  std::vector<Segment> walls;
  Admits admits;
  Box bounds;
  double spacing = 0;
  std::size_t attempt = 0;  ///< The seed of the random choices.
};

/// A circle whose radius is given by its position in a list.
struct SizedCenter {
  Point center;
  std::size_t size = 0;
};

inline std::vector<Point> centers_of(std::span<const SizedCenter> circles) {
  std::vector<Point> centers(circles.size());
  std::ranges::transform(circles, centers.begin(), &SizedCenter::center);
  return centers;
}

inline std::vector<SizedCenter> with_size(std::span<const Point> centers, std::size_t size) {
  std::vector<SizedCenter> sized;
  for (const Point& center : centers) sized.push_back({center, size});
  return sized;
}

/// Throws std::length_error past twice the limit, which only a wrong estimate of the area lets through.
void check_count(std::size_t circles);

class Ground {
 public:
  /// The enclosure must outlive the Ground.
  explicit Ground(const Enclosure& enclosure) : enclosure_{enclosure}, set_{enclosure.walls} {}
  /// Takes walls that are indexed already, in place of the enclosure's.
  Ground(const Enclosure& enclosure, SegmentSet walls) : enclosure_{enclosure}, set_{std::move(walls)} {}

  [[nodiscard]] const Enclosure& enclosure() const { return enclosure_; }
  [[nodiscard]] ObstacleView obstacles() const { return {&set_}; }
  [[nodiscard]] const std::vector<Circle>& circles() const { return circles_; }
  std::vector<Circle> take() { return std::move(circles_); }

  /// Places the largest circle up to `max_radius` at a centre that is admitted. It returns false if that is
  /// under `min_radius`.
  bool place(const Point& center, double min_radius, double max_radius);

 private:
  const Enclosure& enclosure_;
  SegmentSet set_;
  std::vector<Circle> circles_;
};

}  // namespace sepcircle::pack
