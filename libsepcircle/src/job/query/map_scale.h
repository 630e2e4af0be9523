/// Whether a projection misstates the lengths of a job's data, so that the job must be solved on the ground.
#pragma once

#include "job/query/source.h"
#include "job/request/request.h"

namespace sepcircle::job {

/// Returns whether the scale is off by more than 1% anywhere in the data. It reads a layer only as far as its
/// stated bounds leave a doubt, and the layer then starts again.
bool is_on_ground(const Request& request, Inputs& inputs);

}  // namespace sepcircle::job
