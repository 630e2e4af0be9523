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
  bool has_sought_gaps = false;  ///< The flag is false if hairlines were to be closed, and there can be none.
};

/// No gap of this many metres is a hairline.
constexpr double widest_hairline = 0.01;

enum class Gaps : bool {
  all,       ///< Every gap under the width is closed.
  hairlines  ///< The width is a centimetre. A gap is closed if it is under a tenth of that, or is a crack.
};

struct PlanarJoin {
  /// Gives the width under which gaps are closed at a point. None are closed if it is unset.
  std::function<double(const Point&)> width_at{};
  Gaps gaps = Gaps::all;
  /// Does what `DrawnVertices::relative_error` does, if some edges stand for arcs. The gap between two
  /// drawings of one arc is always closed.
  std::function<double(const Point&, const Point&)> relative_error{};
  double least_detail = 0;  ///< As in Closing. It matters where the result will be rounded more coarsely.
};

/// Each polygon counts by the even-odd rule.
JoinedPolygons join_in_plane(std::span<const Polygon> polygons, const PlanarJoin& join = {});

/// Puts polygons together whose edges face each other at less than the width. It joins nothing, so it is
/// quick.
std::vector<std::vector<Polygon>> grouped_by_gaps(std::vector<Polygon> polygons, double width);

}  // namespace sepcircle
