/// A circle's centre is no further from an inside vertex than from any obstacle. That keeps it in a convex
/// polygon of offsets from the vertex, however far that reaches, and spares a search the rest of the Earth.
#pragma once

#include "globe/search/best_circle.h"

namespace sepcircle::globe {

/// Returns patches that hold the centres of all separating circles with a radius up to `reach`.
std::vector<Patch> patches_for_inside(const Problem& problem, double reach);

/// Returns the local maxima round the problem's inside. The best circle may be missing from them.
std::vector<Circle> find_lesser_maxima(const Problem& problem, const Candidate& best);

}  // namespace sepcircle::globe
