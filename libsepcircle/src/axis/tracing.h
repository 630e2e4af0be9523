/// Walks the Voronoi diagram of straight walls, and keeps it as a graph.
#pragma once

#include <functional>

#include "axis/graph.h"

namespace sepcircle::axis {

struct Tracing {
  /// Returns whether the face that holds a disk is wanted. Those faces must be bounded.
  std::function<bool(const Disk&)> admits;
  bool is_plain_polygon = false;  ///< Whether the walls are just one polygon's edges.
  bool finds_diameters = false;
  /// In the plane, each rounded radius is on the same side of this as the exact one.
  double inset = 0;
};

Graph trace(const SegmentSet& walls, const Tracing& options);

}  // namespace sepcircle::axis
