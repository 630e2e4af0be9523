/// Cuts chains where they meet, so that they share only their ends even once those are rounded to doubles.
#pragma once

#include "overlay/stacks.h"

namespace sepcircle::overlay {

/// In the result, chains meet only at their ends, and their tags are the numbers of stacks. Which
/// segments meet is decided exactly. A crossing goes to its nearest doubles, or to an end that is as good,
/// which bends its segments by a unit or two in the last place. Where that keeps making new crossings, all
/// that passes within a few units of them is led through one point.
Chains noded(Chains chains, Stacks& stacks);

/// Leads each segment through the vertices that lie on it but for rounding. So two drawings of one line,
/// which were cut in different places, become one again.
Chains welded(const Chains& chains);

}  // namespace sepcircle::overlay
