/// Circles that do not overlap. They may touch.
///
///     const sepcircle::Solution trees = sepcircle::pack_circles(park, {.radius = 4});
///
///     sepcircle::DisjointCircles pivots{ditches};
///     for (const Well& well : wells) draw(pivots.add(well.points, well.id));
///
/// In the plane that holds exactly for the doubles given back, and none of them enters an obstacle. On an
/// ellipsoid it holds by GeographicLib's distances. Errors are as in sepcircle.h.
#pragma once

#include "sepcircle/sepcircle.h"

namespace sepcircle {

/// Serves features one after another. It keeps a copy of the obstacles, and is for one thread at a time.
class SEPCIRCLE_API DisjointCircles {
 public:
  /// Circles stay `spacing` apart.
  explicit DisjointCircles(const ObstacleIndex& obstacles, double spacing = 0);
  DisjointCircles(DisjointCircles&&) noexcept;
  DisjointCircles& operator=(DisjointCircles&&) noexcept;
  ~DisjointCircles();

  /// Does the same as `largest_circles`, with the circles so far as obstacles too. Later contacts and
  /// blockers call this one `feature`, so that should be no obstacle's. It refuses `all` and the Voronoi
  /// engine.
  Solution add(std::span<const Point> inside, FeatureId feature, const Options& options = {});
  /// Does the same for `centered_circle`.
  Solution add_centered(std::span<const Point> inside, FeatureId feature, const Options& options = {});

 private:
  std::unique_ptr<ObstacleIndex::Surface> surface_;
  double spacing_;
};

/// `pack_circles` throws std::length_error at once if it expects more.
inline constexpr std::size_t max_packed = 2'000'000;

/// `pack_circles` throws std::invalid_argument if it is given more.
inline constexpr std::size_t max_sizes = 32;

/// Set one of `radius`, `min_radius` and `sizes`.
struct PackOptions {
  double radius = 0;      ///< Place as many circles of this radius as possible.
  double min_radius = 0;  ///< The largest circle that fits, again and again, down to this.
  /// With `min_radius`, circles of this radius are packed first, and none is larger.
  double max_radius = no_limit;
  double spacing = 0;    ///< Keep circles this far from each other.
  double clearance = 0;  ///< Keep circles this far from the outline.
  std::optional<ObstacleIndex> obstacles{};
  std::span<const FeatureId> ignored{};  ///< Features that are no obstacles this time, in ascending order.
  std::optional<Ellipsoid> ellipsoid{};  ///< The ellipsoid must be that of the obstacles, if there are any.
  std::stop_token stop{};
  std::vector<double> sizes{};  ///< Place circles of these radii only, to cover as much ground as possible.
  std::size_t effort = 1;       ///< Make this many attempts, and keep the one that covers most.
};

/// Returns circles in the polygons, without contacts, such that no further one fits. The same arguments
/// always give the same circles. The status is `capped` if they reach `max_radius`, and `not_separable` if
/// none fits.
SEPCIRCLE_API Solution pack_circles(std::span<const Polygon> polygons, const PackOptions& options);

}  // namespace sepcircle
