/// Rules out obstacles that no empty disk through a point can touch.
///
/// Inversion about the point turns the disks through it into half-planes that lack the origin. So an obstacle
/// whose image lies strictly within the hull of the origin and other obstacles' images is behind one of
/// those, for every such disk. An empty disk that holds the point and touches an obstacle has a smaller one
/// in it, through both.
#pragma once

#include <vector>

#include "sepcircle/types.h"

namespace sepcircle {

class InvertedHull {
 public:
  /// A disk that holds the image of some obstacles. An infinite one is never hidden.
  struct Image {
    Point center;
    double radius = 0;
  };

  /// Takes the image of one point of an obstacle. Its radius is its error.
  void add(const Image& witness);
  [[nodiscard]] bool hides(const Image& image) const;

 private:
  struct Edge {
    Point start;
    Point end;
    Point inward;
  };

  static Edge edge_between(const Point& start, const Point& end);

  std::vector<Point> first_corners_{Point{}};  // The corners so far, until they make a triangle.
  std::vector<Edge> edges_;                    // The hull's edges, in anticlockwise order.
  double error_ = 0;
};

}  // namespace sepcircle
