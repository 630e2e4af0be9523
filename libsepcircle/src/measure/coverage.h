/// How much of each of some features their circles cover.
#pragma once

#include "globe/geodesy/earth.h"
#include "sepcircle/types.h"

namespace sepcircle {

struct Coverage {
  std::int64_t circles =
      0;  ///< Each circle counts once: where its centre is, or else for the nearest feature.
  double area = 0;
};

/// The polygons of one feature.
using Parcel = std::span<const Polygon>;

double disk_area(const Circle& circle, const std::optional<Earth>& earth);

/// Returns an item for each member. The circles must not overlap. Unless they `may_cross` outlines, they must
/// lie in the one member.
std::vector<Coverage> coverage_of(std::span<const Parcel> members, std::span<const Circle> circles,
                                  const std::optional<Earth>& earth, bool may_cross);

}  // namespace sepcircle
