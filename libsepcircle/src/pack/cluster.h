/// Equal circles that may overlap, and push each other apart like soft disks. This is in plain doubles, and
/// only proposes centres. The unit of length is half the distance that two centres must keep.
#pragma once

#include <vector>

#include "geometry/bounding_shapes.h"

namespace sepcircle::pack {

struct Arrangement {
  std::vector<Point> centers;
  /// For each centre, this is a position that it has had on the right side of the walls.
  std::vector<Point> homes;
  double energy = infinity;  ///< The sum of the squares of all overlaps.
  bool fits = false;         ///< Whether the circles fit with half of the allowance left over.

  static Arrangement of(const std::vector<Point>& centers) { return {centers, centers}; }
};

class Cluster {
 public:
  /// Centres must keep each wall's clearance. They aim for `allowance` more, to fit after finitely many
  /// steps.
  Cluster(std::vector<Segment> walls, double allowance);

  /// Moves the centres to a local minimum of the energy, or until they fit.
  void relax(Arrangement& arrangement);

  /// Returns the energy that one circle would have at `center`, having come from `home`. It stops counting at
  /// `greatest`.
  double energy_at(const Arrangement& arrangement, const Point& center, const Point& home,
                   double greatest = infinity);

  /// Returns about the number of distances measured so far, or ruled out by a box.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  class Descent;

  /// Returns the first wall from `wall` on whose run meets a box, or the number of walls.
  [[nodiscard]] std::size_t next_near(std::size_t wall, const Box& box) const;

  std::vector<Segment> walls_;
  std::vector<Box> runs_;  // Each box holds some consecutive walls, with their clearances.
  double allowance_;
  std::size_t work_ = 0;
};

}  // namespace sepcircle::pack
