/// Finds the positions of a layer that are no places: a missing one written as 0, 0, and a table's totals.
#pragma once

#include <optional>
#include <string>
#include "geometry/box.h"
#include "sepcircle/shape.h"

namespace sepcircle {

class StrayPositions {
 public:
  /// The shape is in its layer's own CRS.
  void add(const Shape& shape, FeatureId fid);
  /// Returns what is wrong with a feature, as in "feature 3 of TITLE has…", once all have been added.
  [[nodiscard]] std::optional<std::string> doubt(const std::string& title, bool is_in_degrees) const;

 private:
  void add_run(std::span<const Point> points, FeatureId fid, bool is_line);
  void add_term(std::pair<Point, FeatureId> row);
  [[nodiscard]] bool has_total() const;

  std::optional<FeatureId> first_at_zero_;
  bool is_zero_in_line_ = false;
  Box others_;  // The box round the vertices that are not at 0, 0.
  std::size_t other_count_ = 0;
  // Of the features that are one point, the farthest from the origin may be the sum of the rest.
  std::pair<Point, FeatureId> farthest_{};
  Box terms_;
  Point sum_{};
  double summed_ = 0;
};

}  // namespace sepcircle
