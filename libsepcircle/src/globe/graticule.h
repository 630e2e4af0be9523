/// Patches of a few hundred kilometres that barely overlap. The parts of a large patch do so many times over,
/// as each is widened for the Earth's curve, and a search that must look everywhere pays for that.
#pragma once

#include "globe/patch.h"

namespace sepcircle::globe {

/// They hold every place that the given ones do.
std::vector<Patch> graticule_over(const Earth& earth, std::span<const Patch> patches);

}  // namespace sepcircle::globe
