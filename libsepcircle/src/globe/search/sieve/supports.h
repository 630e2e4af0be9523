/// Which of the elements that may touch the circles of a disk of centres could support one, by their
/// directions. maximum_sites.cpp states what that takes. `vertices` are those of the inside that may be on a
/// circle.
#pragma once

#include <functional>

#include "globe/search/sieve/distance_bounds.h"

namespace sepcircle::globe {

/// Returns false if the sites surely support no circle. The test is quick for any number of them.
bool may_support(std::span<const DistanceBounds> obstacles, std::span<const DistanceBounds> vertices);

/// Returns whether the obstacles all lie on one chain of geodesics that never turns back, and so support no
/// circle without the inside. They must be within `reach` of the centres.
bool lie_on_monotone_chain(const Earth& earth, std::span<const DistanceBounds> obstacles, double reach);

/// Returns whether they are edges that may be parallel, and so support a circle by themselves.
bool may_be_walls(const DistanceBounds& a, const DistanceBounds& b);

using Triple = std::array<const DistanceBounds*, 3>;

/// Returns whether every three that could support a circle pass a test.
bool all_supports(std::span<const DistanceBounds> obstacles, std::span<const DistanceBounds> vertices,
                  const std::function<bool(const Triple&)>& passes);

}  // namespace sepcircle::globe
