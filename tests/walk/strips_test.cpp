// Long searches turn to strips, which must change no answer.
#include <numbers>

#include "plane/plane.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

TEST(Strips, ChangeNoCircleInAnOutlineThatIsNearlyRound) {
  constexpr int corners = 1500;
  Ring ring;
  for (int i = 0; i < corners; ++i) {
    const double angle = 2 * std::numbers::pi * i / corners;
    const double radius = 1000 + 0.1 * std::sin(3 * angle) + 0.03 * std::cos(5 * angle + 1);
    ring.push_back({radius * std::cos(angle), radius * std::sin(angle)});
  }
  Plane plane{{outline(ring)}};
  plane.set_budget(1'000'000);
  Random random{1};
  for (unsigned i = 0; i < cases(10); ++i) {
    const std::array inside{random.anywhere(700), random.anywhere(700)};
    const Solution traced = plane.largest(inside, {.all = true});
    const Solution paper = plane.largest(inside, {.all = true, .engine = Engine::voronoi});
    ASSERT_FALSE(paper.circles.empty());
    const auto is_same = [](const Circle& a, const Circle& b) {
      return a.center == b.center && a.radius == b.radius;
    };
    EXPECT_TRUE(std::ranges::equal(traced.circles, paper.circles, is_same)) << i;
  }
  EXPECT_EQ(plane.handovers(), 0);
  EXPECT_NE(plane.obstacles().strips()->find(plane.obstacles().segments(), 0, 0), nullptr);
}

}  // namespace
}  // namespace sepcircle::test
