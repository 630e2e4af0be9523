/// The one best circle of a problem, by branch and bound on patches.
#pragma once

#include "globe/search/contacts.h"
#include "globe/search/patch_model.h"

namespace sepcircle::globe {

struct Candidate {
  Point center;
  double radius = 0;
};

/// Returns the best circle with its centre in the patches, or on the outline of the problem's centre limits;
/// one with the radius of the maximum radius if that is reached. It returns nothing if no circle separates.
///
/// Throws std::runtime_error if the search cannot finish.
std::optional<Candidate> find_best(const Problem& problem, Aim aim, std::span<const Patch> patches);

inline bool reaches_max_radius(const Problem& problem, const Candidate& best) {
  return best.radius >= problem.max_radius - contact_factor * problem.earth.roundoff();
}

}  // namespace sepcircle::globe
