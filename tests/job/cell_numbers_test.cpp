// Cells share a number just when they are the same.
#include "job/run/run.h"
#include "support/random_problems.h"
#include "support/sources.h"

namespace sepcircle::test {
namespace {

/// Two wells at one spot share a fence. Each ignores one of the extra obstacles, so their cells differ by
/// those.
bool share_a_number(const Shape& one_extra, const Shape& other_extra, const std::optional<Crs>& crs) {
  const Shape well{{{0.5, 0.5}}};
  job::Inputs inputs{.inside = layer({well, well}, true), .crs = crs};
  inputs.obstacles.push_back(layer({{.polygons = {{rectangle(0, 0, 9, 9)}}}}));
  inputs.obstacles.push_back(layer({one_extra, other_extra}, true));
  job::Run job{request_for("cell"), std::move(inputs), true, {}};
  const std::vector<job::Task> tasks = job.next_batch();
  EXPECT_EQ(job.summary(), "2 ok");
  return tasks.at(0).rows.at(0).values.back() == tasks.at(1).rows.at(0).values.back();
}

TEST(CellNumbers, DifferForAnyOnePiece) {
  const std::vector<Shape> extras{{.polygons = {{rectangle(1, 1, 2, 2)}}},
                                  {.polygons = {{rectangle(6, 6, 8, 8)}}},
                                  {.points = {{3, 3}}},
                                  {.points = {{4, 3}}},
                                  {.lines = {{{3, 3}, {5, 5}}}},
                                  {.lines = {{{3, 3}, {5, 6}}}},
                                  {.lines = {{{8, 9}, {9, 8}}}},
                                  {.lines = {{{7, 9}, {9, 8}}}}};
  for (const auto& crs : {std::optional<Crs>{}, std::optional{Crs{Crs::Kind::geographic}}}) {
    for (std::size_t i = 0; i < extras.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j)
        EXPECT_EQ(share_a_number(extras[i], extras[j], crs), i == j) << i << ' ' << j;
    }
  }
}

}  // namespace
}  // namespace sepcircle::test
