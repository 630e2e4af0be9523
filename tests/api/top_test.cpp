// The largest few gaps are the first of all, however nearly they tie.
#include <numbers>

#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

/// Trees or short hedges in rows, turned so that rounding parts each gap into circles that almost agree.
std::vector<Segment> turned_orchard(Random& random, double unit, const Point& origin) {
  const double angle = random.real(0, 2 * std::numbers::pi);
  const auto turned = [&](double x, double y) {
    return Point{origin.x + unit * (x * std::cos(angle) - y * std::sin(angle)),
                 origin.y + unit * (x * std::sin(angle) + y * std::cos(angle))};
  };
  const double hedge = random.whole(0, 3) == 0 ? 2 : 0;
  const double clearance = unit == 1 && random.whole(0, 3) == 0 ? 0.5 : 0;
  const int unevenness = random.whole(0, 2);
  const int rows = random.whole(2, 7);
  std::vector<Segment> trees;
  double x = 0;
  for (int column = random.whole(3, 7); column > 0; --column, x += 8 + random.whole(0, unevenness)) {
    for (int row = 0; row < rows; ++row)
      trees.push_back({turned(x, 10 * row), turned(x + hedge, 10 * row), std::ssize(trees), clearance});
  }
  return trees;
}

TEST(Top, IsTheFirstOfAllOnTurnedGrids) {
  for (unsigned seed = 0; seed < cases(120); ++seed) {
    Random random{seed};
    const ObstacleIndex index{
        turned_orchard(random, 1, seed % 2 == 0 ? random.anywhere(1) : Point{5e5, 5e6})};
    const std::vector<Circle> all = empty_circles(index, {SIZE_MAX}).circles;
    for (const std::size_t count :
         {std::size_t{1}, std::size_t{2}, 1 + random.engine()() % all.size(), all.size() + 1}) {
      const std::vector<Circle> top = empty_circles(index, {count}).circles;
      ASSERT_EQ(top.size(), std::min(count, all.size())) << "seed " << seed;
      for (std::size_t i = 0; i < top.size(); ++i) {
        ASSERT_TRUE(top[i].center == all[i].center && top[i].radius == all[i].radius &&
                    top[i].contacts.size() == all[i].contacts.size())
            << "seed " << seed << ", circle " << i << " of " << count;
      }
    }
  }
}

// There a tie within the accuracy can go either way, so only the radii must agree.
TEST(Top, HasTheFirstRadiiOfAllOnTheGlobe) {
  for (unsigned seed = 0; seed < cases(20); ++seed) {
    Random random{seed};
    const Point origin{random.real(-180, 180), seed % 2 == 0 ? 0 : random.real(-60, 60)};
    const auto index =
        ObstacleIndex::from({.segments = turned_orchard(random, 1e-5, origin), .ellipsoid = Ellipsoid{}});
    const std::vector<Circle> all = empty_circles(index, {SIZE_MAX}).circles;
    for (const std::size_t count : {std::size_t{2}, 1 + random.engine()() % all.size()}) {
      const std::vector<Circle> top = empty_circles(index, {count}).circles;
      ASSERT_EQ(top.size(), std::min(count, all.size())) << "seed " << seed;
      for (std::size_t i = 0; i < top.size(); ++i)
        ASSERT_NEAR(top[i].radius, all[i].radius, 1e-3) << "seed " << seed;
    }
  }
}

}  // namespace
}  // namespace sepcircle::test
