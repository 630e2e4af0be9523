/// The rule that tells which circles are locally largest.
#pragma once

#include "walk/vertex.h"

namespace sepcircle {

/// Whether the circle would grow by moving into the gap, were there no inside.
inline bool grows_into(const Vertex& vertex, std::uint32_t gap) {
  return vertex.touches[gap].arc != Arc::shorter && !vertex.slides_into(gap);
}

/// Which of the six configurations the circle is in; `none` if it can grow or has under three contacts.
Configuration configuration_of(const SegmentSet& set, const Vertex& vertex, const Sites& inside);

}  // namespace sepcircle
