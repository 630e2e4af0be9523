/// Which of the elements that may touch the circles of a disk of centres could hold one, by their directions.
/// maximum_sites.cpp states what that takes. `vertices` are those of the inside that may be on a circle.
#pragma once

#include <functional>

#include "globe/search/sieve/distance_bounds.h"

namespace sepcircle::globe {

/// A quick test for any number of them.
bool may_hold(std::span<const Glance> obstacles, std::span<const Glance> vertices);

/// Whether they are edges that may be parallel, and so hold a circle by themselves.
bool may_be_walls(const Glance& a, const Glance& b);

using Triple = std::array<const Glance*, 3>;

/// Whether every three that could hold a circle pass a test.
bool all_holders(std::span<const Glance> obstacles, std::span<const Glance> vertices,
                 const std::function<bool(const Triple&)>& passes);

}  // namespace sepcircle::globe
