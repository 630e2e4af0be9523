/// The smallest circle round the inside, with no obstacles.
#pragma once

#include "plane/inside.h"

namespace sepcircle {

struct Smallest {
  Disk disk;
  Containment containment;
  /// If no circle separates: the slot of an obstacle in the conflict.
  std::optional<std::uint32_t> blocker{};
};

Solution enclosing_in_plane(std::span<const Point> points, double margin);
Smallest find_enclosing(const Inside& inside);

/// Returns the inside vertices that define an enclosing circle.
Sites basis_of(const Disk& disk);
bool holds_all(const Disk& disk, const Sites& vertices);

}  // namespace sepcircle
