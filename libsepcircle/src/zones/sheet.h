/// The plane on which some features' borders are traced, and the way from there to the caller's coordinates.
#pragma once

#include "diagram/metric.h"
#include "overlay/chains.h"
#include "sepcircle/shape.h"

namespace sepcircle::zones {

using overlay::Chains;
using overlay::Label;
using overlay::Marks;
using overlay::none;

/// Each chain has its feature's position for a tag. Each polygon is a label of its own, in the features'
/// order.
struct FeatureChains {
  Chains chains;
  std::vector<Label> owners;  ///< The feature of each label.

  /// The pen has `add_line` and `add_polygon`, as a Ground does.
  template <class Pen>
  void add(std::span<const Shape> features, Pen& pen) {
    for (Label owner = 0; owner < features.size(); ++owner) {
      const Shape& shape = features[owner];
      for (const Point& point : shape.points) pen.add_line({&point, 1}, {.tag = owner}, chains);
      for (const auto& line : shape.lines) pen.add_line(line, {.tag = owner}, chains);
      for (const Polygon& polygon : shape.polygons) {
        pen.add_polygon(polygon, {static_cast<Label>(owners.size()), none, owner}, chains);
        owners.push_back(owner);
      }
    }
  }
};

/// The base class is the plane itself.
class Sheet {
 public:
  Sheet() = default;
  Sheet(const Sheet&) = delete;
  Sheet& operator=(const Sheet&) = delete;
  virtual ~Sheet() = default;

  [[nodiscard]] virtual const Metric& metric() const { return plane_; }
  /// Tells it the walls whose slots its metric will be given. They must outlive their use.
  virtual void index(const SegmentSet& /*walls*/) {}

  /// Returns the place of a vertex of the features. One that was given comes back as it was.
  [[nodiscard]] virtual Place place_at(const Point& vertex) const { return metric().place_of({vertex, 0}); }
  /// Returns the place at a true distance from a point, in a direction of length 1.
  [[nodiscard]] virtual Place place_from(const Point& point, const Point& direction, double distance) const {
    return metric().place_of({moved_by(point, direction, distance), distance});
  }
  /// Returns the direction in which the shortest way from one point to another sets out. Its length grows
  /// with the distance.
  [[nodiscard]] virtual Point way_between(const Point& from, const Point& to) const { return to - from; }
  /// Returns a radius on the sheet above which every circle through a point is truly larger than `limit`.
  [[nodiscard]] virtual double bound_on_limit(const Point& /*point*/) const { return limit; }

  /// The features and, with its owner for a tag, a ring round them that closes the diagram's faces.
  FeatureChains features;
  /// The feature that has the ground beyond that ring. If none does, no zone is meant to reach there.
  Label frame_owner = none;
  double limit = infinity;  ///< The ground that is further than this from every feature is in no zone.
  double least_tolerance = 0;

 private:
  Metric plane_{0};
};

}  // namespace sepcircle::zones
