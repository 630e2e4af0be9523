/// The reasons that several commands give for a row with no geometry.
#pragma once

#include "job/query/solver.h"

namespace sepcircle::job {

/// For a circle that must hold its feature.
std::string_view why_none_holds(const Task& task, const Context& context);
/// For a circle that must fit in a polygon or among obstacles.
std::string_view why_none_fits(const Task& task, const Context& context);
/// For a line of a polygon's axis.
std::string_view why_no_line(const Task& task, const Context& context);

}  // namespace sepcircle::job
