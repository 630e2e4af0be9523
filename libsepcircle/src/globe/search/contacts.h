/// What touches a circle that a search has found, and whether that supports it, so that it cannot grow.
#pragma once

#include "globe/search/problem.h"

namespace sepcircle::globe {

/// A search ends with its contacts equally near to within a few rounding errors, or 16 if its patch has
/// shrunk as far as it can. Twice that counts as touching.
inline constexpr double contact_factor = 32;

struct JudgedCircle {
  Circle circle;
  bool is_locally_largest = false;
  /// The sources of two walls, or of a wall and the centres' outline, between which it could slide.
  std::optional<std::pair<std::uint32_t, std::uint32_t>> slide{};
};

/// How far a centre may be from the one sought, and how far that may turn the direction to a contact.
struct CenterError {
  double metres = 0;
  double radians = 0;
  double touching = contact_factor;  ///< How near a contact must be, in rounding errors.
};

JudgedCircle describe(const Problem& problem, const Point& center, double radius,
                      const CenterError& error = {});

}  // namespace sepcircle::globe
