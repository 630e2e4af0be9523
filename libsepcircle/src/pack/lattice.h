/// Rows of equal circles across an enclosure. A lattice uses plain doubles, and only proposes centres.
#pragma once

#include "pack/ground.h"

namespace sepcircle::pack {

/// Centres at origin + (shift + (column + stagger * (row mod 2)) * step) * along + row * height * across,
/// where `across` is to the left.
struct Lattice {
  Point origin;
  Point along{1, 0};
  double step = 0;
  double height = 0;
  double stagger = 0;
  double radius = 0;  ///< The centres keep this far from the walls' clearances.
  double shift = 0;

  struct Index {
    std::int64_t row = 0;
    std::int64_t column = 0;
  };

  [[nodiscard]] double start_of(std::int64_t row) const {
    return shift + (row % 2 != 0 ? stagger * step : 0);
  }
  [[nodiscard]] Point at(double row, double length) const {
    return {origin.x + (length * along.x - row * height * along.y),
            origin.y + (length * along.y + row * height * along.x)};
  }
  [[nodiscard]] Point at(const Index& index) const {
    return at(static_cast<double>(index.row), start_of(index.row) + static_cast<double>(index.column) * step);
  }
};

/// A lattice whose rows cross the walls more often than this is passed over, to bound the memory. Only a
/// polygon that is mostly too thin for a circle has so long an outline and is within the limit on circles.
inline constexpr double max_crossings = 2e7;

class LatticeCutter {
 public:
  explicit LatticeCutter(const Enclosure& enclosure) : enclosure_{enclosure} {}

  /// Sets the shift that fits the most centres, and gives their number.
  std::size_t shift_best(Lattice& lattice);

  /// Returns the centres that fit.
  std::vector<Lattice::Index> indices(const Lattice& lattice);
  std::vector<Point> centers(const Lattice& lattice);

  /// Returns the number of crossings of rows and walls so far.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  struct Stretch {
    std::int64_t row = 0;
    double start = 0;
    double end = 0;
  };

  /// Finds the stretches of each row that are clear of the walls, in faces that are admitted.
  void cut(const Lattice& lattice);

  const Enclosure& enclosure_;
  std::vector<Stretch> blocked_;
  std::vector<Stretch> free_;
  std::size_t work_ = 0;
};

}  // namespace sepcircle::pack
