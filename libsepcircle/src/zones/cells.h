/// The cells into which barriers cut a region, each with the parts of the features that lie in it.
#pragma once

#include "zones/ground.h"

namespace sepcircle::zones {

/// All of a cell is on the map.
struct BarredCell {
  Chains outline;  ///< The cell is what the label 0 holds by the even-odd rule.
  std::vector<Shape> features;
  std::vector<Label> owners;  ///< For each of those, in ascending order, the feature that it is part of.
};

/// Returns the cells that hold a feature. A polygon is in those that it has area in, and a line or a point is
/// in all that it touches.
std::vector<BarredCell> cells_of(const Ground& ground, std::span<const Shape> features, const Shape& barriers,
                                 const Chains& region);

}  // namespace sepcircle::zones
