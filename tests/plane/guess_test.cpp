// Every shortcut of `inscribed` gives the full search's bits, or gives way to it.
#include <numbers>

#include "plane/guess/widest_place.h"
#include "support/guesses.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

Ring star(int corners, const std::function<double(int)>& radius_at) {
  Ring ring;
  for (int i = 0; i < corners; ++i) {
    const double angle = 2 * std::numbers::pi * i / corners;
    const double radius = radius_at(i);
    ring.push_back({radius * std::cos(angle), radius * std::sin(angle)});
  }
  return ring;
}

/// Columns of whole heights above and below a line, so that walls are parallel and rooms are equal.
Ring skyline(Random& random) {
  Ring ring;
  const int columns = random.whole(1, 8);
  for (const double side : {-1.0, 1.0}) {
    for (int i = 0; i < columns; ++i) {
      const double start = side < 0 ? i : columns - i;
      const double height = side * random.whole(1, 3) / 2;
      ring.insert(ring.end(), {{start, height}, {start - side, height}});
    }
  }
  return ring;
}

Ring tied_ring(unsigned kind, Random& random) {
  switch (kind) {
    case 0: return skyline(random);
    case 1: return star(random.whole(3, 40), [](int) { return 5; });
    case 2: return star(2 * random.whole(3, 9), [](int i) { return i % 2 == 0 ? 5 : 2; });
    case 3: return star(random.whole(3, 110), [&](int) { return random.real(2, 5); });
    // Two equal rooms and a corridor.
    case 4: return {{0, 0}, {4, 2}, {8, 0}, {8, 5}, {4, 3}, {0, 5}};
    default:
      // It crosses, touches and repeats itself.
      Ring ring(static_cast<std::size_t>(random.whole(1, 12)));
      for (Point& corner : ring) corner = random.on_grid(3);
      return ring;
  }
}

/// Breaks the ties by anything from a rounding to a hundredth, or leaves them.
Ring shaken(Ring ring, Random& random) {
  const double shake = random.whole(0, 2) == 0 ? 0 : std::pow(10.0, -random.whole(2, 16));
  const double angle = random.whole(0, 1) == 0 ? 0 : random.real(0, 7);
  const double scale =
      ring.size() < 9 && random.whole(0, 4) == 0 ? std::ldexp(1.0, random.whole(-600, 30)) : 1;
  const Point offset = random.whole(0, 2) == 0 ? Point{500'000.25, 5'200'000.5} : Point{};
  for (Point& corner : ring) {
    const Point step = random.anywhere(shake);
    corner = {scale * (offset.x + corner.x * std::cos(angle) - corner.y * std::sin(angle) + step.x),
              scale * (offset.y + corner.x * std::sin(angle) + corner.y * std::cos(angle) + step.y)};
  }
  if (random.whole(0, 1) == 0) std::ranges::reverse(ring);
  std::rotate(ring.begin(), ring.begin() + random.whole(0, static_cast<int>(ring.size()) - 1), ring.end());
  return ring;
}

TEST(Guess, GivesTheFullSearchsBitsOrFallsBack) {
  constexpr unsigned kinds = 6;
  std::array<std::array<unsigned, 2>, kinds>
      pockets{};  // How often each kind's proof has failed, and has held.
  std::array<unsigned, 2> triangles{};
  for (unsigned seed = 0; seed < cases(3000); ++seed) {
    Random random{seed};
    const Ring ring = shaken(tied_ring(seed % kinds, random), random);
    const double clearance = 0.25 * std::max(random.whole(-6, 3), 0);
    const GuessOutcome outcome = try_guesses(ring, clearance);
    ASSERT_EQ(outcome.fault, "") << "seed " << seed;
    ++pockets.at(seed % kinds).at(static_cast<std::size_t>(outcome.by_pockets));
    if (seed % kinds == 1) ++triangles.at(static_cast<std::size_t>(outcome.by_triangle));
  }
  for (const auto& [failed, held] : pockets)
    EXPECT_GT(std::min(failed, held), 10U) << failed << " and " << held;
  EXPECT_GT(std::min(triangles[0], triangles[1]), 10U) << triangles[0] << " and " << triangles[1];
}

TEST(Guess, ProvesNearlyAllOrdinaryRings) {
  unsigned proven = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    Random random{seed};
    const Ring ring = star(random.whole(3, 40), [&](int) { return random.real(3, 5); });
    proven += static_cast<unsigned>(
        proven_inscribed(with_edges({}, std::vector<Polygon>{{ring}}, 0, 0)).has_value());
  }
  EXPECT_GT(proven, 190U);
}

TEST(Guess, ProvesNoneOfTwoEqualCircles) {
  Random random{0};
  Ring rooms = tied_ring(4, random);
  EXPECT_FALSE(try_guesses(rooms, 0).by_pockets);
  rooms[2].x += 1e-9;
  EXPECT_TRUE(try_guesses(rooms, 0).by_pockets);
}

TEST(Guess, AgreesOnTheSourcesOfContactsInATinyRing) {
  const Ring ring{{0x3p-263, 0x2p-263}, {-0x3p-263, 0}, {0x2p-263, 0}};
  const GuessOutcome outcome = try_guesses(ring, 0);
  EXPECT_TRUE(outcome.by_pockets);
  EXPECT_EQ(outcome.fault, "");
}

TEST(Guess, LeavesAGapBelowRoundingToTheFullSearch) {
  const Ring ring{
      {500001.25000000006, 5200001.5}, {500001.25, 5200000}, {500000.25, 5200000}, {500000.25, 5200001.5}};
  EXPECT_EQ(try_guesses(ring, 0.5).fault, "");
}

TEST(Guess, ProvesALargeRingThatIsAllButRound) {
  Ring ring = star(5001, [](int) { return 1000; });
  for (Point& corner : ring) corner = {500'000 + corner.x * 1.0001, 5'000'000 + corner.y + corner.x / 1e5};
  const GuessOutcome outcome = try_guesses(ring, 0);
  EXPECT_TRUE(outcome.by_triangle);
  EXPECT_EQ(outcome.fault, "");
}

/// The bound must hold for every other local maximum, and not only be below the best.
TEST(Guess, BoundsEveryOtherMaximum) {
  unsigned rivals = 0;
  for (unsigned seed = 0; seed < cases(600); ++seed) {
    Random random{seed};
    const std::vector<Polygon> polygons{{star(random.whole(5, 60), [&](int) { return random.real(1, 5); })}};
    const std::vector<Segment> edges = with_edges({}, polygons, 0, 0);
    const std::optional<WidestPlace> place = guess_widest_place(edges);
    const std::vector<Circle> all = inscribed_circles(polygons, {.all = true}).circles;
    if (!place || all.size() < 2 || !proven_by_pockets(edges)) continue;
    EXPECT_GE(place->rival, all[1].radius) << "seed " << seed;
    ++rivals;
  }
  EXPECT_GT(rivals, 300U);
}

}  // namespace
}  // namespace sepcircle::test
