#include "measure/pack_estimate.h"

#include <fmt/core.h>

#include <numbers>

#include "measure/extent.h"
#include "measure/free_ground.h"
#include "pack/pack.h"
#include "work/errors.h"

namespace sepcircle {
namespace {

/// A polygon is about 2 area / perimeter from its middle to its outline.
double first_radius(const Extent& extent, const PackOptions& options) {
  const std::vector<double> radii = pack::arranged_radii(options);
  return std::max(std::min((radii.empty() ? infinity : radii.front()) + options.spacing / 2,
                           2 * extent.area / extent.perimeter),
                  pack::smallest_radius(options) + options.spacing / 2);
}

/// Returns the number of circles in one row, which is what a narrow polygon holds.
double count_in_row(const Extent& extent, const PackOptions& options) {
  return extent.perimeter / (8 * first_radius(extent, options));
}

double count_in_lattice(double area, double radius) {
  return area / (2 * std::numbers::sqrt3 * radius * radius);
}

/// Each size that fits is taken to leave the next a tenth of its ground, as a hexagonal lattice does.
double count_in_sizes(const Extent& extent, const PackOptions& options) {
  double count = 0;
  double left = extent.area;
  for (const double size : pack::arranged_radii(options)) {
    const double radius = size + options.spacing / 2;
    count += count_in_lattice(left, radius);
    if (radius <= first_radius(extent, options)) left /= 10;
  }
  return count;
}

double estimate_for(const Extent& extent, const PackOptions& options) {
  const double radius = pack::smallest_radius(options);
  const double smallest = radius + options.spacing / 2;
  const double in_lattice = count_in_lattice(extent.area, smallest);
  const double first = first_radius(extent, options);
  // Below the first circles, their number grows as in an Apollonian gasket, whose dimension is 1.3057
  // (McMullen, 1998). The factor is a square's.
  const double in_gasket = 0.09 * extent.area / (first * first) * std::pow(first / smallest, 1.3057);
  // On the globe the whole outline is searched, so a row counts even if no circle fits.
  const double in_row =
      std::min(count_in_row(extent, options),
               options.ellipsoid ? infinity : extent.area / (std::numbers::pi * radius * radius));
  if (!options.sizes.empty()) return std::max(count_in_sizes(extent, options), in_row);
  return std::max(std::min(in_lattice, in_lattice * std::pow(smallest / first, 2) + in_gasket), in_row);
}

/// Sums an estimate over the polygons.
template <class Estimate>
double sum_over(std::span<const Polygon> polygons, const PackOptions& options, const Estimate& estimate) {
  std::optional<Earth> earth;
  if (options.ellipsoid) earth.emplace(*options.ellipsoid);
  double count = 0;
  for (const Polygon& polygon : polygons) {
    const Extent extent = extent_of(polygon, earth);
    if (extent.perimeter > 0) count += estimate(extent, options);
  }
  return count;
}

/// Throws if the radius is too small. On the globe the limit is the accuracy. In the plane it is 2^12 units
/// in the last place, so that boxes of centres can be far smaller than a circle, and still far larger than
/// their rounding.
void check_radius_fits_coordinates(std::span<const Polygon> polygons, const PackOptions& options) {
  double largest_coordinate = 0;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) {
      for (const Point& point : ring)
        largest_coordinate = std::max({largest_coordinate, std::abs(point.x), std::abs(point.y)});
    }
  }
  const double finest = options.ellipsoid ? Earth{*options.ellipsoid}.in_proportion(1e-3)
                                          : std::max(0x1p-40 * largest_coordinate, 1e-100);
  if (pack::smallest_radius(options) < finest)
    throw error_of<std::length_error>(
        "the radius is too small for these coordinates: it must be at least {:.2g}",
        options.ellipsoid ? finest : finest * 1.05);
}

/// Writes a number to two figures, with commas between the thousands.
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
  double count = sum_over(polygons, options, estimate_for);
  // The samples take some hundredths of a second, and tell the free fraction of an ordinary polygon to about
  // 1%.
  constexpr std::size_t samples = 16384;
  if (!(count <= max_packed)) count = estimate_on_free_ground(polygons, options, samples);
  if (!(count <= max_packed)) throw too_many_circles(count, max_packed, "one feature");
  check_radius_fits_coordinates(polygons, options);
  return count;
}

double estimate_on_free_ground(std::span<const Polygon> polygons, const PackOptions& options,
                               std::size_t samples) {
  const double on_whole = sum_over(polygons, options, estimate_for);
  if (on_whole == 0 || (!options.obstacles && options.clearance == 0)) return on_whole;
  const auto [area, mean_distance] = sample_free_ground(polygons, options, samples);
  // In a disk or a square, the mean distance to the outline is a third of 2 area / perimeter.
  const double on_free = area > 0 ? estimate_for({area, 2 * area / (3 * mean_distance)}, options) : 0;
  // On the globe the whole outline is searched, however little is free.
  return std::min(on_whole,
                  std::max(on_free, options.ellipsoid ? sum_over(polygons, options, count_in_row) : 0));
}

}  // namespace sepcircle
