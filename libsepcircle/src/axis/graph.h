/// The axis of some walls as a graph. Its shape is exact, and its circles are rounded.
#pragma once

#include "walk/segment_set.h"

namespace sepcircle::axis {

using Index = std::uint32_t;

struct AxisCircle {
  Point center;
  double radius = 0;
};

/// The circles that touch two sites. Their radius only rises, only falls, or stays the same.
struct AxisEdge {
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
  std::vector<AxisCircle> nodes;
  std::vector<AxisEdge> edges;
  std::vector<Diameter> diameters;  ///< Those at the end of a slide are left out.
};

}  // namespace sepcircle::axis
