/// The largest circles in polygons.
#pragma once

#include "sepcircle/sepcircle.h"
#include "walk/segment_set.h"

namespace sepcircle {

Solution inscribed_in_plane(std::span<const Polygon> polygons, const InscribedOptions& options);

/// By the even-odd rule, for a centre that is on no edge.
bool is_within_rings(const SegmentSet& edges, const Disk& disk);

}  // namespace sepcircle
