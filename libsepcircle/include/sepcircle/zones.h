/// The ground that is nearer to each feature than to any other: plots round buildings, or buffers that do not
/// overlap.
///
///     const std::vector<sepcircle::Shape> wells{{.points = {{20, 50}}}, {.points = {{60, 50}}}};
///     const sepcircle::Zones found = sepcircle::find_zones(wells, {.max_distance = 30});
///     for (const sepcircle::Zone& zone : found.zones) draw(zone.polygons);
#pragma once

#include "sepcircle/sepcircle.h"
#include "sepcircle/shape.h"

namespace sepcircle {

/// With neither `max_distance` nor `within`, zones stop at the features' convex hull, grown by a tenth of its
/// diameter. On the globe they then have no limit if no hemisphere holds the features.
struct ZoneOptions {
  double max_distance = no_limit;                ///< Zones stop this far from their features.
  std::optional<std::vector<Polygon>> within{};  ///< Zones stop at the union of these polygons.
  /// The lines of the barriers, with the outline where zones stop, cut the ground into cells. A feature gets
  /// ground only in a cell that it reaches into. The barriers' polygons are in no zone.
  Shape barriers{};
  std::optional<Ellipsoid> ellipsoid{};  ///< If set, coordinates are degrees and lengths are metres.
  /// How far the chords of a curve may stray. The default is 1% of the distance to the feature.
  std::optional<double> tolerance{};
  bool finds_borders = false;
  std::stop_token stop{};
};

struct Zone {
  /// One of `ok`, `not_separable` if no ground is left for the feature, `empty` and `invalid`.
  Status status = Status::empty;
  /// On the globe, the polygons are cut at the antimeridian and have straight edges in degrees.
  std::vector<Polygon> polygons{};
  double area = 0;
  std::size_t color = 0;  ///< A small number that no neighbour has.
};

struct Border {
  std::size_t first = 0;  ///< The positions of two neighbours, the lesser first.
  std::size_t second = 0;
  std::vector<std::vector<Point>> lines{};  ///< The lines have the first zone on their left.
  /// The least width between the two features along the lines. It is unset if they all run along barriers.
  std::optional<double> gap{};
};

struct Zones {
  std::vector<Zone> zones{};  ///< One for each feature.
  std::vector<Border> borders{};
};

/// The features may touch, cross, overlap and repeat. Ground that several have an equal claim to goes to a
/// point before a line, to a line before a polygon, and otherwise to the first. The zones are a valid
/// coverage: neighbours share each border vertex for vertex.
SEPCIRCLE_API Zones find_zones(std::span<const Shape> features, const ZoneOptions& options = {});

}  // namespace sepcircle
