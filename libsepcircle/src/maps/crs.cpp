#include "maps/crs.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "text/ascii.h"
#include "work/errors.h"

namespace sepcircle {

namespace {

/// A shapefile's .prj spells names with underscores and a prefix.
std::string plain_name(const Crs& crs) {
  std::string plain = lower_case(crs.name);
  std::ranges::replace(plain, '_', ' ');
  return plain.starts_with("gcs ") ? plain.substr(4) : plain;
}

}  // namespace

bool Crs::is_placeholder() const {
  const std::string plain = plain_name(*this);
  // The first two are the GeoPackage standard's, and the third is GDAL's from 3.9 on.
  return plain == "undefined geographic srs" || plain == "undefined cartesian srs" ||
         plain == "undefined srs";
}

/// WKT gives the degree in radians, to some fifteen digits. The next unit in use is the grad.
bool Crs::has_degrees() const { return has_angles() && std::abs(unit - 1) < 1e-9; }

double Crs::metres_per_step() const {
  return has_angles() ? unit * ellipsoid.semi_major_axis * std::numbers::pi / 180 : unit;
}

void Crs::unproject(std::span<Point> points) const {
  const std::vector<Point> given{points.begin(), points.end()};
  if (points.empty() || to_degrees(points)) return;
  std::ranges::copy(given, points.begin());
  constexpr double nowhere = std::numeric_limits<double>::infinity();
  for (Point& point : points) {
    if (!to_degrees({&point, 1})) point = {nowhere, nowhere};
  }
}

void Crs::check_usable() const {
  const auto refuse = [&](const char* cause) {
    throw error_of("{} {}: reproject the layer first", name, cause);
  };
  if (kind == Kind::geocentric) refuse("is geocentric");
  // The older WKT of most files cannot say that a CRS is planetocentric, but the IAU's names do.
  const bool is_spherical =
      kind == Kind::spherical || (kind == Kind::geographic && plain_name(*this).ends_with(" ocentric"));
  // On a sphere, every kind of latitude gives the same distances.
  if (is_spherical && ellipsoid.flattening != 0)
    refuse("has planetocentric or rotated latitudes, which are not those of its ellipsoid");
  if (has_angles() && !has_degrees()) refuse("is not in degrees");
}

}  // namespace sepcircle
