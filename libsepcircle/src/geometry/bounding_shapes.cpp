#include "geometry/bounding_shapes.h"

namespace sepcircle {

BoundingQuad::BoundingQuad(const Point& origin, const std::array<Vector<Interval>, 4>& corners, double margin)
    : origin_{origin}, error_{margin} {
  for (std::size_t i = 0; i < corners.size(); ++i) {
    corners_[i] = {corners[i].x.estimate(), corners[i].y.estimate()};
    error_ += corners[i].x.bound() + corners[i].y.bound() + rounding * norm1(corners_[i]);
    bounds_.add(Point{origin.x + corners_[i].x, origin.y + corners_[i].y});
  }
  bounds_ = error_ < infinity ? bounds_.grown(error_) : Box::everything();
}

Halfspace BoundingQuad::support(const Point& normal) const {
  const double smallest = std::min(std::min(dot(normal, corners_[0]), dot(normal, corners_[1])),
                                   std::min(dot(normal, corners_[2]), dot(normal, corners_[3])));
  return {normal, smallest - error_ * norm1(normal) - underflow_bound, rounding * norm1(normal)};
}

bool BoundingQuad::meets(const Box& box) const {
  if (!bounds_.meets(box)) return false;
  if (!bounds_.holds(box)) return true;  // Only a box much smaller than the quad repays a closer look.
  for (std::size_t i = 0; i < corners_.size(); ++i) {
    const Point side = corners_[(i + 1) % 4] - corners_[i];
    if (support({-side.y, side.x}).misses(box.low - origin_, box.high - origin_)) return false;
  }
  return true;
}

bool BoundingQuad::meets(const Segment& segment) const {
  if (!bounds_.meets(Box::around(segment))) return false;
  const Point a = segment.a - origin_;
  const Point b = segment.b - origin_;
  const auto apart_along = [&](const Point& side) {
    const Halfspace held = support({-side.y, side.x});
    const double reach = segment.clearance * norm1(side) * (1 + rounding);
    return held.misses(a, reach) && held.misses(b, reach);
  };
  if (apart_along(a - b) || apart_along(b - a)) return false;
  for (std::size_t i = 0; i < corners_.size(); ++i) {
    if (apart_along(corners_[(i + 1) % 4] - corners_[i])) return false;
  }
  return true;
}

}  // namespace sepcircle
