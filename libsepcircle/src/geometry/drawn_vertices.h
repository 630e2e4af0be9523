/// The vertices that exist only because an arc has been drawn with straight lines. An edge that ends at one
/// is slightly off the true curve, so a gap or a change of width within that error means nothing.
#pragma once

#include <span>
#include <vector>

#include "sepcircle/types.h"

namespace sepcircle {

class DrawnVertices {
 public:
  /// Adds the vertices of one bound of a curve that its other bound lacks.
  void add(std::span<const Point> bound, std::span<const Point> other_bound, bool is_in_degrees);
  void add(const DrawnVertices& more) { turns_.insert(turns_.end(), more.turns_.begin(), more.turns_.end()); }
  /// Makes the vertices ready to be looked up, after the last has been added.
  void sort();

  [[nodiscard]] bool is_empty() const { return turns_.empty(); }

  /// Returns how far an edge may be from its arc, as a fraction of its length. The result is 0 for a true
  /// edge.
  [[nodiscard]] double relative_error(const Point& from, const Point& to) const;

 private:
  struct Turn {
    Point vertex;
    double angle = 0;
  };

  std::vector<Turn> turns_;
};

}  // namespace sepcircle
