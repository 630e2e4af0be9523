/// Obstacles, indexed once and then shared by any number of threads.
///
///     const sepcircle::ObstacleIndex fence{{{{0, 0}, {12, 0}}, {{12, 0}, {0, 9}}, {{0, 9}, {0, 0}}}};
#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <stop_token>
#include <vector>

#include "sepcircle/types.h"

namespace sepcircle {

/// The feature that contacts name when they are on the outline of `Obstacles::within`.
inline constexpr FeatureId within_outline = std::numeric_limits<FeatureId>::min();
/// The feature that contacts name when they are with an earlier circle of `EmptyOptions::disjoint`.
inline constexpr FeatureId earlier_site = within_outline + 1;

struct Obstacles {
  struct Solid {
    Polygon polygon;
    FeatureId feature = 0;
  };

  /// The obstacles' segments may touch, cross, overlap and repeat.
  std::vector<Segment> segments{};
  /// Areas that circles stay out of. Their outlines must be among `segments`.
  std::vector<Solid> solids{};
  /// If set, circles stay in these polygons, which in the plane must not overlap or share an edge.
  std::optional<std::vector<Polygon>> within{};
  /// If set, coordinates are longitude and latitude, segments are geodesics, and lengths are in metres.
  std::optional<Ellipsoid> ellipsoid{};
  /// Kept by `add_obstacle` on the globe: the polygons that reach the map's cut. Where one goes on in another
  /// across it, the index takes their edges there for a seam and not for obstacles.
  std::vector<Solid> cut_polygons{};
  double within_clearance = 0;  ///< Circles stay this far from the outline of `within`.
};

/// Immutable to its users and cheap to copy. Each thread that uses it keeps a few megabytes of traced edges
/// in it.
class SEPCIRCLE_API ObstacleIndex {
 public:
  /// Throws std::invalid_argument, naming the feature, if a coordinate or clearance is not finite or is out
  /// of range, and std::length_error from 2^30 segments on.
  explicit ObstacleIndex(std::vector<Segment> segments);
  /// Builds the index with the constructor's checks, and also throws `Cancelled` if it is told to stop.
  /// Joining a large `within` on the globe takes long.
  static ObstacleIndex from(Obstacles obstacles, const std::stop_token& stop = {});

  class Surface;
  /// The surface is for the library's own use.
  [[nodiscard]] const Surface& surface() const { return *surface_; }

 private:
  ObstacleIndex() = default;

  std::shared_ptr<const Surface> surface_;
};

}  // namespace sepcircle
