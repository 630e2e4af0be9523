// Cells share a number just when they are the same.
#include "job/cell_numbers.h"

#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

TEST(CellNumbers, DifferForAnyOnePiece) {
  const auto cell_with = [](std::vector<Segment> extra, std::optional<Ellipsoid> ellipsoid) {
    std::ranges::copy(outline(rectangle(0, 0, 9, 9)), std::back_inserter(extra));
    const std::vector<Point> well{{0.5, 0.5}};
    return find_cell(well, ObstacleIndex::from({.segments = extra, .ellipsoid = ellipsoid})).cell;
  };
  const std::vector<std::vector<Segment>> extras{outline(rectangle(1, 1, 2, 2)),
                                                 outline(rectangle(6, 6, 8, 8)),
                                                 {{{3, 3}, {3, 3}}},
                                                 {{{4, 3}, {4, 3}}},
                                                 {{{3, 3}, {5, 5}}},
                                                 {{{3, 3}, {5, 6}}},
                                                 {{{8, 9}, {9, 8}}},
                                                 {{{7, 9}, {9, 8}}}};
  for (const std::optional<Ellipsoid> ellipsoid : {std::optional<Ellipsoid>{}, std::optional{Ellipsoid{}}}) {
    job::CellNumbers numbers;
    for (const bool is_new : {true, false}) {
      for (std::int64_t number = 1; const std::vector<Segment>& extra : extras)
        EXPECT_EQ(numbers.number(cell_with(extra, ellipsoid)), std::pair(number++, is_new));
    }
  }
}

}  // namespace
}  // namespace sepcircle::test
