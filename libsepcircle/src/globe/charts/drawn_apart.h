/// Draws polygons on a chart, finely only where the shape of an edge could change their union.
#pragma once

#include "globe/charts/chart.h"

namespace sepcircle::globe {

/// An edge is drawn in steps of `step` wherever it comes near another, or within twice `width` of one on the
/// ground. Elsewhere it has far fewer vertices. The polygons' own vertices are all kept, and equal edges are
/// drawn alike.
std::vector<Polygon> drawn_apart(const Earth& earth, const Chart& chart, std::span<const Polygon> polygons,
                                 double step, double width);

}  // namespace sepcircle::globe
