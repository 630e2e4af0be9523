/// A polygon's axis: the centres of the circles in it that touch its outline twice or more. The width at a
/// point of the axis is that circle's diameter.
///
///     for (const sepcircle::Centerline& line : sepcircle::centerlines(river).lines)
///       draw(line.points, line.mean_width);
///     const double squeeze = sepcircle::narrowest(river).necks.at(0).width;
///     const auto alleys = sepcircle::passages(sepcircle::ObstacleIndex::from(buildings), 3.0).necks;
///
/// In the plane the axis's shape is decided exactly. Each function throws std::invalid_argument for a wrong
/// option, and std::length_error if a result would pass `max_vertices` or `max_sections`.
#pragma once

#include "sepcircle/sepcircle.h"

namespace sepcircle {

inline constexpr std::size_t max_sections = 2'000'000;

/// Obstacles and the clearance count as outline. Each polygon is taken by itself: see `join_polygons`.
struct AxisOptions {
  double clearance = 0;
  std::optional<ObstacleIndex> obstacles{};  ///< Obstacles on the same ellipsoid, or in the plane too.
  std::span<const FeatureId> ignored{};  ///< Features that are no obstacles this time, in ascending order.
  std::optional<Ellipsoid> ellipsoid{};
  /// A branch's reach is its longest path plus the radius at that end. It is a spur if that exceeds the
  /// radius at its junction by less than this, or by default by less than that radius.
  std::optional<double> min_branch{};
  std::stop_token stop{};
};

enum class Keep : std::uint8_t {
  network,  ///< The axis without its spurs.
  main,     ///< For each part, the way that takes in most area. It passes a hole on the wide side.
  all,      ///< The whole axis, out to every convex corner.
  label,    ///< One gentle line through the main body, for a label to follow. It has no sections.
};

struct LineOptions {
  Keep keep = Keep::network;
  bool extend = false;                ///< Carry each end straight on to the outline.
  bool smooth = false;                ///< Give smooth lines, within half the radius of the axis.
  std::optional<double> tolerance{};  ///< How far a chord may stray. The default is 1% of the radius.
  std::optional<double> section_step{};
  /// With two points or more, give the one line through them that is short and wide. It ignores `keep` and
  /// `extend`.
  std::vector<Point> through{};
};

struct Section {
  std::array<Point, 3> points{};  ///< The left bank, the centre and the right bank, on a straight line.
  double station = 0;             ///< The distance from the start of its line.
  double width = 0;
};

/// A stretch between junctions and ends. Its widths are those of the axis, however it is drawn.
struct Centerline {
  std::vector<Point> points{};
  std::size_t from_node = 0;  ///< Lines that meet share this number, which counts from 1, and that vertex.
  std::size_t to_node = 0;
  double length = 0;
  double min_width = 0;
  double mean_width = 0;
  double max_width = 0;
  std::vector<Section> sections{};
};

struct Centerlines {
  Status status = Status::empty;    ///< The status is `not_separable` if there is no area, or no way through.
  std::vector<Centerline> lines{};  ///< The longest comes first.
};

SEPCIRCLE_API Centerlines centerlines(std::span<const Polygon> polygons, const AxisOptions& options = {},
                                      const LineOptions& wanted = {});

enum class NeckKind : std::uint8_t {
  neck,
  end,     ///< The network stops there, as in a dead end.
  widest,  ///< The inscribed circle of polygons that have neither of the others.
};

struct Neck {
  std::vector<Point> points{};  ///< From contact to contact. But for a `neck`, the centre comes between them.
  double width = 0;
  NeckKind kind = NeckKind::neck;
  FeatureId first = 0;  ///< The features at its two ends. A polygon's outline is `within_outline`.
  FeatureId second = 0;
};

struct Necks {
  Status status = Status::empty;  ///< The status is `unbounded` if no place is narrow enough.
  std::vector<Neck> necks{};      ///< The narrowest comes first.
};

/// Returns the local minima of the width along the network that are under `below`. Corners do not count.
SEPCIRCLE_API Necks narrowest(std::span<const Polygon> polygons, const AxisOptions& options = {},
                              double below = no_limit);

/// Returns each diameter of an empty circle that is shorter than `below` and ends on obstacles. A stretch
/// between parallel walls gives one, at its middle.
SEPCIRCLE_API Necks passages(const ObstacleIndex& obstacles, double below, const std::stop_token& stop = {});

}  // namespace sepcircle
