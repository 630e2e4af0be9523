/// Carries out one request: opens, solves, writes.
#pragma once

#include "job/request.h"
#include "job/source.h"

namespace sepcircle::tool {

void run(const job::Request& request, const job::Warn& warn);

}  // namespace sepcircle::tool
