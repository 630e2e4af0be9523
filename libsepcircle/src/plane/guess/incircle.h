/// Guesses the largest circle in a convex ring, which is a linear program.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "geometry/site.h"

namespace sepcircle {

/// Returns the three edges that the circle seems to touch, anticlockwise. It returns nothing if the ring does
/// not seem to be convex, or if the guess goes astray. The edges must form one closed ring, and must outlive
/// the result.
std::optional<std::array<Site, 3>> guess_incircle(std::span<const Segment> edges);

}  // namespace sepcircle
