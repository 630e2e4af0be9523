/// Runs the jobs of a batch side by side.
#pragma once

#include "job/request.h"
#include "job/source.h"

namespace sepcircle::tool {

/// Ends by giving `report` a line for each job that has failed, and returns whether none has. Throws if the
/// batch cannot start.
bool run_batch(const job::Request& request, const job::Warn& warn, const job::Warn& report);

}  // namespace sepcircle::tool
