/// Whether features lie among the obstacles, as they are and with their two coordinates exchanged. The
/// thresholds here decide only a refusal.
#pragma once

#include "geometry/box.h"
#include "maps/crs.h"

namespace sepcircle {

class Placement {
 public:
  explicit Placement(const Box& obstacles = {});

  /// Notes one vertex of a feature.
  void note(const Point& point);

  /// Returns whether there are features and obstacles, and no feature is near those.
  [[nodiscard]] bool are_all_far() const { return features_ > 0 && among_ == 0 && !surroundings_.is_empty(); }
  /// Returns whether most would be among them with x and y exchanged, and none is as it stands.
  [[nodiscard]] bool is_exchanged() const { return among_ == 0 && 2 * among_if_exchanged_ > features_; }
  /// Returns whether the first feature had its latitude and longitude exchanged before it was projected to
  /// this CRS.
  [[nodiscard]] bool is_exchanged_in_degrees(const Crs& crs) const;

 private:
  Box surroundings_;  // A feature within this box counts as among the obstacles.
  Point first_;
  std::size_t features_ = 0;
  std::size_t among_ = 0;
  std::size_t among_if_exchanged_ = 0;
};

}  // namespace sepcircle
