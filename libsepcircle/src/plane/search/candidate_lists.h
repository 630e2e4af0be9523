/// For a search by boxes among few obstacles: each box lists those that can be nearest within it, and its
/// four quarters are measured against that list at once. That takes no branches, unlike four searches of the
/// tree.
#pragma once

#include <array>

#include "walk/nearest.h"

namespace sepcircle {

class CandidateLists {
 public:
  /// With more obstacles the tree is quicker, as the first few boxes list them all.
  static constexpr std::size_t most_obstacles = 1500;

  struct List {
    std::uint32_t first = 0;
    std::uint32_t size = 0;
  };

  /// The obstacles must have one clearance, and all points to be measured must be in `bounds`.
  CandidateLists(const SegmentSet& set, const Box& bounds);

  [[nodiscard]] List everything() const { return {0, static_cast<std::uint32_t>(prepared_.size())}; }

  [[nodiscard]] std::span<const std::uint16_t> places(const List& list) const {
    return {entries_.data() + list.first, list.size};
  }

  /// The room round each point, if its nearest obstacle is on the list.
  std::array<Range, 4> measure(const List& list, const std::array<Point, 4>& points);

  /// Of the list last measured, those that may be within `reach` of one of the points.
  List narrow(std::size_t point, double reach);

  struct PreparedSegment {
    Point start;
    Point along;
    double inverse = 0;  ///< Of its squared length.
  };

 private:
  boost::container::small_vector<PreparedSegment, 32> prepared_;
  boost::container::small_vector<std::uint16_t, 512> entries_;  // All lists, end to end.
  std::size_t used_ = 0;
  List measured_;
  boost::container::small_vector<std::array<double, 4>, 32> squared_distances_;
  double clearance_;
  double error_ = 0;
};

}  // namespace sepcircle
