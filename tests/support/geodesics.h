/// Plain geodesy on WGS 84 from GeographicLib alone. It shares no code with the library.
#pragma once

#include <GeographicLib/GeodesicLine.hpp>
#include <array>
#include <span>
#include <vector>

#include "sepcircle/types.h"

namespace sepcircle::geodesy {

/// The shortest way from one place to another, with its azimuths in degrees.
struct Way {
  double length = 0;
  double departure = 0;
  double arrival = 0;
};

Way way(const Point& from, const Point& to);
inline double distance(const Point& from, const Point& to) { return way(from, to).length; }
Point travel(const Point& from, double azimuth, double distance, double* arrival = nullptr);
Point interpolate(const Point& from, const Point& to, double fraction);

/// For rings that each lie within 9,000 km of some place. Even-odd.
bool holds(const Polygon& polygon, const Point& location);
bool any_holds(std::span<const Polygon> polygons, const Point& location);

std::vector<Segment> edges_of(std::span<const Polygon> polygons, double clearance = 0);
/// For polygons that share no edge.
std::vector<Segment> outline_of_union(std::span<const Polygon> polygons);
/// For three places or more, in a hemisphere, and no three on one geodesic.
Ring convex_hull_of(std::span<const Point> locations);

/// Segments, and the ways to the nearest of them.
class Walls {
 public:
  explicit Walls(std::span<const Segment> segments);

  /// Nearest first, with clearances taken off: at most `count`, and none `depth` further than the first.
  [[nodiscard]] std::vector<Way> nearest(const Point& location, std::size_t count = 1,
                                         double depth = 0) const;

 private:
  /// A ball in space.
  struct Bound {
    std::array<double, 3> center{};
    double radius = 0;
  };

  struct Piece {
    GeographicLib::GeodesicLine line;
    double clearance = 0;
    Bound bound;
  };

  static constexpr std::size_t run_length = 64;

  std::vector<Piece> pieces_;
  std::vector<Bound> runs_;
};

}  // namespace sepcircle::geodesy
