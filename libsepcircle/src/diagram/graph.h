/// The Voronoi diagram of some walls as a graph. Its shape is exact, and its circles are rounded.
#pragma once

#include "walk/segment_set.h"

namespace sepcircle {

using Index = std::uint32_t;

struct EmptyCircle {
  Point center;
  double radius = 0;
};

/// The circles that touch two sites. Their radius only rises, only falls, or stays the same.
struct GraphEdge {
  Index from = 0;
  Index to = 0;
  SiteRef right;
  SiteRef left;
  std::int8_t slope = 0;  ///< The sign of the change in radius.

  [[nodiscard]] Index other(Index node) const { return node == from ? to : from; }
};

/// Two opposite contacts of a junction's circle.
struct Diameter {
  Index node = 0;
  SiteRef first;
  SiteRef second;
};

struct Graph {
  std::vector<EmptyCircle> nodes;
  std::vector<GraphEdge> edges;
  std::vector<Diameter> diameters;  ///< Diameters at the end of a slide are left out.
};

/// Removes each connected part whose largest circle is not wanted. The nodes stay.
void keep_parts(Graph& graph, const std::function<bool(const EmptyCircle& largest)>& is_wanted);

}  // namespace sepcircle
