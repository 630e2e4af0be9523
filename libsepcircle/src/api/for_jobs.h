/// The forms of the public functions that only jobs need.
#pragma once

#include "axis/line_maker.h"
#include "axis/narrow_parts.h"
#include "sepcircle/axis.h"
#include "shapes/given_shape.h"
#include "zones/failures.h"

namespace sepcircle {

/// The polygons must be in the plane, and their coordinates in range.
Solution inscribed_in_curves(std::span<const CurvedPolygon> polygons, const InscribedOptions& options);

struct ProfiledLines {
  Status status = Status::empty;
  std::vector<axis::ProfiledLine> lines{};
};

ProfiledLines profiled_centerlines(std::span<const Polygon> polygons, const AxisOptions& options,
                                   const LineOptions& wanted, bool wants_profiles);

/// The `drawn` vertices of the polygons stand for arcs. `parts` gets the ground that is under `below` wide,
/// unless it is null.
Necks narrowest(std::span<const Polygon> polygons, const DrawnVertices& drawn, const AxisOptions& options,
                double below, std::vector<axis::NarrowPart>* parts);

}  // namespace sepcircle
