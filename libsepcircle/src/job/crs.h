/// What a CRS means to a job. Front ends report the facts from OGR, QGIS or pyproj, and decide nothing.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "sepcircle/types.h"

namespace sepcircle::job {

struct Crs {
  enum class Kind : std::uint8_t {
    projected,
    engineering,  ///< Any other with lengths for coordinates.
    geographic,
    geocentric,
    spherical,  ///< Angles whose latitude is not the ellipsoid's: planetocentric, or about a rotated pole.
  };

  /// Whether it only stands for having no CRS, as a GeoPackage's srs_id 0 does.
  [[nodiscard]] bool is_placeholder() const;
  [[nodiscard]] bool has_angles() const { return kind == Kind::geographic || kind == Kind::spherical; }
  /// Throws std::runtime_error, with the cure, unless its coordinates lie in a plane, or are the longitude
  /// and latitude of its ellipsoid in degrees.
  void check_usable() const;

  Kind kind = Kind::engineering;
  std::string name{};
  double unit = 1;  ///< Of its coordinates: in degrees if they are angles, else in metres.
  Ellipsoid ellipsoid{};
  /// Transforms points of a projected CRS to degrees on its ellipsoid; false if it cannot. May be unset.
  std::function<bool(std::span<Point>)> to_degrees{};
};

}  // namespace sepcircle::job
