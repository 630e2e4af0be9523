/// Walks the Voronoi diagram of straight walls, and keeps it as a graph.
#pragma once

#include <functional>

#include "diagram/graph.h"

namespace sepcircle {

struct Tracing {
  /// Returns whether the face that holds a disk is wanted. Those faces must be bounded.
  std::function<bool(const Disk&)> admits{};
  bool is_plain_polygon = false;  ///< Whether the walls are just one polygon's edges.
  bool finds_diameters = false;
  /// In the plane, each rounded radius is on the same side of this as the exact one.
  double inset = 0;
  /// More walls than this are shared out among threads. Fewer take a tenth of a second, and are mostly those
  /// of one feature among many, which keep the threads busy anyway.
  std::size_t most_in_one_walk = 1U << 15U;
};

Graph trace(const SegmentSet& walls, const Tracing& options);

}  // namespace sepcircle
