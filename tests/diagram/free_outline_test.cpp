// The way into each free face, where wide clearances overlap along smooth lines.
#include <numbers>

#include "sepcircle/axis.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

double length_of_axis(const std::vector<Polygon>& polygons, std::vector<Segment> obstacles,
                      double clearance) {
  const ObstacleIndex index{std::move(obstacles)};
  double length = 0;
  for (const Centerline& line :
       centerlines(polygons, {.clearance = clearance, .obstacles = index}, {.keep = Keep::all}).lines)
    length += line.length;
  return length;
}

/// A clearance that all walls share is taken off before the walk. A post with none, which the others cover,
/// makes the walk find its way among the clearances themselves.
TEST(FreeOutline, LeadsIntoEveryFaceThatEqualClearancesLeave) {
  for (unsigned seed = 0; seed < cases(20) && !HasFailure(); ++seed) {
    Random random{seed};
    Ring shore;
    const int corners = random.whole(30, 400);
    const double lobes = random.whole(3, 9);
    for (int i = 0; i < corners; ++i) {
      const double angle = 2 * std::numbers::pi * i / corners;
      const double radius = 60 + 30 * std::sin(lobes * angle) + random.real(0, seed % 2);
      shore.push_back({radius * std::cos(angle), radius * std::sin(angle)});
    }
    const double clearance = random.real(4, 16);
    const Segment island{random.anywhere(20), random.anywhere(20), 0, clearance};
    const double shared = length_of_axis({{shore}}, {island}, clearance);
    EXPECT_GT(shared, 0) << seed;
    EXPECT_NEAR(length_of_axis({{shore}}, {island, {island.a, island.a, 1, 0}}, clearance), shared,
                1e-6 * shared)
        << seed;
  }
}

}  // namespace
}  // namespace sepcircle::test
