/// Guesses where a ring is widest, and bounds how wide it is anywhere else.
#pragma once

#include <array>
#include <span>

#include "geometry/construction.h"

namespace sepcircle {

struct WidestPlace {
  std::array<Site, 3> sites;  ///< The circle seems to touch these corners and edges, anticlockwise.
  Point origin;
  Point center;  ///< The guess of the circle's centre, measured from `origin`.
  /// Suppose that a circle touches the three sites, with under a half turn from each contact to the next, and
  /// that its centre is d from the guess. If its radius is over `rival` + d, every other point that the ring
  /// winds round is nearer to the ring than that centre is.
  double rival = 0;
};

/// Above this many edges the search by boxes is quicker.
inline constexpr std::size_t most_edges_guessed = 100;

/// The edges must form one closed ring, and must outlive the result. Returns nothing if the guess goes
/// astray.
std::optional<WidestPlace> guess_widest_place(std::span<const Segment> edges);

}  // namespace sepcircle
