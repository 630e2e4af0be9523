/// As many equal circles as can be found room for.
#pragma once

#include "pack/ground.h"

namespace sepcircle::pack {

/// Centres in faces that are admitted. They are meant to fit, but it is for the caller to check each, and to
/// fill what gaps are left.
std::vector<Point> arrange_equal_circles(const Field& field, double radius);

}  // namespace sepcircle::pack
