/// The command line.
#pragma once

#include <optional>

#include "job/request/request.h"

namespace sepcircle::tool {

/// Returns nothing if it printed help or the version instead. Throws UsageError.
std::optional<job::Request> parse_arguments(int count, const char* const* arguments);

}  // namespace sepcircle::tool
