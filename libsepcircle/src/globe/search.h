/// Branch and bound over patches of centres. docs/algorithm.md says why its answers are right.
#pragma once

#include "globe/contacts.h"
#include "globe/patch_model.h"

namespace sepcircle::globe {

struct Candidate {
  Point center;
  double radius = 0;
};

/// The best circle with its centre in the patches, or on the outline of the problem's centre limits; one with
/// the radius of the ceiling if that is reached. Nothing if no circle separates.
///
/// This and find_maxima throw std::runtime_error if they cannot finish.
std::optional<Candidate> find_best(const Problem& problem, Aim aim, std::span<const Patch> patches);

inline bool reaches_ceiling(const Problem& problem, const Candidate& best) {
  return best.radius >= problem.ceiling - contact_noise * problem.earth.noise();
}

/// Puts the best circle before the local maxima, unless it is the first of them. It is not among them if it
/// is one of a level ridge of circles.
void lead_with(const Problem& problem, const Candidate& best, std::vector<Circle>& maxima);

/// Where circles could slide between two walls.
enum class Slide : std::uint8_t { give_ends, give_one };

/// The `count` largest local maxima below the ceiling, largest first.
std::vector<Circle> find_maxima(const Problem& problem, std::span<const Patch> patches, std::size_t count,
                                Slide slide);

/// The same by patches alone, which is slower among more than a few obstacles.
std::vector<Circle> find_maxima_unsifted(const Problem& problem, std::span<const Patch> patches,
                                         std::size_t count, Slide slide);

}  // namespace sepcircle::globe
