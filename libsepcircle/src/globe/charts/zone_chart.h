/// Features on a chart, for tracing the borders of their zones.
///
/// A chart shows every circle but those that hold its antipode. Where the zones keep to one part of the Earth, that
/// lies far from them. Otherwise it is put a millimetre from a vertex, and counts as part of that feature, so that
/// no empty circle holds it.
#pragma once

#include "globe/geodesy/earth.h"
#include "zones/ground.h"

namespace sepcircle::globe {

/// Does what `Ground::sheet_for` does. The chart depends only on `max_distance`, the tolerance, the region, and the
/// six vertices that reach furthest along the Earth's axes. The Earth must outlive it.
std::unique_ptr<zones::Sheet> zone_chart_for(const Earth& earth, std::span<const Shape> features, double max_distance,
                                             const zones::Chains* region, std::optional<double> tolerance);

}  // namespace sepcircle::globe
