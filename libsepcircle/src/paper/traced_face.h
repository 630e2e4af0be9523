/// A face of the obstacles' arrangement, found by walking round it. Unlike an overlay, that spends nothing on
/// what lies beyond the face.
#pragma once

#include "paper/junction.h"

namespace sepcircle {

struct TracedFace {
  struct Step {
    std::uint32_t from = 0;  ///< `from` and `to` are positions in `corners`.
    std::uint32_t to = 0;
    std::uint32_t slot = 0;
    bool is_onward = false;  ///< Whether `from` precedes `to`.
    bool is_loose = false;   ///< Whether the face is on its right as well as its left.
  };

  std::vector<Corner> corners;
  std::vector<Step> steps;  ///< The closed walks follow one another here.
  bool is_bounded = false;
};

/// Returns nothing if the seed is on an obstacle, or if the obstacles cross so often that an overlay is
/// quicker.
std::optional<TracedFace> trace_face(const ObstacleView& obstacles, const Seed& seed);

}  // namespace sepcircle
