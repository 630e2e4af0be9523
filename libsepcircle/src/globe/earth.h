/// The ellipsoid, and a sphere onto which it is mapped without changing angles.
#pragma once

#include <GeographicLib/Geodesic.hpp>
#include <cmath>
#include <span>

#include "sepcircle/types.h"

namespace sepcircle {

/// A vector in space; most are points of the unit sphere.
struct Direction {
  double x = 0;
  double y = 0;
  double z = 0;

  friend Direction operator+(const Direction& a, const Direction& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
  }
  friend Direction operator-(const Direction& a, const Direction& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
  }
  friend Direction operator*(const Direction& a, double k) { return {a.x * k, a.y * k, a.z * k}; }
  friend double dot(const Direction& a, const Direction& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
  friend Direction cross(const Direction& a, const Direction& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
};

inline double length(const Direction& a) { return std::sqrt(dot(a, a)); }
double angle_between(const Direction& a, const Direction& b);

/// The shortest way between two places. Azimuths are in degrees clockwise from north.
struct Course {
  double distance = 0;
  double departure = 0;
  double arrival = 0;
};

class Earth {
 public:
  /// Throws std::invalid_argument unless it is a sphere or is flattened by at most 1/150.
  explicit Earth(const Ellipsoid& ellipsoid);

  [[nodiscard]] const GeographicLib::Geodesic& geodesic() const { return geodesic_; }
  [[nodiscard]] double radius() const { return geodesic_.EquatorialRadius(); }
  [[nodiscard]] double eccentricity() const { return eccentricity_; }
  /// A length on the Earth, in proportion on a body of another size.
  [[nodiscard]] double in_proportion(double metres) const {
    return metres * radius() / Ellipsoid{}.semi_major_axis;
  }

  [[nodiscard]] Course course(const Point& from, const Point& to) const;
  [[nodiscard]] Point travel(const Point& from, double azimuth, double distance) const;
  [[nodiscard]] Point part_way(const Point& from, const Point& to, double share) const;
  [[nodiscard]] double furthest(const Point& from, std::span<const Point> places) const;

  /// Appends `from` and enough places on the way to `to` that no step exceeds `step` metres.
  void append_way(const Point& from, const Point& to, double step, std::vector<Point>& places) const;

  [[nodiscard]] Direction to_sphere(const Point& place) const;
  [[nodiscard]] Point from_sphere(const Direction& direction) const;
  /// Metres on the ellipsoid for each radian on the sphere. It varies by the flattening from equator to pole.
  [[nodiscard]] double scale_at(double latitude) const;
  /// The place under the mean of the places' directions.
  [[nodiscard]] Point middle_of(std::span<const Point> places) const;

 private:
  GeographicLib::Geodesic geodesic_;
  double eccentricity_;
};

}  // namespace sepcircle
