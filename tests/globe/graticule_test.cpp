#include "globe/graticule.h"

#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

TEST(Graticule, HoldsEveryPlaceAndFewTwice) {
  const Earth earth{Ellipsoid{}};
  const std::array everywhere{globe::Patch{{0, 90}, 90, 2e7, 2e7}};
  const std::vector<globe::Patch> cells = globe::graticule_over(earth, everywhere);
  Dice dice{1};
  unsigned holders = 0;
  for (unsigned trial = 0; trial < cases(1500); ++trial) {
    // A third lie on the edge of a band.
    const double latitude = trial % 3 == 0 ? 3 * dice.whole(-30, 29) + 1.5 : dice.real(-90, 90);
    const Point place{dice.real(-180, 180), latitude};
    const auto count = std::ranges::count_if(cells, [&](const globe::Patch& cell) {
      if (std::abs(cell.middle.y - place.y) > 2) return false;
      const InverseSolution way = earth.inverse(cell.middle, place);
      const Vector2 offset =
          Viewpoint{earth, cell.middle, cell.azimuth}.heading(way.departure) * way.distance;
      return std::abs(offset.x) <= cell.half_length && std::abs(offset.y) <= cell.half_width;
    });
    ASSERT_GE(count, 1) << place.x << " " << place.y;
    holders += static_cast<unsigned>(count);
  }
  EXPECT_LT(holders, cases(1500) * 8 / 5);
}

}  // namespace
}  // namespace sepcircle::test
