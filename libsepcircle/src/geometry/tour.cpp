#include "geometry/tour.h"

#include <boost/sort/spreadsort/integer_sort.hpp>
#include <numeric>

#include "geometry/box.h"

namespace sepcircle {
namespace {

constexpr unsigned grid_bits = 16;

std::uint64_t steps_along_curve(std::uint32_t x, std::uint32_t y) {
  std::uint64_t steps = 0;
  for (unsigned bit = grid_bits; bit-- > 0;) {
    const std::uint32_t right = x >> bit & 1U;
    const std::uint32_t up = y >> bit & 1U;
    steps = 4 * steps + ((3 * right) ^ up);
    // In the lower quarters the curve is mirrored in a diagonal: one in the left, the other in the right.
    const std::uint32_t is_lower = up - 1;
    const std::uint32_t change = (x ^ y ^ -right) & is_lower;
    x ^= change;
    y ^= change;
  }
  return steps;
}

/// Each entry has a position in its lower half.
void sort_along_curve(std::span<const Point> places, std::span<std::uint64_t> entries) {
  Box box;
  for (const std::uint64_t entry : entries) box.add(places[static_cast<std::uint32_t>(entry)]);
  const double size = std::max(box.width(), box.height());
  if (!(size > 0 && size < infinity)) return;
  const auto on_grid = [&](double step) {
    return step > 0 ? static_cast<std::uint32_t>(step / size * ((1U << grid_bits) - 1)) : 0;
  };
  for (std::uint64_t& entry : entries) {
    const auto position = static_cast<std::uint32_t>(entry);
    const Point& place = places[position];
    entry = steps_along_curve(on_grid(place.x - box.low.x), on_grid(place.y - box.low.y)) << 32U | position;
  }
  boost::sort::spreadsort::integer_sort(entries.begin(), entries.end());
  // A few far-off places can crowd all the rest into one square of the grid.
  constexpr std::ptrdiff_t crowd = 16;
  for (auto first = entries.begin(); first != entries.end();) {
    const auto last =
        std::find_if(first, entries.end(), [&](std::uint64_t e) { return e >> 32U != *first >> 32U; });
    if (last - first > crowd) sort_along_curve(places, {first, last});
    first = last;
  }
}

}  // namespace

std::vector<std::uint32_t> tour_of(std::span<const Point> places) {
  std::vector<std::uint64_t> entries(places.size());
  std::iota(entries.begin(), entries.end(), 0);
  sort_along_curve(places, entries);
  return {entries.begin(), entries.end()};
}

}  // namespace sepcircle
