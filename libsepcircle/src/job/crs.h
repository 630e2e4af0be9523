/// What a job needs to know of a CRS. Front ends take it from OGR, QGIS or pyproj.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "sepcircle/types.h"

namespace sepcircle::job {

struct Crs {
  enum class Kind : std::uint8_t { projected, engineering, geographic, geocentric, other };

  Kind kind = Kind::other;
  std::string name{};
  double unit = 1;  ///< Of its coordinates: in degrees if it is geographic, else in metres.
  Ellipsoid ellipsoid{};
  /// Transforms points of a projected CRS to degrees on its ellipsoid; false if it cannot. May be unset.
  std::function<bool(std::span<Point>)> to_degrees{};
};

}  // namespace sepcircle::job
