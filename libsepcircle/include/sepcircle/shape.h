/// Geometry of any type, and the way from it to insides, obstacles and polygons. geos.h and ogr.h make
/// shapes.
///
///     sepcircle::Obstacles obstacles;
///     sepcircle::add_obstacle(obstacles, road, {.feature = 7, .clearance = 3.5});
///     const auto solution = largest_circles(vertices(building), sepcircle::ObstacleIndex::from(obstacles));
///     const sepcircle::Ring zone = sepcircle::circle_polygon(solution.circles.at(0), vertices(building));
#pragma once

#include <span>

#include "sepcircle/obstacle_index.h"

namespace sepcircle {

/// Adapters throw std::length_error past either limit.
inline constexpr std::size_t max_vertices = 20'000'000;
inline constexpr int max_nesting = 32;

struct Shape {
  std::vector<Point> points{};
  std::vector<std::vector<Point>> lines{};
  std::vector<Polygon> polygons{};
};

SEPCIRCLE_API std::vector<Point> vertices(const Shape& shape);

struct ObstacleOptions {
  FeatureId feature = 0;
  double clearance = 0;
  bool solid = false;  ///< Polygons are areas, not just outlines.
};

/// Set `obstacles.ellipsoid` first: on the globe, a polygon's edges on the map's cut are left out where its
/// area goes on across them, and so are those that close it through a pole.
SEPCIRCLE_API void add_obstacle(Obstacles& obstacles, const Shape& shape,
                                const ObstacleOptions& options = {});

/// Returns a closed, anticlockwise, convex ring for a planar circle, with 72 vertices on it and more where
/// `inside` comes close. It is a right answer itself, rounding and all: it holds `inside` and lies within the
/// exact circle. So it has no area if the circle is smaller than the spacing of doubles there.
SEPCIRCLE_API Ring circle_polygon(const Circle& circle, std::span<const Point> inside = {});

}  // namespace sepcircle
