/// The largest circle that fits, again and again.
#pragma once

#include "pack/ground.h"

namespace sepcircle::pack {

/// Places the largest empty circle, up to `max_radius`, again and again until none reaches `min_radius`.
void fill_greedily(Ground& ground, double min_radius, double max_radius);

}  // namespace sepcircle::pack
