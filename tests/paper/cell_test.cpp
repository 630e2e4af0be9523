#include "support/geos.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

TEST(Cell, HasItsHolesDanglingEdgesAndPoints) {
  std::vector<Segment> segments = outline(rectangle(0, 0, 10, 10));
  std::ranges::copy(outline(rectangle(6, 6, 8, 8)), std::back_inserter(segments));
  segments.insert(
      segments.end(),
      {{{-5, 3}, {4, 3}, 50}, {{2, 8}, {2, 8}, 60}, {{7, 7}, {7, 7}, 70}, {{8, 8}, {10, 10}, 80}});
  const CellSolution solution = find_cell(Ring{{1, 1}, {1, 5}}, ObstacleIndex{segments});
  ASSERT_EQ(solution.status, Status::ok);
  const Cell& cell = *solution.cell;
  EXPECT_EQ(area_of(cell), 96);
  EXPECT_EQ(cell.holes.size(), 1U);
  ASSERT_EQ(cell.dangling.size(), 2U);
  EXPECT_EQ(cell.dangling[0].feature, 50);
  EXPECT_EQ(cell.dangling[0].a, (Point{0, 3}));
  ASSERT_EQ(cell.points.size(), 1U);
  EXPECT_EQ(cell.points[0].segment, 9U);
}

TEST(Cell, HasADocumentedResultOnAndAcrossObstacles) {
  const ObstacleIndex index{outline(rectangle(0, 0, 10, 10))};
  const CellSolution outside = find_cell(Ring{{20, 20}}, index);
  EXPECT_EQ(outside.status, Status::unbounded);
  EXPECT_EQ(outside.cell->holes.size(), 1U);
  EXPECT_EQ(find_cell(Ring{{5, 0}}, index).blocker, 0);
  EXPECT_EQ(find_cell(Ring{{5, 5}, {15, 5}}, index).blocker, 1);
  EXPECT_EQ(find_cell(Ring{{5, 0}, {5, 5}}, index).status, Status::ok);
  EXPECT_EQ(find_cell(rectangle(0, 0, 10, 10), index).status, Status::ok);
}

TEST(Cell, OfATriangleIsFoundThoughAllItsEdgesAreObstacles) {
  const Ring triangle{{0, 0}, {12, 0}, {0, 9}};
  const CellSolution solution = find_cell(triangle, ObstacleIndex{outline(triangle)});
  ASSERT_EQ(solution.status, Status::ok);
  EXPECT_EQ(area_of(*solution.cell), 54);
}

TEST(Cell, HasTheSameStatusWithoutAnUnboundedOutline) {
  for (unsigned seed = 0; seed < cases(25); ++seed) {
    Random random{seed};
    std::vector<Ring> houses(30);
    std::vector<Segment> walls;
    for (FeatureId number = 0; Ring & house : houses) {
      const auto [x, y] = random.on_grid(7);
      house = rectangle(x, y, x + random.whole(0, 4), y + random.whole(0, 4));
      if (random.whole(0, 2) == 0) house.pop_back();
      for (const Segment& wall : outline(house)) walls.push_back({wall.a, wall.b, number});
      ++number;
    }
    // With many obstacles far off, the unbounded cell is put off at first.
    for (int post = 0; post < (seed % 5 == 0 ? 2000 : 0); ++post)
      walls.push_back({{90.0 + post, 0}, {90.0 + post, 0}, 99});
    const ObstacleIndex index{walls};
    for (FeatureId number = 0; const Ring& house : houses) {
      EXPECT_EQ(find_cell(house, index, {false, {&number, 1}}).status,
                find_cell(house, index, {true, {&number, 1}}).status)
          << seed << " " << number;
      ++number;
    }
  }
}

TEST(Cell, AgreesWithGeosOnRandomSegments) {
  for (unsigned seed = 0; seed < cases(120); ++seed) {
    Random random{seed};
    std::vector<Segment> segments(static_cast<std::size_t>(random.whole(3, 120)));
    for (Segment& s : segments)
      s = seed % 2 == 0 ? Segment{random.anywhere(8), random.anywhere(8)}
                        : Segment{random.on_grid(8), random.on_grid(8)};
    const ObstacleIndex index{segments};
    const GeosFaces faces{segments};
    for (int i = 0; i < 5; ++i) {
      const Point point = random.anywhere(7);
      const CellSolution solution = find_cell({&point, 1}, index);
      ASSERT_NEAR(solution.status == Status::ok ? area_of(*solution.cell) : 0, faces.area_at(point), 1e-9)
          << seed;
    }
  }
}

}  // namespace
}  // namespace sepcircle::test
