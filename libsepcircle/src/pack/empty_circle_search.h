/// Finds the locally largest empty circles in a box, among obstacles that may each have their own clearance.
#pragma once

#include "pack/ground.h"
#include "walk/diagram.h"

namespace sepcircle::pack {

/// A locally largest empty circle, rounded to the nearest doubles.
struct EmptyCircle {
  double radius = 0;
  Point center;

  /// Less promising: smaller, or else further to the right.
  bool operator<(const EmptyCircle& other) const {
    return std::tuple{radius, -center.x, -center.y} <
           std::tuple{other.radius, -other.center.x, -other.center.y};
  }
};

class EmptyCircleSearch {
 public:
  EmptyCircleSearch(const Ground& ground, double smallest) : ground_{ground}, min_radius_{smallest} {}

  /// Returns at least the admitted local maxima from the minimum radius to `max_radius` that are centred in
  /// the box and, if it is given, touch `obstacle`. The others that it gives may not be admitted, or not
  /// quite empty. It counts as a fraction of the progress that is left.
  std::vector<EmptyCircle> run(double fraction, const Box& box, double max_radius,
                               const Segment* obstacle = nullptr);

 private:
  struct Listed {
    std::uint32_t slot = 0;
    Point away{};                 // The step from its nearest point to the middle of the box.
    double clearance_radius = 0;  // The obstacle's distance from that middle, less its clearance.
  };

  /// The box's obstacles are the entries of `lists_` from `first` on.
  void visit(const Box& box, std::size_t first, bool is_admitted);
  bool settle_by_triples(const Box& box, std::size_t first, const Range& radii);
  void walk_round(const Point& seed);

  const Ground& ground_;
  double min_radius_;
  double max_radius_ = 0;
  const Segment* obstacle_ = nullptr;
  std::vector<Listed> lists_;  // The lists of the boxes on the way down, one after another.
  std::vector<Point> seeds_;
  std::vector<EmptyCircle> found_;
  Diagram diagram_{{}};
};

}  // namespace sepcircle::pack
