/// Candidate lists speed up a search over boxes among few obstacles. Each box lists the obstacles that can be
/// nearest within it, and its four quarters are measured against that list at once. That takes no branches,
/// unlike four searches of the tree.
#pragma once

#include <array>

#include "walk/nearest.h"

namespace sepcircle {

class CandidateLists {
 public:
  /// With more obstacles the tree is quicker, as the first few boxes list them all.
  static constexpr std::size_t max_obstacles = 1500;

  struct List {
    std::uint32_t first = 0;
    std::uint32_t size = 0;
  };

  /// The obstacles must have one clearance, and all points to be measured must be in `bounds`.
  CandidateLists(const SegmentSet& set, const Box& bounds);

  [[nodiscard]] List everything() const { return {0, static_cast<std::uint32_t>(prepared_.size())}; }

  [[nodiscard]] std::span<const std::uint16_t> slots(const List& list) const {
    return {entries_.data() + list.first, list.size};
  }

  /// Returns the clearance radius at each point. The nearest obstacle of each must be on the list.
  std::array<Range, 4> measure(const List& list, const std::array<Point, 4>& points);

  /// Returns those obstacles of the list last measured that may be within `reach` of the given point.
  List narrow(std::size_t point, double reach);

  struct PreparedSegment {
    Point start;
    Point along;
    double inverse = 0;  ///< One over the segment's squared length.
  };

 private:
  boost::container::small_vector<PreparedSegment, 32> prepared_;
  boost::container::small_vector<std::uint16_t, 512> entries_;  // All the lists, one after another.
  std::size_t used_ = 0;
  List measured_;
  boost::container::small_vector<std::array<double, 4>, 32> squared_distances_;
  double clearance_;
  double error_ = 0;
};

}  // namespace sepcircle
