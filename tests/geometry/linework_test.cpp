#include "geometry/linework.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "geometry/nesting.h"

namespace sepcircle {
namespace {

using Lines = std::vector<std::vector<Point>>;

double area_within(const Lines& lines) {
  Linework linework;
  linework.add(lines, {});
  double area = 0;
  for (const Polygon& polygon : linework.polygons()) {
    for (const Ring& ring : polygon) area += std::abs(signed_area(ring)) * (&ring == polygon.data() ? 1 : -1);
  }
  return area;
}

void add_square(double x, double y, double side, Lines& lines) {
  const std::array<Point, 5> corners{{{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}, {x, y}}};
  for (std::size_t i = 0; i < 4; ++i) lines.push_back({corners.at(i), corners.at(i + 1)});
}

TEST(Linework, EnclosesNothingAcrossAGapThatIsMeant) {
  EXPECT_EQ(area_within({{{0, 0}, {10, 0}, {10, 10}}, {{10, 10}, {0, 10}, {0, 0.01}}}), 0);
  EXPECT_NEAR(area_within({{{0, 0}, {10, 0}, {10, 10}}, {{10, 10}, {0, 10}, {0, 1e-6}}}), 100, 1e-9);
}

TEST(Linework, AnOutlineWithAGapDoesNotLeaveItsHoleAsTheArea) {
  Lines lines{{{0, 0}, {100, 0}, {100, 100}}, {{100, 100}, {0, 100}, {0, 0.5}}};
  add_square(40, 40, 10, lines);
  EXPECT_THROW(area_within(lines), std::invalid_argument);
  EXPECT_EQ(area_within({{{-1, 0}, {101, 0}},
                         {{100, -0.5}, {100, 101}},
                         {{101, 100}, {-0.2, 100}},
                         {{0, 100.3}, {0, -0.5}}}),
            1e4);
}

TEST(Linework, LinesMayOvershootAndDivide) {
  EXPECT_EQ(
      area_within(
          {{{-1, 0}, {9, 0}}, {{8, -1}, {8, 5}}, {{9, 4}, {-1, 4}}, {{0, 5}, {0, -1}}, {{3, 0}, {3, 4}}}),
      32);
}

TEST(Linework, AHoleMayTouchItsShell) {
  EXPECT_EQ(area_within({{{0, 0}, {8, 0}, {8, 8}, {0, 8}, {0, 0}}, {{0, 0}, {4, 2}, {2, 4}, {0, 0}}}), 58);
}

TEST(Linework, NestedOutlinesAlternateInAnyOrderAndDirection) {
  std::mt19937 random{7};  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  for (int depth = 1; depth < 30; ++depth) {
    Lines lines;
    double area = 0;
    for (int i = 0; i < depth; ++i) {
      const double side = 100 - 3 * i;
      for (unsigned copies = 1 + random() % 2; copies > 0; --copies) add_square(i, 2 * i, side, lines);
      area += side * side * (i % 2 == 0 ? 1 : -1);
    }
    for (auto& line : lines) std::ranges::shuffle(line, random);
    std::ranges::shuffle(lines, random);
    EXPECT_EQ(area_within(lines), area) << depth;
  }
}

}  // namespace
}  // namespace sepcircle
