/// How much of each of a task's features its circles cover.
#pragma once

#include "job/task.h"

namespace sepcircle::job {

struct Coverage {
  std::int64_t circles =
      0;  ///< Each circle counts once: where its centre is, or else for the nearest feature.
  double area = 0;
};

double disk_area(const Circle& circle, const std::optional<Earth>& earth);

/// Returns an item for each member. The circles must not overlap. Unless they `may_cross` outlines, they must
/// lie in the one member.
std::vector<Coverage> coverage_of(std::span<const Member> members, std::span<const Circle> circles,
                                  const Frame& frame, bool may_cross);

}  // namespace sepcircle::job
