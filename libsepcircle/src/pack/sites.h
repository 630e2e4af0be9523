/// Separate sites among obstacles in the plane.
#pragma once

#include "plane/plane.h"

namespace sepcircle::pack {

/// Returns the largest empty circle, then the largest that avoids it, and so on. There must be some
/// obstacles.
std::vector<Circle> sites_in_plane(const Plane& plane, const EmptyOptions& options);

}  // namespace sepcircle::pack
