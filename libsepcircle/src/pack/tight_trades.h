/// Finds where a few circles could be traded for one more, if those could overlap a little. Samples never lie
/// just where circles touch, so a search among them alone misses every layout that is tight.
#pragma once

#include "pack/independent_set.h"

namespace sepcircle::pack {

/// Returns sets of samples at least `pitch` apart. Each has more than there are `centers` within `pitch` of
/// it.
std::vector<std::vector<Point>> tight_trades(std::span<const Point> centers, std::span<const Point> samples,
                                             double pitch, std::size_t work, Random& random);

/// Returns those of the centres that are at least `distance` from every one of the trade.
std::vector<Point> clear_of(std::span<const Point> trade, std::span<const Point> centers, double distance);

}  // namespace sepcircle::pack
