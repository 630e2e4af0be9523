/// The rule that tells which circles are locally largest.
#pragma once

#include "walk/vertex.h"

namespace sepcircle {

/// Returns whether the circle would grow by moving into the free arc, were there no inside.
inline bool grows_into(const Vertex& vertex, std::uint32_t free_arc) {
  return vertex.touches[free_arc].arc == FreeArcKind::longer ||
         vertex.touches[free_arc].arc == FreeArcKind::half;
}

/// Returns which of the six configurations the circle is in; `none` if it can grow, or is on the way
/// through a slide.
Configuration configuration_of(const SegmentSet& set, const Vertex& vertex, const Sites& inside);

}  // namespace sepcircle
