/// The one best circle of a problem, by branch and bound on patches.
#pragma once

#include "globe/search/contacts.h"
#include "globe/search/patch_model.h"

namespace sepcircle::globe {

struct Candidate {
  Point center;
  double radius = 0;
};

/// The best circle with its centre in the patches, or on the outline of the problem's centre limits; one with
/// the radius of the ceiling if that is reached. Nothing if no circle separates.
///
/// It throws std::runtime_error if it cannot finish.
std::optional<Candidate> find_best(const Problem& problem, Aim aim, std::span<const Patch> patches);

inline bool reaches_ceiling(const Problem& problem, const Candidate& best) {
  return best.radius >= problem.ceiling - contact_noise * problem.earth.noise();
}

}  // namespace sepcircle::globe
