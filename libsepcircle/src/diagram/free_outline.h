/// Finds where the outline of an obstacle's clearance is clear of all others. Each connected part of the free
/// space has such a stretch on its border, so these lead into them all.
#pragma once

#include "walk/nearest.h"

namespace sepcircle {

/// One side of an obstacle, or the round cap at one end.
class FreeOutline {
 public:
  FreeOutline(const ObstacleView& obstacles, const Site& site, std::uint32_t slot);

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

  /// An obstacle as it is seen from the outline's origin.
  struct Other {
    Point a;
    Point b;
    double clearance = 0;
    Bend bend;

    [[nodiscard]] Site line() const { return {&a, &b, clearance, bend}; }
    [[nodiscard]] bool covers(const Point& point) const;
  };
  class Cutter;

  void measure_site();
  void narrow_at_joint();
  /// Returns a point relative to the origin. `along` is a length on a straight side, and otherwise an angle.
  [[nodiscard]] Point point_at(double along, double outwards) const;
  [[nodiscard]] Point from_origin(const Point& point) const { return (point - *site_.from) - origin_; }
  /// Returns four points whose hull holds the outline.
  [[nodiscard]] std::array<Point, 4> corners() const;
  [[nodiscard]] std::vector<double> cuts_by(std::span<const Other> others) const;

  ObstacleView obstacles_;
  Site site_;
  Site obstacle_;
  Point origin_;      // The step from the site's own point to the centre of an arc, or else zero.
  Point way_{1, 0};   // The direction along a straight side, or to the start of a round outline.
  double reach_ = 0;  // The outline's distance from the origin, or from the straight side.
  double start_ = 0;  // Only the outline from here to `extent_` can be free.
  double extent_ = 0;
  boost::container::small_vector<Stretch, 4> stretches_;
};

}  // namespace sepcircle
