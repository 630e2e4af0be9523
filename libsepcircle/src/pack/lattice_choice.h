/// Tries many lattices in an enclosure.
#pragma once

#include "pack/lattice.h"
#include "pack/random.h"

namespace sepcircle::pack {

class LatticeChoice {
 public:
  LatticeChoice(const Enclosure& enclosure, double radius);

  /// Returns the centres of the best hexagonal or square lattice that it finds.
  std::vector<Point> best();

  /// Returns that many centres of a random lattice, which is squeezed until they fit. Returns none if it
  /// would be crushed.
  std::vector<Point> squeezed(std::size_t count, Random& random);

 private:
  /// Neighbours in a row are `stretch` pitches apart: from 1 to the root of 2, and 0 for a square lattice.
  [[nodiscard]] Lattice through(const Point& origin, const Point& along, double stretch,
                                double scale = 1) const;
  /// Returns a lattice that has a row along the left side of a wall.
  [[nodiscard]] Lattice along(const Segment& wall, double stretch, double scale = 1) const;
  [[nodiscard]] Lattice at_random(double stretch, double scale, Random& random) const;
  /// Returns a lattice that starts in the corner of the bounds and allows for no error, if it beats that
  /// count.
  std::vector<Point> tight(bool is_upright, bool is_square, std::size_t to_beat);

  const Enclosure& enclosure_;
  double radius_;
  double max_error_;
  LatticeCutter cutter_;
  std::vector<Segment> long_walls_;  // Each wall has an admitted face on its left.
};

/// More than rounding moves a centre in these bounds: 2^7 units in the last place, for some ten operations.
inline double max_error_in(const Box& bounds) { return 0x1p-46 * (norm1(bounds.low) + norm1(bounds.high)); }

}  // namespace sepcircle::pack
