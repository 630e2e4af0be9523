/// Cuts a graph that was traced without its walls' inset back to where the inset leaves room.
#pragma once

#include "diagram/metric.h"

namespace sepcircle::axis {

/// Returns the graph without the circles that the metric's inset leaves no radius.
Graph cut_back(Graph graph, const SegmentSet& walls, const Metric& metric);

}  // namespace sepcircle::axis
