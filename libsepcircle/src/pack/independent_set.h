/// Chooses as many sampled centres as it can that are far enough apart, by local search.
#pragma once

#include <span>
#include <vector>

#include "pack/random.h"

namespace sepcircle::pack {

/// It limits the memory for the graph of their conflicts, and lets two bytes number a centre.
inline constexpr std::size_t max_samples = 30'000;

/// Returns centres, of `start` and the samples, that are `pitch` apart. They are `start`
/// itself unless they are more. Those of `start` count as apart from each other. Each list may have
/// `max_samples`.
std::vector<Point> choose_apart(std::span<const Point> start, std::span<const Point> samples, double pitch,
                                std::size_t work, Random& random);

}  // namespace sepcircle::pack
