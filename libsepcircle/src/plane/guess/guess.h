/// Guess, then prove: the largest circle in a ring is found in plain doubles, and only that one circle is
/// checked with certified numbers.
///
/// The edges must be straight, have one clearance, and form one closed ring. Each function returns the full
/// search's circle to the bit, or nothing if it cannot prove its guess. So it returns nothing where circles
/// tie, or have over three contacts.
#pragma once

#include <optional>
#include <span>

#include "sepcircle/types.h"

namespace sepcircle {

/// Serves a convex ring of any size.
std::optional<Circle> proven_by_triangle(std::span<const Segment> edges);
/// Serves a small ring of any shape.
std::optional<Circle> proven_by_pockets(std::span<const Segment> edges);

inline std::optional<Circle> proven_inscribed(std::span<const Segment> edges) {
  // Up to this many edges, the pockets are as quick.
  constexpr std::size_t few_edges = 12;
  std::optional<Circle> circle = edges.size() > few_edges ? proven_by_triangle(edges) : std::nullopt;
  return circle ? std::move(circle) : proven_by_pockets(edges);
}

}  // namespace sepcircle
