#include "geometry/inverted_hull.h"

#include "geometry/bounding_shapes.h"
#include "geometry/convex_hull.h"

namespace sepcircle {

InvertedHull::Edge InvertedHull::edge_between(const Point& start, const Point& end) {
  const Point along = end - start;
  const double length = std::sqrt(dot(along, along));
  return {start, end, {-along.y / length, along.x / length}};
}

void InvertedHull::add(const Image& witness) {
  if (!(witness.radius < infinity)) return;
  const Point& point = witness.center;
  const auto side = [&](const Edge& edge) { return orientation(edge.start, edge.end, point); };
  if (!edges_.empty() && std::ranges::none_of(edges_, [&](const Edge& edge) { return side(edge) < 0; }))
    return;
  // `hides` is a test of the kind that geometry/bounding_shapes.h bounds, on steps between corners.
  error_ = std::max(error_, witness.radius + 2 * rounding * norm1(point));
  if (edges_.empty()) {
    first_corners_.push_back(point);
    first_corners_ = convex_hull(first_corners_);
    for (std::size_t i = 0; first_corners_.size() == 3 && i < 3; ++i)
      edges_.push_back(edge_between(first_corners_[i], first_corners_[(i + 1) % 3]));
    return;
  }
  // The edges that stay are one run. Turn it to the front, and close it through the point.
  const auto stays = [&](const Edge& edge) { return side(edge) > 0; };
  std::rotate(edges_.begin(), std::find_if(std::ranges::find_if_not(edges_, stays), edges_.end(), stays),
              edges_.end());
  edges_.erase(std::ranges::find_if_not(edges_, stays), edges_.end());
  edges_.push_back(edge_between(edges_.back().end, point));
  edges_.push_back(edge_between(point, edges_.front().start));
}

bool InvertedHull::hides(const Image& image) const {
  const double margin = image.radius + error_;
  return margin < infinity && !edges_.empty() && std::ranges::all_of(edges_, [&](const Edge& edge) {
           return dot(image.center - edge.start, edge.inward) > margin;
         });
}

}  // namespace sepcircle
