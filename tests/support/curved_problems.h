/// Seeded obstacles with arcs, and their distances by a reference that shares no code with the library.
#pragma once

#include <complex>
#include <numbers>

#include "support/random_problems.h"

namespace sepcircle::test {

/// An arc through three points, or a segment if it has no middle.
struct Wall {
  Point start;
  std::optional<Point> middle;
  Point end;
  double clearance = 0;
};

using Complex = std::complex<long double>;
inline Complex complex(const Point& point) { return {point.x, point.y}; }

inline long double distance_to(const Wall& wall, const Point& point) {
  const Complex a = complex(wall.start);
  const Complex p = complex(point) - a;
  const Complex b = complex(wall.end) - a;
  const long double to_ends = std::min(std::abs(p), std::abs(p - b));
  const Complex m = wall.middle ? complex(*wall.middle) - a : Complex{};
  const bool is_whole = wall.middle && wall.start == wall.end;
  if (is_whole) return std::abs(std::abs(p - m / 2.0L) - std::abs(m) / 2) - wall.clearance;
  if ((std::conj(b) * m).imag() == 0) {
    const Complex along = b == Complex{} ? Complex{-1} : p / b;
    return (along.real() > 0 && along.real() < 1 ? std::abs(along.imag() * b) : to_ends) - wall.clearance;
  }
  const Complex center = (std::norm(m) * b - std::norm(b) * m) / (std::conj(m) * b - m * std::conj(b));
  const Complex foot = center + std::polar(std::abs(center), std::arg(p - center));
  const bool is_on_arc = (foot / b).imag() * (m / b).imag() > 0;
  return (is_on_arc ? std::min(std::abs(p - foot), to_ends) : to_ends) - wall.clearance;
}

inline long double distance_to(std::span<const Wall> walls, const Point& point) {
  long double least = HUGE_VALL;
  for (const Wall& wall : walls) least = std::min(least, distance_to(wall, point));
  return least;
}

inline std::string to_text(std::span<const Wall> walls) {
  std::string text;
  for (const auto& [a, middle, b, clearance] : walls) {
    text += fmt::format("{} {}, {}{} {} ({})\n", a.x, a.y,
                        middle ? fmt::format("{} {}, ", middle->x, middle->y) : "", b.x, b.y, clearance);
  }
  return text;
}

/// These are half, quarter, three-quarter and whole circles on small whole numbers, so that tangents, shared
/// ends, repeats and concentric walls are the rule.
inline std::vector<Wall> grid_walls(Random& random) {
  std::vector<Wall> walls;
  const int clearances = random.whole(0, 5);
  for (int i = random.whole(1, 6); i > 0; --i) {
    const double clearance = clearances == 0 ? 2.5 : clearances == 1 ? 2.5 * random.whole(0, 2) : 0;
    const Point place = random.on_grid(2);
    const Point center{5 * place.x, 5 * place.y};
    if (random.whole(0, 2) == 0) {
      const Point step = random.on_grid(3);
      walls.push_back({center, {}, {center.x + 5 * step.x, center.y + 5 * step.y}, clearance});
      continue;
    }
    const Complex spoke = std::array<Complex, 4>{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}}.at(random.whole(0, 3)) *
                          static_cast<long double>(random.whole(1, 2));
    const auto at = [&](Complex turn) {
      return Point{center.x + static_cast<double>((spoke * turn).real()),
                   center.y + static_cast<double>((spoke * turn).imag())};
    };
    const std::array<std::pair<Complex, Complex>, 5> middles_and_ends{
        {{{3, 4}, {0, 5}}, {{0, 5}, {-5, 0}}, {{-5, 0}, {0, -5}}, {{-5, 0}, {5, 0}}, {{4, 3}, {3, 4}}}};
    const auto& [middle, end] = middles_and_ends.at(random.whole(0, 4));
    walls.push_back({at(5), at(middle), at(end), clearance});
  }
  return walls;
}

/// These are chains of arcs and segments, of which some run on along the tangent but for rounding.
inline std::vector<Wall> free_walls(Random& random, const Point& origin) {
  std::vector<Wall> walls;
  const int clearances = random.whole(0, 5);
  for (int chain = random.whole(1, 5); chain > 0; --chain) {
    const double clearance = clearances == 0 ? 1 : clearances == 1 ? random.real(0, 3) : 0;
    const auto rounded = [&](Complex z) {
      return Point{origin.x + static_cast<double>(z.real()), origin.y + static_cast<double>(z.imag())};
    };
    Complex at = complex(random.anywhere(15));
    Complex heading = std::polar<long double>(1, random.real(0, 7));
    for (int link = random.whole(1, 4); link > 0; --link) {
      const Complex start = at;
      if (random.whole(0, 2) == 0) {
        at += heading * static_cast<long double>(random.real(1, 15));
        walls.push_back({rounded(start), {}, rounded(at), clearance});
      } else {
        const long double side = random.whole(0, 1) * 2 - 1;
        const long double radius = std::exp(random.real(0, 4));
        const Complex center = at + heading * Complex{0, side * radius};
        const Complex half_turn =
            std::polar<long double>(1, side * random.real(0.02, 3) * std::min(1.0L, 8 / radius));
        at = center + (start - center) * half_turn * half_turn;
        heading *= half_turn * half_turn;
        walls.push_back(
            {rounded(start), rounded(center + (start - center) * half_turn), rounded(at), clearance});
      }
      if (random.whole(0, 1) == 0)
        heading *= std::polar<long double>(1, random.whole(0, 5) == 0 ? std::numbers::pi : random.real(0, 7));
    }
  }
  return walls;
}

}  // namespace sepcircle::test
