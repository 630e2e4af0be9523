// A packing is refused for the circles that would fit, and not for ground that obstacles take.
#include "measure/pack_estimate.h"

#include <gmock/gmock.h>

#include "job/run/run.h"
#include "support/random_problems.h"
#include "support/sources.h"

namespace sepcircle::test {
namespace {

class Clearing : public testing::TestWithParam<bool> {
 protected:
  /// From metres, near the equator if it is in degrees.
  [[nodiscard]] static Ring square(double low, double high) {
    const double unit = GetParam() ? 1 / 111'000.0 : 1;
    return rectangle(low * unit, low * unit, high * unit, high * unit);
  }

  [[nodiscard]] static PackOptions among(const Shape& shape, const ObstacleOptions& how,
                                         PackOptions options) {
    if (GetParam()) options.ellipsoid.emplace();
    Obstacles obstacles{.ellipsoid = options.ellipsoid};
    add_obstacle(obstacles, shape, how);
    options.obstacles = ObstacleIndex::from(obstacles);
    return options;
  }

  [[nodiscard]] static Shape forest(double clearing) {
    return {.polygons = {{square(-1, 10'001), square(3000, 3000 + clearing)}}};
  }

  const std::vector<Polygon> district{{square(0, 10'000)}};
};

INSTANTIATE_TEST_SUITE_P(, Clearing, testing::Bool(),
                         [](const auto& tested) { return tested.param ? "globe" : "plane"; });

TEST_P(Clearing, InASolidForestIsPacked) {
  EXPECT_GE(pack_circles(district, among(forest(60), {.solid = true}, {.radius = 3})).circles.size(), 100U);
  EXPECT_THROW(estimate_packed(district, among(forest(60), {}, {.radius = 3})), std::length_error);
}

TEST_P(Clearing, IsEstimatedByItsOwnArea) {
  const double in_lattice = 2000.0 * 2000 / (2 * std::sqrt(3.0));
  EXPECT_NEAR(estimate_packed(district, among(forest(2000), {.solid = true}, {.radius = 1})) / in_lattice, 1,
              0.05);
  EXPECT_THROW(estimate_packed(district, among(forest(4000), {.solid = true}, {.radius = 1})),
               std::length_error);
}

TEST_P(Clearing, MayBeLeftByClearances) {
  const Shape fence{.polygons = {{square(0, 10'000)}}};
  EXPECT_LT(estimate_packed(district, among(fence, {.clearance = 4900}, {.radius = 3})), 5000);
  EXPECT_LT(estimate_packed(district, among({}, {}, {.radius = 3, .clearance = 4900})), 5000);
}

TEST_P(Clearing, CountsTowardsTheLimitOfARunByItsOwnArea) {
  // The first district that is solved shows that the estimate has passed, and ends the run.
  const auto pack_twenty = [&](const char* obstacles_are) {
    job::Inputs inputs{.inside = layer(std::vector(20, Shape{.polygons = district}))};
    inputs.obstacles.push_back(layer({forest(100)}));
    if (GetParam()) inputs.crs = {Crs::Kind::geographic};
    const auto end_run = [](const job::Task& /*task*/) { throw std::logic_error{"solved"}; };
    job::Run{request_for("pack", {"radius=5", obstacles_are}), std::move(inputs), true, {.solved = end_run}}
        .next_batch();
  };
  EXPECT_THAT([&] { pack_twenty("solid"); }, testing::Throws<std::logic_error>());
  EXPECT_THAT([&] { pack_twenty("outlines"); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("in one run")));
}

}  // namespace
}  // namespace sepcircle::test
