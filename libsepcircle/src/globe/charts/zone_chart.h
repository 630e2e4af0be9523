/// Features on a chart, for tracing the borders of their zones.
#pragma once

#include "globe/geodesy/earth.h"
#include "zones/ground.h"

namespace sepcircle::globe {

/// Does what `Ground::sheet_for` does. The Earth must outlive the chart.
std::unique_ptr<zones::Sheet> zone_chart_for(const Earth& earth, std::span<const Shape> features,
                                             double max_distance, const zones::Chains* region,
                                             std::optional<double> tolerance);

}  // namespace sepcircle::globe
