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

 private:
  std::variant<Plane, globe::Globe> model_;
};

}  // namespace sepcircle
