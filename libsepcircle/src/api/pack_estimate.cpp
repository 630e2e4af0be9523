#include "api/pack_estimate.h"

#include <fmt/core.h>

#include <GeographicLib/PolygonArea.hpp>
#include <numbers>

#include "globe/earth.h"
#include "pack/pack.h"

namespace sepcircle {
namespace {

struct Extent {
  double area = 0;
  double perimeter = 0;
};

Extent extent_of(const Ring& ring, const std::optional<Earth>& earth) {
  Extent extent;
  if (earth) {
    GeographicLib::PolygonArea measure{earth->geodesic()};
    for (const Point& place : ring) measure.AddPoint(std::clamp(place.y, -90.0, 90.0), place.x);
    measure.Compute(false, true, extent.perimeter, extent.area);
  } else {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point from = ring[i] - ring.front();
      const Point to = ring[(i + 1) % ring.size()] - ring.front();
      extent.area += cross(from, to) / 2;
      extent.perimeter += std::sqrt(dot(to - from, to - from));
    }
  }
  return {std::abs(extent.area), extent.perimeter};
}

double estimate_for(const Extent& extent, const PackOptions& options) {
  const double radius = pack::least_radius(options);
  const double least = radius + options.spacing / 2;
  const double in_lattice = extent.area / (2 * std::numbers::sqrt3 * least * least);
  // A polygon is about 2 area / perimeter from its middle to its outline.
  const double first = std::max(
      std::min(pack::most_radius(options) + options.spacing / 2, 2 * extent.area / extent.perimeter), least);
  // Below the first circles, their number grows as in an Apollonian gasket, whose dimension is 1.3057
  // (McMullen, 1998). The factor is a square's.
  const double in_gasket = 0.09 * extent.area / (first * first) * std::pow(first / least, 1.3057);
  // A narrow polygon holds a row. On the globe its whole outline is searched, so that counts even if none
  // fits.
  const double in_row =
      std::min(extent.perimeter / (8 * first),
               options.ellipsoid ? infinity : extent.area / (std::numbers::pi * radius * radius));
  return std::max(std::min(in_lattice, in_lattice * std::pow(least / first, 2) + in_gasket), in_row);
}

/// To two figures, with commas between the thousands.
std::string roughly(double number) {
  if (!(number < 1e15)) return fmt::format("{:.1e}", number);
  const double unit = std::pow(10, std::floor(std::log10(number)) - 1);
  std::string text = fmt::format("{:.0f}", std::round(number / unit) * unit);
  for (std::ptrdiff_t at = std::ssize(text) - 3; at > 0; at -= 3) text.insert(text.begin() + at, ',');
  return text;
}

}  // namespace

std::length_error too_many_circles(double estimate, std::size_t limit, std::string_view place) {
  return std::length_error{
      fmt::format("about {} circles would fit, and the limit is {} in {}: choose a larger radius",
                  roughly(estimate), roughly(static_cast<double>(limit)), place)};
}

double estimate_packed(std::span<const Polygon> polygons, const PackOptions& options) {
  std::optional<Earth> earth;
  if (options.ellipsoid) earth.emplace(*options.ellipsoid);
  double count = 0;
  double largest_coordinate = 0;
  for (const Polygon& polygon : polygons) {
    Extent whole;
    for (const Ring& ring : polygon) {
      const Extent own = extent_of(ring, earth);
      whole = {whole.area + (&ring == &polygon.front() ? own.area : -own.area),
               whole.perimeter + own.perimeter};
      for (const Point& point : ring)
        largest_coordinate = std::max({largest_coordinate, std::abs(point.x), std::abs(point.y)});
    }
    if (whole.perimeter > 0) count += estimate_for({std::abs(whole.area), whole.perimeter}, options);
  }
  if (!(count <= max_packed)) throw too_many_circles(count, max_packed, "one feature");
  // On the globe that is the accuracy. In the plane it is 2^12 units in the last place, so that boxes of
  // centres can be far smaller than a circle, and still far larger than their rounding.
  const double finest = earth ? earth->in_proportion(1e-3) : std::max(0x1p-40 * largest_coordinate, 1e-100);
  if (pack::least_radius(options) < finest)
    throw std::length_error{
        fmt::format("the radius is too small for these coordinates: it must be at least {:.2g}",
                    earth ? finest : finest * 1.05)};
  return count;
}

}  // namespace sepcircle
