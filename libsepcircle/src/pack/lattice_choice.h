/// Tries many lattices in a field.
#pragma once

#include "pack/lattice.h"
#include "pack/random.h"

namespace sepcircle::pack {

class LatticeChoice {
 public:
  LatticeChoice(const Field& field, double radius);

  /// The centres of the best hexagonal or square lattice that it finds.
  std::vector<Point> best();

  /// That many centres, of a random lattice which is squeezed until they fit. None if it would be crushed.
  std::vector<Point> squeezed(std::size_t count, Dice& dice);

 private:
  /// Neighbours in a row are `stretch` pitches apart: from 1 to the root of 2, and 0 for a square lattice.
  [[nodiscard]] Lattice through(const Point& origin, const Point& along, double stretch,
                                double scale = 1) const;
  /// With a row that runs along a wall, on its left.
  [[nodiscard]] Lattice along(const Segment& wall, double stretch, double scale = 1) const;
  [[nodiscard]] Lattice at_random(double stretch, double scale, Dice& dice) const;
  /// With no slack at all, from the corner of the bounds. It gives nothing unless it beats that count.
  std::vector<Point> tight(bool is_upright, bool is_square, std::size_t to_beat);

  const Field& field_;
  double radius_;
  double slack_;
  LatticeCutter cutter_;
  std::vector<Segment> long_walls_;  // Each with a face that is admitted on its left.
};

/// More than rounding moves a centre in these bounds: 2^7 units in the last place, for some ten operations.
inline double slack_in(const Box& bounds) { return 0x1p-46 * (norm1(bounds.low) + norm1(bounds.high)); }

}  // namespace sepcircle::pack
