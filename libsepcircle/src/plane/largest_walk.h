/// The walk that finds the largest separating circles.
///
/// The empty disks that hold a seed within the inside and touch obstacles twice form a tree: part of the
/// obstacles' Voronoi diagram. Every answer is on that tree, either at a vertex or where an inside vertex is
/// about to leave a growing circle. So the walk enters the tree near the seed, tests each vertex, and meets
/// each edge with the inside. It passes over branches that lead away from a vertex that sticks out.
#pragma once

#include <functional>

#include "plane/answer.h"
#include "walk/diagram.h"

namespace sepcircle {

enum class Goal : std::uint8_t {
  best,  ///< Find the largest circle.
  all,   ///< Find every locally largest one.
};

struct WalkResult {
  Answers answers;
  std::optional<Disk> opening;  ///< A half-plane into which separating circles grow without limit.
};

struct WalkOptions {
  Goal goal = Goal::best;
  /// Returns whether circles may lie in the face of the obstacles that holds this disk.
  std::function<bool(const Disk&)> admits{};
  /// Sees the ends of each edge that the walk follows.
  std::function<void(const Disk&, const Disk&)> on_edge{};
};

/// `nearest` is the obstacle nearest to the inside's seed.
WalkResult find_largest(Diagram& diagram, const Inside& inside, const Nearest& nearest,
                        const WalkOptions& options);

/// Does the same walk, but starts from a vertex that has the seed strictly within it. The inside must have no
/// margin.
WalkResult find_largest(Diagram& diagram, const Inside& inside, Vertex& start, const WalkOptions& options);

}  // namespace sepcircle
