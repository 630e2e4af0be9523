/// A circle's centre is no further from an inside vertex than from any obstacle. That keeps it in a convex
/// polygon of offsets from the vertex, however far that reaches, and spares a search the rest of the Earth.
#pragma once

#include "globe/patch.h"
#include "globe/problem.h"

namespace sepcircle::globe {

/// Patches that hold the centres of all separating circles with a radius up to `reach`.
std::vector<Patch> patches_for_inside(const Problem& problem, double reach);

/// All obstacles that may touch such a circle. No circle of that size separates from these but not from all.
std::vector<Arc> arcs_round_inside(const Problem& problem, double reach);

/// How far from the first inside vertex a local maximum can be centred, other than the best circle.
double reach_of_lesser_maxima(const Problem& problem, const Point& best, double reach);

}  // namespace sepcircle::globe
