/// The ellipsoid: its geodesics, the limits of its curvature, and its conformal sphere.
///
/// Throughout globe/, a and b are its semi-axes and e is its eccentricity. Its Gaussian curvature is positive
/// and at most 1 / b^2, and a geodesic bends in space with a radius from b^2 / a to a^2 / b.
#pragma once

#include <GeographicLib/GeodesicLine.hpp>

#include "globe/geodesy/vectors.h"

namespace sepcircle {

/// A valid latitude may lie a rounding error beyond a pole, which GeographicLib does not take.
inline double clamped(double latitude) { return std::clamp(latitude, -90.0, 90.0); }
inline Point clamped(const Point& degrees) { return {degrees.x, clamped(degrees.y)}; }

/// The shortest way between two locations: the solution of the inverse geodesic problem. Azimuths are in
/// degrees clockwise from north.
struct InverseSolution {
  double distance = 0;
  double departure = 0;
  double arrival = 0;
  double reduced_length = 0;  ///< How far the end moves for each radian that the departure turns.
  double spread = 0;          ///< How fast the reduced length grows with the distance.
};

/// Longitude and latitude, and the same in metres from the Earth's centre.
struct Location {
  Point degrees;
  Vector3 position;
};

class Earth {
 public:
  /// Throws std::invalid_argument unless it is a sphere or is flattened by at most 1/150.
  explicit Earth(const Ellipsoid& ellipsoid);

  [[nodiscard]] const GeographicLib::Geodesic& geodesic() const { return geodesic_; }
  [[nodiscard]] double radius() const { return geodesic_.EquatorialRadius(); }
  [[nodiscard]] double polar_radius() const { return polar_radius_; }
  [[nodiscard]] double eccentricity_squared() const { return eccentricity_ * eccentricity_; }
  /// Returns a length on the Earth, in proportion on a body of another size.
  [[nodiscard]] double in_proportion(double metres) const { return metres * proportion_; }

  /// Returns the unit of rounding error in a distance. A longitude in doubles is rounded by up to 3 nm, and
  /// GeographicLib's errors are of that size too: at worst 15 nm, by its manual.
  [[nodiscard]] double roundoff() const { return in_proportion(1e-8); }
  /// Returns the radius from which a circle counts as unbounded.
  [[nodiscard]] double unbounded_radius() const { return in_proportion(1e7); }
  /// Returns the radius under which a circle counts as none. It is a hundred rounding errors, so that
  /// rounding cannot make a circle.
  [[nodiscard]] double min_radius() const { return 100 * roundoff(); }

  [[nodiscard]] InverseSolution inverse(const Point& from, const Point& to) const;
  [[nodiscard]] GeographicLib::GeodesicLine line(const Point& from, const Point& to) const {
    return geodesic_.InverseLine(clamped(from.y), from.x, clamped(to.y), to.x);
  }
  [[nodiscard]] double distance(const Point& from, const Point& to) const;
  [[nodiscard]] Point travel(const Point& from, double azimuth, double distance,
                             double* arrival = nullptr) const;
  [[nodiscard]] Point interpolate(const Point& from, const Point& to, double fraction) const;
  /// Appends `from` and enough locations on the way to `to` that no step exceeds `step` metres. They are the
  /// same locations in either direction.
  void append_densified(const Point& from, const Point& to, double step, std::vector<Point>& locations) const;

  [[nodiscard]] Location locate(const Point& degrees) const;
  [[nodiscard]] Vector3 up_at(const Vector3& position) const;
  /// Returns the location straight below or above a position near the surface.
  [[nodiscard]] Vector3 on_surface(const Vector3& position) const {
    return on_surface(position, up_at(position));
  }
  /// Returns the point where the line through a position, along `up`, meets the ground. That line must meet
  /// it.
  [[nodiscard]] Vector3 on_surface(const Vector3& position, const Vector3& up) const;
  /// Returns the longitude and latitude where the ray from the Earth's centre through a position meets the
  /// ground.
  [[nodiscard]] Point under(const Vector3& position) const;

  /// Returns bounds on the length of a geodesic with this chord: the arcs of the flattest and the tightest
  /// bend.
  [[nodiscard]] double min_distance(double chord) const {
    const double sine = chord * min_bend_;
    // The series of asin has positive terms, so its start is a lower bound too, and quicker.
    if (sine < 0.125) return chord * (1 + sine * sine * (1.0 / 6 + sine * sine * (3.0 / 40)));
    return std::asin(std::min(sine, 1.0)) / min_bend_;
  }
  [[nodiscard]] double max_distance(double chord) const;
  /// No geodesic of this length has a longer chord. The series of the sine alternates, so its start is above
  /// it.
  [[nodiscard]] double max_chord(double distance) const {
    const double squared = std::min(distance * distance * min_bend_ * min_bend_, 2.0);
    return distance * (1 - squared * (1.0 / 6 - squared / 120)) + roundoff();
  }
  /// No geodesic with a length in this range has a smaller reduced length. By Rauch's comparison with the
  /// sphere of radius b, it is at least b sin(length / b).
  [[nodiscard]] double min_reduced_length(double shortest, double longest) const;

  /// The next three functions map the ellipsoid to and from its conformal sphere, which has radius 1.
  [[nodiscard]] Vector3 to_sphere(const Location& location) const;
  [[nodiscard]] Vector3 to_sphere(const Point& degrees) const { return to_sphere(locate(degrees)); }
  [[nodiscard]] Point from_sphere(const Vector3& direction) const;
  /// Returns metres on the ellipsoid for each radian on the sphere. It varies by the flattening from equator
  /// to pole.
  [[nodiscard]] double scale_at(double latitude) const;

 private:
  GeographicLib::Geodesic geodesic_;
  double eccentricity_;
  double polar_radius_;
  double min_bend_;  // One over the diameter of the flattest bend; `max_bend_` is that of the tightest.
  double max_bend_;
  double proportion_;
};

/// A location with axes in its tangent plane: x points along `azimuth`, and y to the left of it. The offset v
/// stands for the location reached by going |v| metres along the geodesic that sets out along v.
struct Viewpoint {
  Viewpoint(const Earth& earth, const Point& degrees, double azimuth_of_x = 90);

  [[nodiscard]] Vector2 heading(double towards) const;
  [[nodiscard]] double azimuth_of(const Vector2& offset) const;
  [[nodiscard]] Vector2 flattened(const Vector3& step) const { return {dot(step, x), dot(step, y)}; }

  Location location;
  double azimuth;
  Vector3 x;
  Vector3 y;
  Vector3 up;
};

}  // namespace sepcircle
