/// What an obstacle index holds: obstacles in the plane, or on the globe.
#pragma once

#include <variant>

#include "globe/globe.h"
#include "plane/plane.h"

namespace sepcircle {

class ObstacleIndex::Surface {
 public:
  template <class Model, class... Parts>
  explicit Surface(std::in_place_type_t<Model> type, Parts... parts) : model_{type, std::move(parts)...} {}

  /// Does the same as `ObstacleIndex::from`. Only the plane takes arcs.
  static ObstacleIndex index(Obstacles obstacles, ObstacleArcs arcs);

  [[nodiscard]] bool is_globe() const { return std::holds_alternative<globe::Globe>(model_); }

  /// Calls `solve` with the Plane or the Globe.
  template <class Solve>
  [[nodiscard]] auto visit(const Solve& solve) const {
    return std::visit(solve, model_);
  }

  template <class Solve>
  auto change(const Solve& solve) {
    return std::visit(solve, model_);
  }

  /// Returns null if the obstacles are not of this kind.
  template <class Model>
  [[nodiscard]] const Model* as() const {
    return std::get_if<Model>(&model_);
  }

  /// Returns the ends of the obstacles, but for those of the sorted `ignored` features and of the outline of
  /// `within`.
  [[nodiscard]] std::vector<Point> ends(std::span<const FeatureId> ignored) const {
    std::vector<Point> points;
    const auto add = [&](FeatureId feature, const Point& a, const Point& b) {
      if (feature != within_outline && !std::ranges::binary_search(ignored, feature))
        points.insert(points.end(), {a, b});
    };
    if (const auto* plane = as<Plane>()) {
      for (const Segment& segment : plane->obstacles().segments()) add(segment.feature, segment.a, segment.b);
    } else {
      for (const globe::Geodesic& geodesic : as<globe::Globe>()->obstacles().geodesics())
        add(geodesic.feature, geodesic.a.degrees, geodesic.b.degrees);
    }
    return points;
  }

  DrawnVertices drawn;  ///< The vertices that stand for the obstacles' arcs, where those were drawn.

 private:
  std::variant<Plane, globe::Globe> model_;
};

/// Returns null if there are no obstacles.
template <class Model>
const Model* model_of(const std::optional<ObstacleIndex>& obstacles) {
  return obstacles ? obstacles->surface().as<Model>() : nullptr;
}

/// Throws std::invalid_argument unless polygons on this ellipsoid, or in the plane, can meet the obstacles.
inline void check_same_surface(const std::optional<ObstacleIndex>& obstacles,
                               const std::optional<Ellipsoid>& ellipsoid) {
  if (!obstacles) return;
  const auto* globe = model_of<globe::Globe>(obstacles);
  const bool is_same = globe == nullptr
                           ? !ellipsoid
                           : ellipsoid && globe->earth().radius() == ellipsoid->semi_major_axis &&
                                 globe->earth().geodesic().Flattening() == ellipsoid->flattening;
  if (!is_same)
    throw std::invalid_argument{
        "the polygons and the obstacles must be on one ellipsoid, or both in the plane"};
}

}  // namespace sepcircle
