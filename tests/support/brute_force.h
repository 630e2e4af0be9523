/// A reference that shares no code or method with the library. It solves every triple of sites to 100 digits,
/// keeps the circles that meet the definition, and calls one locally largest if no slightly larger one is
/// near.
#pragma once

#include <optional>
#include <vector>

#include "sepcircle/types.h"

namespace sepcircle::reference {

struct Problem {
  std::vector<Point> inside;
  std::vector<Segment> obstacles;
  double margin = 0;
  std::optional<Ring> centers{};  ///< If set, centres stay in this ring, by the even-odd rule.
};

struct PlainCircle {
  double x = 0;
  double y = 0;
  double radius = 0;
  std::size_t contacts = 0;
};

/// Largest first. Away from the ring of centres, only those with three contacts.
std::vector<PlainCircle> locally_largest(const Problem& problem);
std::optional<PlainCircle> smallest(const Problem& problem);
bool has_circle_of_radius(const Problem& problem, double radius);

}  // namespace sepcircle::reference
