// The job layer by itself, on sources that no GIS library backs.
#include "job/run/run.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support/sources.h"

namespace sepcircle::test {
namespace {

using testing::HasSubstr;

job::Inputs well_in_a_fence() {
  job::Inputs inputs;
  inputs.inside = layer({{{{2, 4}}}, {}});
  inputs.obstacles.push_back(layer({{.polygons = {{{{0, 0}, {12, 0}, {0, 9}}}}}}));
  return inputs;
}

TEST(Job, GivesARowForEachRecord) {
  job::Run job{request_for("largest", {"geometry=circle"}), well_in_a_fence(), true, {}};
  const std::vector<job::Task> tasks = job.next_batch();
  ASSERT_EQ(tasks.size(), 2U);
  EXPECT_EQ(std::get<TrueCircle>(tasks[0].rows.at(0).geometry.value()).radius, 3);
  EXPECT_FALSE(tasks[1].rows.at(0).geometry);
  EXPECT_EQ(job.summary(), "1 ok, 1 empty");
}

TEST(Job, MeasuresTheScaleWithTheTransformThatItIsHanded) {
  job::Inputs inputs = well_in_a_fence();
  const auto two_metres_to_a_unit = [](std::span<Point> points) {
    for (Point& point : points) point = {point.x / 55'500, point.y / 55'500};
    return true;
  };
  inputs.crs = {Crs::Kind::projected, "half size", 1, {}, two_metres_to_a_unit};
  job::Inputs both_ways = well_in_a_fence();
  both_ways.crs = inputs.crs;
  both_ways.crs->from_degrees = [](std::span<Point> points) {
    for (Point& point : points) point = {point.x * 55'500, point.y * 55'500};
  };
  EXPECT_THAT(([&] {
                job::Run{request_for("largest"), std::move(inputs), true, {}};
              }),
              testing::ThrowsMessage<std::runtime_error>(HasSubstr("the scale of half size is off")));
  const auto tasks = job::Run{request_for("largest"), std::move(both_ways), true, {}}.next_batch();
  EXPECT_NEAR(std::get<double>(tasks.at(0).rows.at(0).values.at(3)), 3, 0.02);
  EXPECT_NEAR(std::get<double>(tasks.at(0).rows.at(0).values.at(5)), 6, 0.02);
}

TEST(Failures, NameTheFeatureOrTheGroup) {
  EXPECT_EQ(job::Task{.fid = 7}.name(), "feature 7");
  EXPECT_EQ(job::Task{.group = "north"}.name(), "the group 'north'");
}

}  // namespace
}  // namespace sepcircle::test
