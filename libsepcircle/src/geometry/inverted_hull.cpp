#include "geometry/inverted_hull.h"

#include "geometry/bounding_shapes.h"
#include "geometry/convex_hull.h"

namespace sepcircle {

void InvertedHull::add(const Image& witness) {
  if (!(witness.radius < infinity) || hides({witness.center, -error_})) return;
  // `hides` is a test of the kind that geometry/bounding_shapes.h bounds, on steps between corners.
  error_ = std::max(error_, witness.radius + 2 * rounding * norm1(witness.center));
  corners_.push_back(witness.center);
  corners_ = convex_hull(corners_);
  edges_.clear();
  for (std::size_t i = 0; corners_.size() > 2 && i < corners_.size(); ++i) {
    const Point along = corners_[i + 1 < corners_.size() ? i + 1 : 0] - corners_[i];
    const double length = std::sqrt(dot(along, along));
    edges_.push_back({corners_[i], {-along.y / length, along.x / length}});
  }
}

bool InvertedHull::hides(const Image& image) const {
  return !edges_.empty() && std::ranges::all_of(edges_, [&](const Edge& edge) {
    return dot(image.center - edge.start, edge.inward) > image.radius + error_;
  });
}

}  // namespace sepcircle
