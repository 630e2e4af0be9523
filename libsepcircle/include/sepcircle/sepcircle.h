/// Exact circles.
///
///     const sepcircle::ObstacleIndex roads{segments};  // Built once, shared by threads.
///     const sepcircle::Solution solution = sepcircle::largest_circles(building_corners, roads);
///     if (solution.status == sepcircle::Status::ok) draw(solution.circles.front());
///
/// A circle *separates* when its closed disk holds the inside and its open disk meets no obstacle. In the
/// plane every decision is exact; on an ellipsoid answers are right to a millimetre and 1e-9 of the radius.
///
/// All functions may run on many threads at once. Bad coordinates in a feature give `Status::invalid`; a bad
/// option throws std::invalid_argument; a requested stop throws `Cancelled`; a search that cannot finish
/// throws std::runtime_error.
#pragma once

#include <functional>
#include <limits>
#include <span>
#include <stdexcept>
#include <stop_token>

#include "sepcircle/obstacle_index.h"

namespace sepcircle {

class SEPCIRCLE_API Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error{"cancelled"} {}
};

/// Both engines give the same answers.
enum class Engine : std::uint8_t {
  automatic,  ///< Traces the few Voronoi edges that matter, and turns to `voronoi` if that grows costly.
  voronoi,    ///< The paper's algorithm. It refuses obstacles with clearances.
};

inline constexpr double no_limit = std::numeric_limits<double>::infinity();

struct Options {
  bool all = false;   ///< Every locally largest circle with three contacts or more, not just the largest.
  double margin = 0;  ///< Leave at least this distance between the inside and the circle.
  double max_radius = no_limit;  ///< Stop growing at this radius.
  Engine engine = Engine::automatic;
  std::span<const FeatureId> ignored{};  ///< Features that are no obstacles this time, in ascending order.
  std::stop_token stop{};
};

/// Returns the largest separating circle. Only the convex hull of `inside` matters.
SEPCIRCLE_API Solution largest_circles(std::span<const Point> inside, const ObstacleIndex& obstacles,
                                       const Options& options = {});

/// Returns the smallest separating circle; of radius 0 for a single point. Reads `margin`, `ignored` and
/// `stop`.
SEPCIRCLE_API Solution smallest_circle(std::span<const Point> inside, const ObstacleIndex& obstacles,
                                       const Options& options = {});

/// Returns the largest separating circle that is centred on the inside: on the point, or else where its
/// enclosing circle is. Its first contact is with the nearest obstacle. Reads `margin`, `max_radius`,
/// `ignored` and `stop`.
SEPCIRCLE_API Solution centered_circle(std::span<const Point> inside, const ObstacleIndex& obstacles,
                                       const Options& options = {});

struct EnclosingOptions {
  double margin = 0;
  std::optional<Ellipsoid> ellipsoid{};
};

/// Returns the smallest circle round the points.
SEPCIRCLE_API Solution enclosing_circle(std::span<const Point> points, const EnclosingOptions& options = {});

struct InscribedOptions {
  bool all = false;      ///< Give every local maximum.
  double clearance = 0;  ///< Keep circles this far from the outline.
  double max_radius = no_limit;
  std::optional<Ellipsoid> ellipsoid{};
  std::stop_token stop{};
  std::size_t count = 1;  ///< Without `all`, give this many of the largest local maxima.
  bool per_part = false;  ///< Give the largest circle of each polygon. It refuses `all` and a `count`.
  double min_radius = 0;  ///< Leave out smaller circles.
  /// The obstacles must be on the same ellipsoid, or in the plane too.
  std::optional<ObstacleIndex> obstacles{};
  std::span<const FeatureId> ignored{};  ///< Features that are no obstacles this time, in ascending order.
};

/// Returns the largest circle in any of the polygons; where equal circles slide, the middle one.
/// `not_separable` if they hold none. A contact's feature is the position of its polygon. With
/// obstacles it is the obstacle's feature, or `within_outline` on a polygon's outline.
SEPCIRCLE_API Solution inscribed_circles(std::span<const Polygon> polygons,
                                         const InscribedOptions& options = {});

struct JoinOptions {
  double bridge = 0;  ///< First close the gaps under this wide between polygons, such as farm tracks.
  std::optional<Ellipsoid> ellipsoid{};
  std::stop_token stop{};
};

/// Returns the union of polygons, so that circles may cross the borders between them. A ring of the result
/// may touch itself. Throws std::invalid_argument if a coordinate is not finite or is out of range.
SEPCIRCLE_API std::vector<Polygon> join_polygons(std::span<const Polygon> polygons,
                                                 const JoinOptions& options = {});

struct EmptyOptions {
  std::size_t count = 1;  ///< How many of the largest local maxima; SIZE_MAX for all.
  /// Polygons that hold the centre, which in the plane must not overlap. Without them or `Obstacles::within`,
  /// the centre stays in the obstacles' convex hull. On an ellipsoid it is free if no hemisphere holds them.
  std::optional<std::vector<Polygon>> center_within{};
  double max_radius = no_limit;
  std::stop_token stop{};
  double min_radius = 0;  ///< Leave out smaller circles. The status is `not_separable` if none is left.
  /// Give separate sites: the largest circle, then the largest that avoids it, and so on up to `count`. None
  /// enters another or an obstacle, as in disjoint.h.
  bool disjoint = false;
  double spacing = 0;  ///< With `disjoint`, keep the circles this far from each other.
};

/// Returns the largest circles that hold no obstacle.
SEPCIRCLE_API Solution empty_circles(const ObstacleIndex& obstacles, const EmptyOptions& options = {});

struct BatchOptions {
  unsigned threads = 0;  ///< Zero means one for each core.
  /// Told how many are done, from any thread but one at a time.
  std::function<void(std::size_t done)> progress{};
};

/// `largest_circles` for each inside, in parallel. The result does not depend on the number of threads.
SEPCIRCLE_API std::vector<Solution> largest_circles_for_each(std::span<const std::vector<Point>> insides,
                                                             const ObstacleIndex& obstacles,
                                                             const Options& options = {},
                                                             const BatchOptions& batch = {});

}  // namespace sepcircle
