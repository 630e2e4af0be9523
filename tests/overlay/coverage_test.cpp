// Rings that cross within a few units in the last place still give a valid coverage.
#include "overlay/coverage.h"

#include <numbers>
#include <random>

#include "overlay/noding.h"
#include "support/coverage.h"

namespace sepcircle::test {
namespace {

using overlay::Chains;

overlay::Coverage first_wins(const std::vector<Ring>& rings) {
  Chains chains;
  for (overlay::Label label = 0; label < rings.size(); ++label) chains.add_ring(rings[label], {label});
  return {std::move(chains), [](const overlay::Windings& windings) { return overlay::first_odd(windings); }};
}

void expect_first_wins(const std::vector<Ring>& rings, const Point& middle, std::mt19937& random) {
  const auto areas = first_wins(rings).polygons(static_cast<overlay::Label>(rings.size()));
  ASSERT_TRUE(is_coverage(areas));
  std::uniform_real_distribution off{-1.0, 1.0};
  for (int sample = 0; sample < 20; ++sample) {
    const Point point{middle.x + off(random), middle.y + off(random)};
    const auto first =
        std::ranges::find_if(rings, [&](const Ring& ring) { return plain::holds({ring}, point); });
    for (std::size_t i = 0; i < rings.size(); ++i)
      ASSERT_EQ(std::ranges::count_if(areas[i], [&](const Polygon& own) { return plain::holds(own, point); }),
                first - rings.begin() == std::ssize(rings) || &*first != &rings[i] ? 0 : 1);
  }
}

TEST(Overlay, BowTiesThroughNearlyOnePoint) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random{seed};
    std::uniform_real_distribution turn{0.0, std::numbers::pi};
    const Point middle = seed % 2 == 0 ? Point{367015.67, 4842308.45} : Point{0.1, 1e-9};
    std::vector<Ring> rings(2 + seed % 15);
    for (Ring& ring : rings) {
      for (const double angle : {turn(random), turn(random)}) {
        for (const double reach : {1.0, -1.3})
          ring.push_back({middle.x + reach * std::cos(angle), middle.y + reach * std::sin(angle)});
      }
    }
    expect_first_wins(rings, middle, random);
  }
}

TEST(Overlay, SidesThatRunAlongNearlyOneLine) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random{seed};
    std::uniform_real_distribution along{-1.0, 1.0};
    const Point middle = seed % 2 == 0 ? Point{367015.67, 4842308.45} : Point{0.3, 0.2};
    const double slope = along(random);
    std::vector<Ring> rings(2 + seed % 7);
    for (Ring& ring : rings) {
      ring.push_back({middle.x + along(random), middle.y + 2 * along(random)});
      for (unsigned i = 0; i < 2 + seed % 11; ++i) {
        const double x = along(random);
        ring.push_back({middle.x + x, middle.y + slope * x});
      }
    }
    expect_first_wins(rings, middle, random);
  }
}

TEST(Overlay, FindsTheFaceRoundEachOfManyIslands) {
  for (const int side : {2, 40}) {
    std::vector<Ring> rings;
    for (int i = 0; i < side * side; ++i) {
      const auto [x, y] = std::div(i, side);
      rings.push_back(block(2 * x + 1, 2 * y + 1, 2 * x + 2, 2 * y + 2).polygons[0][0]);
    }
    rings.push_back(block(0, 0, 2 * side + 1, side + 0.5).polygons[0][0]);
    const auto areas = first_wins(rings).polygons(static_cast<overlay::Label>(rings.size()));
    ASSERT_EQ(areas.back().size(), 1U);
    EXPECT_EQ(areas.back()[0].size(), 1U + side * side / 2);
  }
}

TEST(Overlay, WeldsTwoDrawingsOfOneLine) {
  const Point from{367015.67, 4842308.45};
  const Point to{367115.31, 4842345.77};
  Chains sides;
  sides.add(std::array{from, plain::mix(from, to, 0.3), plain::mix(from, to, 0.9), to}, {0});
  sides.add(std::array{to, plain::mix(from, to, 0.55), from}, {1});
  const overlay::RoundedMap map{overlay::welded(sides)};
  EXPECT_EQ(std::pair(map.face_count, map.node_count), std::pair(1U, 5U));
}

}  // namespace
}  // namespace sepcircle::test
