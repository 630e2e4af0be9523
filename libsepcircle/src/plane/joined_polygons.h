/// The union of polygons, with the narrow gaps between them closed.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "sepcircle/types.h"

namespace sepcircle {

struct JoinedPolygons {
  std::vector<Polygon> polygons;
  /// A place where a gap is left between two of the polygons that is too narrow to be meant.
  std::optional<Point> crack{};
};

/// `width_at` gives the width under which gaps are closed at a point. It may be unset.
JoinedPolygons join_in_plane(std::span<const Polygon> polygons,
                             const std::function<double(const Point&)>& width_at);

}  // namespace sepcircle
