// Seeded problems, solved by the library and by brute force.
#include "geometry/convex_hull.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

void check_largest(const Problem& problem) {
  SCOPED_TRACE(describe(problem));
  const ObstacleIndex index{problem.obstacles};
  const std::vector<PlainCircle> circles = reference::locally_largest(problem);
  Status status = circles.empty() ? Status::not_separable : Status::ok;
  if (reference::has_circle_of_radius(problem, 1e12)) status = Status::unbounded;

  const Solution all = largest_circles(problem.inside, index, {.all = true, .margin = problem.margin});
  ASSERT_EQ(to_string(all.status), to_string(status));
  ASSERT_TRUE(same_circles(all, circles));
  EXPECT_EQ(all.blocker.has_value(), status == Status::not_separable);
  Solution first = all;
  first.circles.resize(status == Status::ok ? 1 : 0);
  ASSERT_EQ(describe(largest_circles(problem.inside, index, {.margin = problem.margin})), describe(first));
}

void check_smallest(const Problem& problem) {
  SCOPED_TRACE(describe(problem));
  const std::optional<PlainCircle> want = reference::smallest(problem);
  const Solution got =
      smallest_circle(problem.inside, ObstacleIndex{problem.obstacles}, {.margin = problem.margin});
  ASSERT_EQ(got.status, want ? Status::ok : Status::not_separable);
  ASSERT_TRUE(same_circles(got, want ? std::vector{*want} : std::vector<PlainCircle>{}));
}

template <class Make, class Check>
void for_cases(unsigned usual, const Make& make, const Check& check) {
  for (unsigned seed = 0; seed < cases(usual) && !testing::Test::HasFailure(); ++seed) {
    Random random{seed};
    check(make(random));
  }
}

Problem grid(Random& random) { return grid_problem(random); }
Problem real(Random& random) { return real_problem(random); }
Problem offset_grid(Random& random) { return with_offsets(grid_problem(random), random); }
Problem offset_real(Random& random) { return with_offsets(real_problem(random), random); }

TEST(LargestMatchesReference, OnGrids) { for_cases(400, grid, check_largest); }
TEST(LargestMatchesReference, OnDoubles) { for_cases(150, real, check_largest); }
TEST(LargestMatchesReference, OnGridsWithClearances) { for_cases(300, offset_grid, check_largest); }
TEST(LargestMatchesReference, OnDoublesWithClearances) { for_cases(100, offset_real, check_largest); }
TEST(SmallestMatchesReference, OnGrids) { for_cases(200, grid, check_smallest); }
TEST(SmallestMatchesReference, OnGridsWithClearances) { for_cases(150, offset_grid, check_smallest); }
TEST(SmallestMatchesReference, OnDoublesWithClearances) { for_cases(100, offset_real, check_smallest); }

TEST(EnclosingMatchesReference, OnGridsAndDoubles) {
  const auto make = [](Random& random) {
    Problem problem{.inside = {}, .obstacles = {}, .margin = 0.5 * random.whole(0, 1)};
    const bool on_grid = random.whole(0, 1) == 0;
    for (int i = random.whole(1, 9); i > 0; --i)
      problem.inside.push_back(on_grid ? random.on_grid(3) : random.anywhere(5));
    return problem;
  };
  for_cases(500, make, [](const Problem& problem) {
    ASSERT_TRUE(
        same_circles(enclosing_circle(problem.inside, {problem.margin}), {*reference::smallest(problem)}))
        << describe(problem);
  });
}

TEST(CapMatchesReference, InStatusAndGivesACircleThatSeparates) {
  for_cases(300, offset_grid, [](Problem problem) {
    SCOPED_TRACE(describe(problem));
    constexpr double cap = 1.5;
    const Solution got = largest_circles(problem.inside, ObstacleIndex{problem.obstacles},
                                         {.margin = problem.margin, .max_radius = cap});
    ASSERT_EQ(got.status == Status::capped, reference::has_circle_of_radius(problem, cap));
    if (got.status != Status::capped) return;
    const Point center = got.circles.front().center;
    EXPECT_EQ(got.circles.front().radius, cap);
    for (const Point& p : problem.inside)
      EXPECT_LE(std::hypot(p.x - center.x, p.y - center.y) + problem.margin, cap + 1e-12);
    problem.inside = {center};
    problem.margin = cap - 1e-12;
    EXPECT_TRUE(reference::has_circle_of_radius(problem, problem.margin));
  });
}

/// A ring that may cross itself, fold back and repeat.
Problem ring_problem(Random& random) {
  Ring ring;
  const bool on_grid = random.whole(0, 2) != 0;
  for (int i = random.whole(3, 6); i > 0; --i)
    ring.push_back(on_grid ? random.on_grid(4) : random.anywhere(5));
  return {.inside = {}, .obstacles = outline(ring, random.whole(0, 3) == 0 ? 0.25 : 0), .centers = ring};
}

TEST(InscribedMatchesReference, OnAnyRing) {
  for_cases(200, ring_problem, [](const Problem& problem) {
    SCOPED_TRACE(describe(problem));
    const std::vector<PlainCircle> want = reference::locally_largest(problem);
    const std::vector<Polygon> polygons{{*problem.centers}};
    const double clearance = problem.obstacles.front().clearance;
    const Solution best = inscribed_circles(polygons, {.clearance = clearance});
    const Solution all = inscribed_circles(polygons, {.all = true, .clearance = clearance});
    ASSERT_EQ(best.status, want.empty() ? Status::not_separable : Status::ok);
    if (want.empty()) return;
    ASSERT_DOUBLE_EQ(best.circles.front().radius, want.front().radius);
    const auto slides = [](const Circle& circle) { return circle.configuration == Configuration::one_prime; };
    if (std::ranges::none_of(all.circles, slides)) {
      ASSERT_TRUE(same_circles(all, want));
    }
  });
}

/// The one is found by boxes and triples of sites, and the others by a flood.
TEST(Inscribed, TheLargestIsTheFirstOfAll) {
  for (unsigned seed = 0; seed < cases(3000); ++seed) {
    Random random{seed};
    const Point offset = seed % 3 == 0 ? Point{500'000, 5'200'000} : Point{};
    const double scale = std::ldexp(1.0, seed % 3 == 1 ? random.whole(-600, 30) : 0);
    Polygon polygon(static_cast<std::size_t>(random.whole(1, 2)));
    for (double size = 12; Ring & ring : polygon) {
      const int corners = random.whole(3, 30);
      for (int i = 0; i < corners; ++i) {
        const double reach = size * random.real(seed % 5 == 0 ? -1 : 0.4, 1);
        Point corner{2 * reach * std::cos(6.283 * i / corners), reach * std::sin(6.283 * i / corners)};
        if (seed % 2 == 0) corner = {std::round(corner.x), std::round(corner.y)};
        ring.push_back({offset.x + corner.x * scale, offset.y + corner.y * scale});
      }
      size /= 3;
    }
    if (scale < 0x1p-60 && seed > 100) continue;  // Exact arithmetic throughout is slow.
    const double clearance = random.whole(0, 3) == 0 ? scale / 2 : 0;
    Solution first = inscribed_circles({&polygon, 1}, {.all = true, .clearance = clearance});
    const Solution best = inscribed_circles({&polygon, 1}, {.clearance = clearance});
    ASSERT_EQ(best.status, first.status) << seed;
    if (best.status != Status::ok) continue;
    ASSERT_EQ(best.circles[0].radius, first.circles[0].radius) << seed;
    if (first.circles.size() > 1 && first.circles[1].radius == first.circles[0].radius) continue;
    first.circles.resize(1);
    ASSERT_EQ(describe(best), describe(first)) << seed;
  }
}

TEST(EmptyMatchesReference, InTheHullOrInARegion) {
  const auto make = [](Random& random) {
    Problem problem = random.whole(0, 2) == 0 ? real_problem(random, 4) : grid_problem(random, 3);
    if (random.whole(0, 3) == 0) problem = with_offsets(problem, random);
    std::vector<Point> ends;
    for (const Segment& s : problem.obstacles) ends.insert(ends.end(), {s.a, s.b});
    const Point& p = problem.inside.front();
    const Ring notched{
        {p.x - 3, p.y - 2}, {p.x + 3, p.y - 2}, {p.x + 2, p.y + 3}, {p.x, p.y}, {p.x - 3, p.y + 2}};
    problem.centers = random.whole(0, 1) == 0 ? convex_hull(ends) : notched;
    problem.inside.clear();
    problem.margin = 0;
    return problem;
  };
  for_cases(120, make, [](const Problem& problem) {
    SCOPED_TRACE(describe(problem));
    const std::vector<PlainCircle> want = reference::locally_largest(problem);
    const ObstacleIndex index{problem.obstacles};
    const std::vector<Polygon> region{{*problem.centers}};
    Solution all;
    ASSERT_NO_THROW(all = empty_circles(index, {SIZE_MAX, region}));
    ASSERT_TRUE(same_circles(all, want));
    for (const std::size_t count : {1U, 2U}) {
      Solution top = all;
      top.circles.resize(std::min(count, all.circles.size()));
      ASSERT_EQ(describe(empty_circles(index, {count, region})), describe(top));
    }
  });
}

}  // namespace
}  // namespace sepcircle::test
