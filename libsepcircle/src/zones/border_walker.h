/// Walks the diagram round some of the walls, and draws the outlines of their zones as it goes.
#pragma once

#include "diagram/walker.h"
#include "zones/border_pen.h"

namespace sepcircle::zones {

/// Returns the lines that belong to the walls at the slots from `first` up to `end`. Each line belongs to one
/// wall. Throws FailureAt if the walk fails.
Borders walk_borders(const Sheet& sheet, const Banks& banks, const BorderOptions& options, std::size_t first,
                     std::size_t end);

}  // namespace sepcircle::zones
