/// Finds the locally largest empty circles whose centres are allowed, exactly and with their contacts.
#pragma once

#include "plane/search/maxima.h"

namespace sepcircle {

/// The obstacles are given to each search, as separate sites add to them.
struct GapSearch {
  /// Returns at least the `count` largest, if there are so many, and any that tie with the last of those.
  [[nodiscard]] std::vector<Circle> largest(const SegmentSet& obstacles, std::size_t count) const;

  /// Returns at least those that touch the obstacle at a slot, and whose radius is in the range.
  [[nodiscard]] std::vector<Circle> touching(const SegmentSet& obstacles, std::uint32_t slot,
                                             const Range& radii) const;

  std::function<bool(const Disk&)> admits;
  std::optional<CenterRegion> centers;
  Box bounds;  ///< A box that holds every centre that is allowed.
  double min_radius = 0;
};

}  // namespace sepcircle
