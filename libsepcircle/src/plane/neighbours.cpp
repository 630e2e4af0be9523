/// The obstacles that an empty disk round a point can touch, in the plane.
#include "geometry/inverted_hull.h"
#include "plane/plane.h"

namespace sepcircle {
namespace {

/// A query of the tree for what the obstacles seen so far do not hide.
class UnhiddenBoxes {
 public:
  explicit UnhiddenBoxes(const Point& pole) : pole_{pole} {}

  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] bool meets(const Box& box) const {
    const Point low = box.low - pole_;
    const Point high = box.high - pole_;
    const double radius = std::sqrt(dot(high - low, high - low)) / 2 + rounding * (norm1(low) + norm1(high));
    return !hull_.hides(image_of({(low.x + high.x) / 2, (low.y + high.y) / 2}, radius));
  }

  void add(const Point& witness) { hull_.add(image_of(witness - pole_, 0)); }

 private:
  /// Inversion takes the disk (c, r) to (c, r) / (|c|^2 - r^2). With r^2 under 7/8 of |c|^2 that difference
  /// loses four bits at most, so 32 roundings cover it. Lengths from 2^-200 up keep every square normal.
  static InvertedHull::Image image_of(const Point& center, double radius) {
    const double square = dot(center, center);
    if (!(square > 0x1p-400 && 8 * radius * radius < 7 * square)) return {{}, infinity};
    const double scale = 1 / (square - radius * radius);
    return {{center.x * scale, center.y * scale}, (radius + 32 * rounding * norm1(center)) * scale};
  }

  Point pole_;
  InvertedHull hull_;
  Box bounds_ = Box::everything();
};

}  // namespace

std::vector<FeatureId> Plane::neighbours(const Point& point, std::span<const FeatureId> ignored) const {
  UnhiddenBoxes query{point};
  std::vector<const Segment*> seen;
  ObstacleView{&set_, ignored}.search(query, point, [&](std::uint32_t /*slot*/, const Segment& segment) {
    if (!query.meets(Box::around(segment))) return;
    seen.push_back(&segment);
    query.add(segment.a);
    query.add(segment.b);
  });
  std::vector<FeatureId> features;
  for (const Segment* segment : seen) {
    if (query.meets(Box::around(*segment))) features.push_back(segment->feature);
  }
  return features;
}

}  // namespace sepcircle
