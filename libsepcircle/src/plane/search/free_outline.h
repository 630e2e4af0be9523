/// Finds where the outline of an obstacle's clearance is clear of all others. Each connected part of the free
/// space has such a stretch on its border, so these lead into them all.
#pragma once

#include "walk/nearest.h"

namespace sepcircle {

/// One side of a segment, or the round cap at one end.
class FreeOutline {
 public:
  FreeOutline(const ObstacleView& obstacles, const Site& site, const Segment& segment);

  /// Returns the number of stretches that are free.
  [[nodiscard]] std::size_t size() const { return stretches_.size(); }

  /// Returns a point in the free space beside a stretch, or nothing if that is too thin to hold a pair of
  /// doubles.
  [[nodiscard]] std::optional<Point> seed_beside(std::size_t stretch) const;

 private:
  struct Stretch {
    double start = 0;
    double end = 0;
  };

  /// Returns a point relative to the site's own. `along` is a length on a side, and an angle on a cap.
  [[nodiscard]] Point point_at(double along, double outwards) const;
  [[nodiscard]] Segment from_site(const Segment& other) const;
  [[nodiscard]] bool covers(const Segment& other, const Point& point) const;
  void add_cuts(const Segment& other, std::vector<double>& cuts) const;

  ObstacleView obstacles_;
  Site site_;
  const Segment& segment_;
  Point way_{1, 0};  // It points along a side, or to the start of a cap.
  double extent_ = 0;
  boost::container::small_vector<Stretch, 4> stretches_;
};

}  // namespace sepcircle
