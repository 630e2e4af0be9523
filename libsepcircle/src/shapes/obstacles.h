/// Shapes as obstacles, where the public `add_obstacle` is not enough.
#pragma once

#include "plane/plane.h"
#include "shapes/curve.h"

namespace sepcircle {

/// What a solver can make of the obstacles' arcs.
enum class ArcObstacles : std::uint8_t {
  drawn,  ///< The arcs become chords and tangents.
  exact,  ///< The arcs are kept.
  /// The arcs are kept, but a solid whole circle becomes its centre with a clearance, which is quicker.
  disks,
};

/// Returns the obstacles as lines and solids, without those of some features. Those must be in ascending
/// order.
Shape barriers_of(const Obstacles& obstacles, std::span<const FeatureId> ignored);

/// Does the same as `add_obstacle`, and keeps the arcs.
void add_curved(Obstacles& obstacles, ObstacleArcs& arcs, const CurvedShape& shape,
                const ObstacleOptions& options, ArcObstacles use);

/// Removes the seams among the segments from `first` on, which are those of one layer. An area goes on across
/// a seam only in its own layer.
void finish_obstacle_layer(Obstacles& obstacles, std::size_t first);

}  // namespace sepcircle
