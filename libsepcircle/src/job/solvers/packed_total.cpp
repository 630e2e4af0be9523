#include "job/solvers/packed_total.h"

#include <fmt/core.h>

#include "measure/coverage.h"
#include "measure/extent.h"

namespace sepcircle::job {
namespace {

/// Returns a number above zero with three digits at least, and no exponent.
std::string with_three_digits(double number) {
  return fmt::format("{:.{}f}", number, std::max(0, 2 - static_cast<int>(std::floor(std::log10(number)))));
}

std::string area_in_words(double area, const std::optional<double>& metres_per_unit) {
  constexpr double square_metres_in_a_hectare = 10'000;
  if (!metres_per_unit) return with_three_digits(area) + " square units";
  return with_three_digits(area * *metres_per_unit * *metres_per_unit / square_metres_in_a_hectare) + " ha";
}

/// Returns " m", say, or nothing for a unit that has no name here.
std::string unit_suffix(const std::optional<double>& metres_per_unit) {
  // WKT gives the US survey foot to 15 digits.
  for (const auto& [name, metres] : units_in_metres) {
    if (std::abs(metres_per_unit.value_or(0) / metres - 1) < 1e-12) return fmt::format(" {}", name);
  }
  return {};
}

}  // namespace

PackedTotal::PackedTotal(std::span<const Circle> circles, std::span<const Polygon> polygons,
                         std::span<const double> sizes, const Frame& frame) {
  for (const double size : sizes) counts_[size] = 0;
  for (const Circle& circle : circles) {
    if (!sizes.empty()) ++counts_[circle.radius];
    least_radius_ = std::min(least_radius_, circle.radius);
    greatest_radius_ = std::max(greatest_radius_, circle.radius);
    covered_ += disk_area(circle, frame.earth);
  }
  for (const Polygon& polygon : polygons) area_ += extent_of(polygon, frame.earth).area;
}

PackedTotal& PackedTotal::operator+=(const PackedTotal& other) {
  for (const auto& [size, count] : other.counts_) counts_[size] += count;
  least_radius_ = std::min(least_radius_, other.least_radius_);
  greatest_radius_ = std::max(greatest_radius_, other.greatest_radius_);
  covered_ += other.covered_;
  area_ += other.area_;
  return *this;
}

std::string PackedTotal::text(const Frame& frame) const {
  if (covered_ == 0) return {};
  const std::string unit = unit_suffix(frame.metres_per_unit);
  std::string sizes;
  for (const auto& [size, count] : counts_)
    sizes += fmt::format("{}{} of radius {:g}{}", sizes.empty() ? "" : ", ", count, size, unit);
  if (sizes.empty()) {
    sizes = least_radius_ == greatest_radius_
                ? fmt::format("radius {}{}", with_three_digits(least_radius_), unit)
                : fmt::format("radii from {} to {}{}", with_three_digits(least_radius_),
                              with_three_digits(greatest_radius_), unit);
  }
  // The signed area of a ring that crosses itself is less than the ground in it.
  const double area = std::max(area_, covered_);
  return fmt::format("{}; {} covered, {:.1f}% of {}", sizes, area_in_words(covered_, frame.metres_per_unit),
                     100 * covered_ / area, area_in_words(area, frame.metres_per_unit));
}

}  // namespace sepcircle::job
