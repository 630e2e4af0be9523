/// The surface that zones share out, and the flat map in the caller's coordinates on which they are written.
#pragma once

#include <memory>

#include "overlay/coverage.h"
#include "zones/sheet.h"

namespace sepcircle::zones {

struct Hull {
  Ring ring;
  double diameter = 0;
};

/// The base class is the plane, which is its own map.
class Ground {
 public:
  Ground() = default;
  Ground(const Ground&) = delete;
  Ground& operator=(const Ground&) = delete;
  virtual ~Ground() = default;

  /// Returns a sheet that shows all that is within `max_distance` of the features, and in the region if there
  /// is one. The region is on the map. There must be a vertex among the features.
  [[nodiscard]] virtual std::unique_ptr<Sheet> sheet_for(std::span<const Shape> features, double max_distance,
                                                         const Chains* region) const;

  /// The next two functions draw on the map. A polygon's label holds its area by the even-odd rule.
  virtual void add_line(std::span<const Point> line, const Marks& marks, Chains& chains) const {
    chains.add(line, marks);
  }
  virtual void add_polygon(const Polygon& polygon, const Marks& marks, Chains& chains) const {
    for (const Ring& ring : polygon) chains.add_ring(ring, marks);
  }
  /// Returns the borders of zones with their rings closed on the map. If there are none, `sole_owner` has it
  /// all.
  [[nodiscard]] virtual Chains closed(Chains borders, Label /*sole_owner*/) const { return borders; }
  /// Returns a box on the map that holds all within a distance of the features.
  [[nodiscard]] virtual Box box_round(std::span<const Shape> features, double distance) const;
  /// Returns the stretches of the map's cut, in order along it.
  [[nodiscard]] virtual std::vector<overlay::Seam> seams_of(const overlay::RoundedMap& /*map*/) const {
    return {};
  }
  /// Returns whether a border is so short that rounding may have drawn it out of a point where several zones
  /// meet.
  [[nodiscard]] virtual bool is_junction(std::span<const Point> /*border*/) const { return false; }

  /// Returns nothing if the features have no convex hull.
  [[nodiscard]] virtual std::optional<Hull> hull_of(std::span<const Shape> features) const;
  /// The ring is on the map. Its area is positive if it runs anticlockwise.
  [[nodiscard]] virtual double area_of(const Ring& ring) const;
  [[nodiscard]] virtual double distance_between(const Point& point, const Segment& segment) const;
};

/// Calls `visit` with each vertex of the features, and the position of its feature.
template <class Visit>
void for_each_vertex(std::span<const Shape> features, const Visit& visit) {
  for (Label owner = 0; owner < features.size(); ++owner) {
    const auto visit_all = [&](std::span<const Point> points) {
      for (const Point& point : points) visit(point, owner);
    };
    visit_all(features[owner].points);
    std::ranges::for_each(features[owner].lines, visit_all);
    for (const Polygon& polygon : features[owner].polygons) std::ranges::for_each(polygon, visit_all);
  }
}

/// Returns the positions of the two points of a line that are furthest apart, given the distance between any
/// two.
std::pair<std::size_t, std::size_t> furthest_pair(
    std::size_t count, const std::function<double(std::size_t, std::size_t)>& distance);

inline Ring ring_of(const Box& box) {
  return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
}

/// Returns a box as a ring round some number of walls. A whole side would stretch its nodes of the R-tree
/// over all the walls, and lead searches astray. So each is cut into pieces, about as long as a node of 256
/// walls is wide.
Ring frame_of(const Box& box, std::size_t walls);

}  // namespace sepcircle::zones
