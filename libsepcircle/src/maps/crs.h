/// What a CRS means to a job. Front ends hand over its PROJJSON and its transforms, and decide nothing.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "sepcircle/types.h"

namespace sepcircle {

/// Transforms points in place, on the thread that runs the job. One that has no image becomes infinite.
using Transform = std::function<void(std::span<Point>)>;

struct Crs {
  enum class Kind : std::uint8_t {
    projected,
    engineering,  ///< Any other CRS whose coordinates are lengths.
    geographic,
    geocentric,
    spherical,  ///< Angles whose latitude is not the ellipsoid's: planetocentric, or about a rotated pole.
  };

  /// Returns nothing for a placeholder. The transforms are left unset. Throws std::invalid_argument if the
  /// text is no CRS.
  static std::optional<Crs> from_projjson(std::string_view text);

  /// Returns whether it only stands for having no CRS, as a GeoPackage's srs_id 0 does.
  [[nodiscard]] bool is_placeholder() const;
  [[nodiscard]] bool has_angles() const { return kind == Kind::geographic || kind == Kind::spherical; }
  /// Returns whether its coordinates are angles in degrees.
  [[nodiscard]] bool has_degrees() const;
  /// Returns about how far a step of 1 in its coordinates goes: for angles, at the equator.
  [[nodiscard]] double metres_per_step() const;
  /// Does what `to_degrees` does, but makes infinite each point that has no image.
  void unproject(std::span<Point> points) const;
  /// Returns the metres in the unit that a layer in this CRS gives its lengths in.
  [[nodiscard]] double unit_of_length() const { return has_angles() ? 1 : unit; }
  /// Throws std::runtime_error, with the cure, unless its coordinates lie in a plane, or are the longitude
  /// and latitude of its ellipsoid in degrees.
  void check_usable() const;

  Kind kind = Kind::engineering;
  std::string name{};
  /// The unit of its coordinates is in degrees if they are angles, and otherwise in metres.
  double unit = 1;
  Ellipsoid ellipsoid{};
  /// Transforms points of a projected CRS to degrees on its ellipsoid; false if it cannot. May be unset.
  std::function<bool(std::span<Point>)> to_degrees{};
  Transform from_degrees{};  ///< The inverse of `to_degrees`, which may be unset too.
};

/// The CRS of a layer or of the output, where that is not the job's, with the way between the two.
struct OtherCrs {
  Crs crs;
  Transform reproject{};
};

}  // namespace sepcircle
