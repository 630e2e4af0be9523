/// Runs the jobs of a batch side by side.
#pragma once

#include "job/query/source.h"
#include "job/request/request.h"

namespace sepcircle::tool {

/// Ends by giving `report` a line for each job that has failed, and returns whether none has. Throws if the
/// batch cannot start.
bool run_batch(const job::Request& request, const job::Warn& warn, const job::Warn& report);

}  // namespace sepcircle::tool
