#include "api/self_check.h"

#include <algorithm>
#include <array>

#include "numbers/rounding_check.h"
#include "sepcircle/sepcircle.h"
#include "work/errors.h"

namespace sepcircle {
namespace {

bool is_circle(const Solution& solution, const Point& center, double radius, std::size_t contacts) {
  if (solution.status != Status::ok || solution.circles.size() != 1) return false;
  const Circle& circle = solution.circles.front();
  return circle.center == center && circle.radius == radius && circle.contacts.size() == contacts;
}

/// The incircle of a triangle with sides 3, 4 and 5 has a radius of (3 + 4 - 5) / 2.
bool solves_in_doubles() {
  const ObstacleIndex triangle{{{{0, 0}, {4, 0}}, {{4, 0}, {0, 3}}, {{0, 3}, {0, 0}}}};
  return is_circle(largest_circles(std::array{Point{1.25, 0.75}}, triangle), {1, 1}, 1, 3);
}

/// The incircle of half a unit square has a radius of 1 - sqrt(1/2), which doubles alone cannot round.
bool solves_in_pairs_of_doubles() {
  const ObstacleIndex triangle{{{{0, 0}, {1, 0}}, {{1, 0}, {0, 1}}, {{0, 1}, {0, 0}}}};
  constexpr double radius = 0.2928932188134524755991556378951;
  return is_circle(largest_circles(std::array{Point{0.25, 0.375}}, triangle), {radius, radius}, radius, 3);
}

/// (x, 1) is outside the unit circle by x^2 in the squared distance, which lifts the centre by half of that.
/// Here 1 + x^2 takes 241 bits.
bool solves_in_binary_fractions() {
  constexpr double x = 0x1p-120;
  return is_circle(enclosing_circle(std::array<Point, 3>{{{-1, 0}, {1, 0}, {x, 1}}}), {0, x * x / 2}, 1, 3);
}

/// A rhombus's incircle touches its fourth side exactly, at a distance of 2 / sqrt(5).
bool solves_in_square_roots() {
  const Polygon rhombus{{{2, 0}, {0, 1}, {-2, 0}, {0, -1}}};
  return is_circle(inscribed_circles({&rhombus, 1}), {0, 0}, 0.8944271909999158785636694674925, 4);
}

/// Sides on y = x, y = 1 - 2x and y = (1 - x) / 2 all pass through (1/3, 1/3), where the union has a notch.
bool solves_in_rationals() {
  const std::array<Polygon, 3> triangles{
      {{{{0, 0}, {1, 1}, {1, -1}}}, {{{0, 1}, {1, -1}, {-1, 0}}}, {{{1, 0}, {-1, 1}, {0, -1}}}}};
  const std::vector<Polygon> joined = join_polygons(triangles);
  constexpr double third = 0.3333333333333333333;
  return joined.size() == 1 && std::ranges::count(joined.front().front(), Point{third, third}) == 1;
}

std::string first_fault() {
  if (const char* fault = rounding_fault()) return fault;
  constexpr std::array<std::pair<const char*, bool (*)()>, 5> cases{{
      {"doubles", solves_in_doubles},
      {"pairs of doubles", solves_in_pairs_of_doubles},
      {"binary fractions", solves_in_binary_fractions},
      {"square roots", solves_in_square_roots},
      {"rational numbers", solves_in_rationals},
  }};
  for (const auto& [numbers, is_solved] : cases) {
    try {
      if (!is_solved()) return fmt::format("the case in {} has a wrong answer", numbers);
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception& error) {
      return fmt::format("the case in {} stops with '{}'", numbers, error.what());
    }
  }
  return {};
}

}  // namespace

void self_check() {
  const std::string fault = first_fault();
  if (fault.empty()) return;
  throw error_of(
      "sepcircle's core fails its self-check, so its answers could be wrong: {}. If you built it, leave out "
      "flags that change arithmetic, such as -ffast-math. Otherwise please report this whole message to {} "
      "(sepcircle {})",
      fault, SEPCIRCLE_TRACKER, SEPCIRCLE_VERSION " for " SEPCIRCLE_BUILD);
}

}  // namespace sepcircle
