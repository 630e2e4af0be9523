#include <numeric>

#include "paper/exact_cell.h"
#include "sepcircle/cell.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

std::string outline_text(const ExactCell& cell) {
  const ExactCell::Outline& outline = cell.outline();
  std::string text = outline.is_bounded ? "bounded" : "unbounded";
  const auto add = [&](const std::vector<ExactCell::Piece>& pieces) {
    text += '\n';
    for (const ExactCell::Piece& piece : pieces) {
      const Point& from = outline.vertices[piece.from];
      const Point& to = outline.vertices[piece.to];
      text += fmt::format("{} {} to {} {} on {}; ", from.x + 0.0, from.y + 0.0, to.x + 0.0, to.y + 0.0,
                          piece.slot);
    }
  };
  std::ranges::for_each(outline.rings, add);
  add(outline.loose);
  return text;
}

/// Short ones make holes within holes, and those on a grid overlap and meet in threes.
std::vector<Segment> tangle(Random& random, unsigned kind) {
  std::vector<Segment> segments;
  if (random.whole(0, 1) == 0) segments = outline(rectangle(-7, -7, 7, 7));
  for (int i = random.whole(1, 40); i > 0; --i) {
    const Point start = kind == 0 ? random.anywhere(6) : random.on_grid(kind == 1 ? 3 : 6);
    const Point step = kind == 0 ? random.anywhere(4) : random.on_grid(kind == 1 ? 4 : 2);
    const Point end{start.x + step.x, start.y + step.y};
    if (kind == 3 && i % 3 == 0) {
      std::ranges::copy(outline(rectangle(start.x, start.y, end.x, end.y)), std::back_inserter(segments));
    } else {
      segments.push_back({start, end});
    }
  }
  return segments;
}

TEST(TracedFace, IsTheOverlaysPieceForPiece) {
  unsigned compared = 0;
  for (unsigned number = 0; number < cases(600); ++number) {
    Random random{number};
    const SegmentSet set{tangle(random, number % 4)};
    std::vector<std::uint32_t> places(set.size());
    std::iota(places.begin(), places.end(), 0);
    for (const double fraction : {0.0, 0.0, 0.5, 0.25}) {
      const Point from = random.on_grid(6);
      const Point to = number % 8 < 4 ? random.on_grid(6) : random.anywhere(6);
      const Seed seed{&from, &to, fraction};
      const ExactCell overlaid{set, places, seed};
      const std::optional<TracedFace> face = trace_face({&set}, seed);
      if (!face) {
        ASSERT_EQ(overlaid.locate(seed), PointLocation::outline) << number;
        continue;
      }
      ASSERT_EQ(outline_text(ExactCell{{&set}, *face}), outline_text(overlaid)) << number;
      ++compared;
    }
  }
  EXPECT_GT(compared, cases(1200));
}

TEST(TracedFace, GivesUpWhereEveryStepLooksAtAllTheObstacles) {
  // The tangents of a parabola all cross, and each is on the face within it.
  std::vector<Segment> tangents;
  for (int x = -600; x <= 600; ++x)
    tangents.push_back({{-700, -1400.0 * x - x * x}, {700, 1400.0 * x - x * x}});
  const Point point{0, 10};
  const SegmentSet set{tangents};
  EXPECT_FALSE(trace_face({&set}, Seed::at(point)));
  EXPECT_EQ(find_cell({&point, 1}, ObstacleIndex{tangents}).status, Status::unbounded);
}

}  // namespace
}  // namespace sepcircle::test
