/// The largest circle that fits, again and again.
#pragma once

#include "pack/ground.h"

namespace sepcircle::pack {

/// Places circles of up to `most` in the largest gaps, until none has room for `least`.
void fill_gaps(Ground& ground, double least, double most);

}  // namespace sepcircle::pack
