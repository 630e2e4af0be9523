// The local search among sampled centres, which packs irregular ground.
#include <bit>

#include "geometry/area.h"
#include "pack/center_samples.h"
#include "pack/independent_set.h"
#include "sepcircle/disjoint.h"
#include "support/exact_packing.h"
#include "support/random_problems.h"
#include "walk/nearest.h"

namespace sepcircle::test {
namespace {

bool are_apart(std::span<const Point> centers, double pitch) {
  for (std::size_t i = 0; i < centers.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (std::hypot(centers[i].x - centers[j].x, centers[i].y - centers[j].y) < pitch) return false;
    }
  }
  return true;
}

std::size_t most_apart_by_brute_force(std::span<const Point> centers, double pitch) {
  std::size_t most = 0;
  for (unsigned subset = 0; subset < 1U << centers.size(); ++subset) {
    if (static_cast<std::size_t>(std::popcount(subset)) <= most) continue;
    std::vector<Point> chosen;
    for (std::size_t i = 0; i < centers.size(); ++i) {
      if (((subset >> i) & 1U) != 0) chosen.push_back(centers[i]);
    }
    if (are_apart(chosen, pitch)) most = chosen.size();
  }
  return most;
}

/// Returns the centres that a search chooses, for circles of one size.
std::vector<Point> choose_apart(std::span<const Point> start, std::span<const Point> samples, double pitch,
                                std::size_t work) {
  pack::CircleChoice choice{pack::with_size(start, 0), pack::with_size(samples, 0), std::array{pitch / 2}, 0};
  pack::Random random;
  choice.improve(work, random);
  return pack::centers_of(choice.best());
}

TEST(Swaps, KeepCentresApartAndNearlyAlwaysFindTheMost) {
  unsigned short_of_most = 0;
  for (unsigned seed = 0; seed < cases(50); ++seed) {
    Random random{seed};
    std::vector<Point> samples(12);
    for (Point& sample : samples) sample = random.anywhere(2);
    const std::vector<Point> chosen = choose_apart({}, samples, 1.5, 20'000);
    EXPECT_TRUE(are_apart(chosen, 1.5)) << seed;
    short_of_most += chosen.size() < most_apart_by_brute_force(samples, 1.5) ? 1 : 0;
  }
  EXPECT_LE(short_of_most, cases(50) / 10);
}

TEST(Swaps, CountCentresThatJustTouchAsApart) {
  const std::vector<Point> start{{0, 0}, {2, 0}};
  EXPECT_EQ(choose_apart(start, std::array{Point{1, 0}}, 2.001, 1000), start);
  EXPECT_EQ(choose_apart(start, std::array{Point{2.5, 1}, Point{2.5, -1.5}}, 2.001, 1000).size(), 3);
}

/// A field of 100 by 100 with many short ditches.
std::vector<Segment> ditches(Random& random) {
  std::vector<Segment> walls = outline(rectangle(-50, -50, 50, 50));
  for (int i = 0; i < 45; ++i) {
    const auto [at, step] = std::pair{random.anywhere(50), random.anywhere(6)};
    walls.push_back({at, {at.x + step.x, at.y + step.y}, i, 0.5 * random.whole(0, 2)});
  }
  return walls;
}

TEST(Swaps, SampleOnlyIrregularGroundAndOnlyWhereThereIsRoom) {
  const auto sample = [](const std::vector<Segment>& walls) {
    const pack::Enclosure enclosure{
        walls, [](const Point& /*point*/) { return true; }, {{-50, -50}, {50, 50}}};
    return pack::sample_centers(enclosure, SegmentSet{walls}, 5, pack::widest_centers(enclosure, 5),
                                pack::Grounds::irregular, pack::max_samples);
  };
  EXPECT_TRUE(sample(outline(rectangle(-50, -50, 50, 50))).empty());
  Random random{1};
  const std::vector<Segment> walls = ditches(random);
  std::vector<Circle> circles;
  for (const Point& center : sample(walls)) circles.push_back({center, 5, Configuration::none, {}});
  EXPECT_GT(circles.size(), 500);
  EXPECT_EQ(reference::obstacle_entered(circles, walls), "");
}

TEST(Swaps, GiveExactlyValidCirclesAndTheSameEachTime) {
  for (unsigned seed = 0; seed < cases(3); ++seed) {
    Random random{seed};
    const std::vector<Segment> walls = ditches(random);
    const std::vector<Polygon> enclosure{{rectangle(-50, -50, 50, 50)}};
    const PackOptions options{.radius = 6, .spacing = 0.25 * seed, .obstacles = ObstacleIndex{walls}};
    const std::vector<Circle> circles = pack_circles(enclosure, options).circles;
    EXPECT_GT(circles.size(), 15);
    EXPECT_EQ(reference::overlap_among(circles, options.spacing), "");
    EXPECT_EQ(reference::obstacle_entered(circles, walls), "");
    EXPECT_TRUE(std::ranges::equal(circles, pack_circles(enclosure, options).circles, {}, &Circle::center,
                                   &Circle::center));
  }
}

}  // namespace
}  // namespace sepcircle::test
