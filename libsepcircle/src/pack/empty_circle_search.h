/// Finds the gaps in a box, among obstacles that have any clearances.
#pragma once

#include "pack/ground.h"
#include "walk/diagram.h"

namespace sepcircle::pack {

/// In the nearest doubles.
struct RoundedGap {
  double radius = 0;
  Point center;

  /// Less promising: smaller, or else further to the right.
  bool operator<(const RoundedGap& other) const {
    return std::tuple{radius, -center.x, -center.y} <
           std::tuple{other.radius, -other.center.x, -other.center.y};
  }
};

class GapSearch {
 public:
  GapSearch(const Ground& ground, double least) : ground_{ground}, least_{least} {}

  /// At least the admitted local maxima from the least radius to `most` that are centred in the box and, if
  /// it is given, touch `obstacle`. The others that it gives may not be admitted, or not quite empty.
  const std::vector<RoundedGap>& run(const Box& box, double most, const Segment* obstacle = nullptr);

 private:
  struct Listed {
    std::uint32_t place = 0;
    Point away{};     // From its nearest point to the middle of the box.
    double room = 0;  // That it leaves there.
  };

  /// The box's list is all from `first` on.
  void visit(const Box& box, std::size_t first, bool is_admitted);
  bool settle_by_triples(const Box& box, std::size_t first, const Range& radii);
  void walk_round(const Point& seed);

  const Ground& ground_;
  double least_;
  double most_ = 0;
  const Segment* obstacle_ = nullptr;
  std::vector<Listed> lists_;  // Of the boxes on the way down, end to end.
  std::vector<Point> seeds_;
  std::vector<RoundedGap> found_;
  Diagram diagram_{{}};
};

}  // namespace sepcircle::pack
