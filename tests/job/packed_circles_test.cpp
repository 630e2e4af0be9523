// No two circles of a run of `pack` come nearer than the spacing, whichever polygons they are in.
#include <gtest/gtest.h>

#include "job/run/run.h"
#include "support/random_problems.h"
#include "support/sources.h"

namespace sepcircle::test {
namespace {

/// Returns the centre and radius of each circle, by task.
std::vector<std::vector<std::pair<Point, double>>> packed(const std::vector<std::string>& options,
                                                          std::vector<Shape> polygons,
                                                          std::optional<Crs> crs = {}) {
  job::Run job{
      request_for("pack", options), {.inside = layer(std::move(polygons)), .crs = std::move(crs)}, true, {}};
  std::vector<std::vector<std::pair<Point, double>>> circles;
  for (std::vector<job::Task> batch; !(batch = job.next_batch()).empty();) {
    for (const job::Task& task : batch) {
      circles.emplace_back();
      for (const job::Row& row : task.rows) {
        const auto at = [&](std::size_t field) { return std::get<double>(row.values.at(field)); };
        if (row.geometry) circles.back().push_back({{at(3), at(4)}, at(5)});
      }
    }
  }
  return circles;
}

TEST(PackedCircles, KeepApartAcrossPolygonsInThePlaneAndOverTheAntimeridian) {
  const Earth earth{Ellipsoid{}};
  for (unsigned seed = 0; seed < cases(12); ++seed) {
    Random random{seed};
    const bool is_globe = seed % 2 == 1;
    const double unit = is_globe ? 1e-5 : 1;
    std::vector<Shape> polygons;
    for (int i = 0; i < 6; ++i) {
      const double x = (is_globe ? 179.999 : 1000) + unit * random.real(0, 120);
      const double y = unit * random.real(0, 120);
      polygons.push_back({.polygons = {{rectangle(x, y, x + 70 * unit, y + 50 * unit)}}});
    }
    const std::vector<std::string> options{seed % 3 == 0 ? "min-radius=6" : "radius=9", "spacing=2"};
    const auto crs = is_globe ? std::optional{Crs{Crs::Kind::geographic}} : std::nullopt;
    const auto by_polygon = packed(options, polygons, crs);
    EXPECT_EQ(by_polygon.front(), packed(options, {polygons.front()}, crs).front()) << seed;
    std::vector<std::pair<Point, double>> earlier;
    for (const auto& circles : by_polygon) {
      for (const auto& [center, radius] : circles) {
        for (const auto& [other, its_radius] : earlier) {
          const double distance =
              is_globe ? earth.distance(center, other) : std::hypot(center.x - other.x, center.y - other.y);
          ASSERT_GE(distance, radius + its_radius + 2 - 1e-12) << seed;
        }
        earlier.emplace_back(center, radius);
      }
    }
    EXPECT_GT(earlier.size(), by_polygon.front().size()) << seed;
  }
}

TEST(PackedCircles, MayTouchThoseOfANeighbour) {
  const auto circles = packed(
      {"radius=5"}, {{.polygons = {{rectangle(0, 0, 10, 10)}}}, {.polygons = {{rectangle(10, 0, 20, 10)}}}});
  EXPECT_EQ(circles.at(0).size() + circles.at(1).size(), 2U);
}

}  // namespace
}  // namespace sepcircle::test
