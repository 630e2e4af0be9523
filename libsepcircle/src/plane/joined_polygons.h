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
  bool has_sought_gaps = false;  ///< It is false if hairlines were to be closed, and there can be none.
};

/// No gap of this many metres is a hairline.
constexpr double widest_hairline = 0.01;

enum class Gaps : bool {
  all,       ///< Every gap under the width is closed.
  hairlines  ///< The width is a centimetre. A gap is closed if it is under a tenth of that, or is a crack.
};

/// `width_at` gives the width under which gaps are closed at a point. It may be unset.
JoinedPolygons join_in_plane(std::span<const Polygon> polygons,
                             const std::function<double(const Point&)>& width_at, Gaps gaps = Gaps::all);

/// Puts polygons together whose edges face each other at less than the width. It joins nothing, so it is
/// quick.
std::vector<std::vector<Polygon>> grouped_by_gaps(std::vector<Polygon> polygons, double width);

/// Does what `Gaps::hairlines` does, for polygons that have been joined already. It is quick if there are
/// none.
void close_hairlines(std::vector<Polygon>& polygons, double centimetre);

}  // namespace sepcircle
