/// Arranges as many equal circles in an enclosure as it can.
#pragma once

#include "pack/ground.h"

namespace sepcircle::pack {

/// Returns centres in faces that are admitted. The circles are meant to fit, but the caller must check each,
/// and fill any space that is left.
std::vector<Point> arrange_equal_circles(const Enclosure& enclosure, double radius);

}  // namespace sepcircle::pack
