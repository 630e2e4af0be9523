// The sieve against the search by patches alone, among more obstacles than the reference can take.

#include "globe/search/sieve/sieve.h"
#include "globe/areas/hull.h"
#include "globe/globe.h"
#include "support/geodesics.h"
#include "support/random_problems.h"

namespace sepcircle::globe {
namespace {

using test::Random;

/// Winding chains and stray points, with what real layers have: crossings, shared edges and repeated
/// vertices.
std::vector<Segment> coasts_round(const Point& middle, double size, Random& random) {
  std::vector<Segment> segments;
  const int clearances = random.whole(0, 2);  // None, one, or many.
  for (FeatureId feature = 0; feature < 9; ++feature) {
    const double clearance = size / 100 * (clearances == 2 ? random.real(0, 1) : clearances);
    Point at = geodesy::travel(middle, random.real(0, 360), size * random.real(0.1, 1));
    double heading = random.real(0, 360);
    const double winding = random.whole(0, 1) == 0 ? 20 : 120;
    segments.push_back({at, at, feature, clearance});
    for (int steps = random.whole(-4, 16); steps > 0; --steps) {
      const double step = random.whole(0, 24) == 0 ? 1e-3 : size * random.real(0.01, 0.2);
      const Point next = geodesy::travel(at, heading + random.real(-winding, winding), step, &heading);
      segments.push_back({std::exchange(at, next), next, feature, clearance});
    }
  }
  for (int shared = random.whole(0, 12); shared > 0; --shared) {
    const Segment edge = segments[static_cast<std::size_t>(random.whole(0, 8) + shared) % segments.size()];
    segments.push_back({edge.b, edge.a, 9, clearances == 2 ? size / 200 : edge.clearance});
  }
  return segments;
}

struct Coasts {
  explicit Coasts(unsigned seed) : random{seed} {}

  Random random;
  Point middle{random.real(-180, 180), random.real(-90, 90)};
  double size = 100 * std::pow(4e4, random.real(0, 1));
  std::vector<Segment> segments = coasts_round(middle, size, random);
  Earth earth{{}};
  GeodesicTree tree{earth, geodesics_of(earth, segments)};
};

void expect_among(std::span<const Circle> some, std::span<const Circle> all, std::string_view fault) {
  for (const Circle& circle : some) {
    // Between two walls alone, the radius hardly tells where the centre is.
    const double slack = circle.contacts.size() < 3 ? circle.radius / 100 : 0.01;
    const auto is_same = [&](const Circle& other) {
      return std::abs(other.radius - circle.radius) <= 1e-3 &&
             geodesy::distance(other.center, circle.center) < slack;
    };
    EXPECT_TRUE(std::ranges::any_of(all, is_same))
        << fmt::format("{} ({} {} r {}) with {} contacts", fault, circle.center.x, circle.center.y,
                       circle.radius, circle.contacts.size());
  }
}

void expect_same_circles(std::span<const Circle> found, std::span<const Circle> wanted) {
  EXPECT_EQ(found.size(), wanted.size());
  expect_among(wanted, found, "missed");
  expect_among(found, wanted, "made up");
}

TEST(GlobeSieve, FindsTheGapsThatTheSearchDoes) {
  std::size_t gaps = 0;
  for (unsigned seed = 0; seed < test::cases(60); ++seed) {
    SCOPED_TRACE(seed);
    const Coasts scene{seed};
    // Any gap below the ceiling lies among the obstacles.
    const Problem problem{scene.earth, scene.tree, std::min(2 * scene.size, 5e6)};
    const std::vector<Patch> patches = patches_over(scene.earth, scene.middle, std::min(5 * scene.size, 2e7));
    std::vector<Circle> wanted = MaximaSearch{problem, patches, SIZE_MAX, Slide::give_ends}.run().circles();
    expect_same_circles(find_maxima(problem, patches, SIZE_MAX, Slide::give_ends), wanted);
    gaps += wanted.size();
    wanted.resize(std::min<std::size_t>(wanted.size(), 3));
    expect_same_circles(find_maxima(problem, patches, 3, Slide::give_ends), wanted);
  }
  EXPECT_GT(gaps, 300U);
}

TEST(GlobeSieve, FindsTheCirclesRoundAnInsideThatTheSearchDoes) {
  std::size_t lesser = 0;
  for (unsigned seed = 0; seed < test::cases(150); ++seed) {
    SCOPED_TRACE(seed);
    Coasts scene{seed};
    // Smaller ones are solved on a chart.
    if (scene.size < 1e4) continue;
    std::vector<Point> inside;
    for (int count = scene.random.whole(1, 4); count > 0; --count)
      inside.push_back(
          geodesy::travel(scene.middle, scene.random.real(0, 360), scene.size * scene.random.real(0, 0.05)));
    const std::array ignored{static_cast<FeatureId>(seed % 16)};
    const Options options{.all = true, .margin = seed % 3 == 0 ? scene.size / 200 : 0, .ignored = ignored};
    Solution solution =
        Globe{{.segments = scene.segments, .ellipsoid = Ellipsoid{}}}.largest(inside, options);

    Problem problem{scene.earth, scene.tree, scene.earth.unbounded_radius(), {}, options.ignored};
    problem.set_inside(outer_locations(scene.earth, inside), options.margin);
    const std::vector<Circle> wanted =
        (MaximaSearch{problem, patches_over_earth(scene.earth), SIZE_MAX, Slide::give_ends}.run().circles());
    expect_same_circles(solution.circles, wanted);
    lesser += std::max<std::size_t>(wanted.size(), 1) - 1;
  }
  EXPECT_GT(lesser, 30U);
}

TEST(GlobeSieve, GivesBothEndsOfTheSlideInEachBlockOfAGrid) {
  constexpr int blocks = 12;
  const auto corner = [](int column, int row) { return Point{10 + column * 0.002, 48 + row * 0.0008}; };
  std::vector<Segment> streets;
  for (int line = 0; line <= blocks; ++line) {
    for (int block = 0; block < blocks; ++block)
      streets.insert(streets.end(), {{corner(line, block), corner(line, block + 1)},
                                     {corner(block, line), corner(block + 1, line)}});
  }
  const Solution solution = Globe{{.segments = streets, .ellipsoid = Ellipsoid{}}}.empty({.count = SIZE_MAX});
  std::map<std::pair<int, int>, int> ends;
  for (const Circle& circle : solution.circles) {
    // The hull bulges past the northern street, and leaves a sliver there.
    if (circle.radius < 1) continue;
    EXPECT_EQ(circle.configuration, Configuration::one_prime);
    ++ends[{static_cast<int>((circle.center.x - 10) / 0.002),
            static_cast<int>((circle.center.y - 48) / 0.0008)}];
  }
  EXPECT_EQ(std::ranges::count_if(ends, [](const auto& block) { return block.second == 2; }),
            blocks * blocks);
}

TEST(GlobeSieve, GivesALooselyHeldCircleOnce) {
  for (unsigned seed = 0; seed < test::cases(100); ++seed) {
    Random random{seed};
    const Point center{random.real(-180, 180), random.real(-80, 80)};
    const double azimuth = random.real(0, 360);
    // A post between two trees, all within metres of each other on a circle of 80 km.
    const auto on_circle = [&](double turn) { return geodesy::travel(center, azimuth + turn, 8e4); };
    const Point left = on_circle(-random.real(0.02, 0.1));
    const Point right = on_circle(random.real(0.02, 0.1));
    const Point behind = geodesy::travel(center, azimuth, 8e4 + 30);
    const Globe globe{
        {.segments = {{left, left}, {right, right}, {behind, behind}}, .ellipsoid = Ellipsoid{}}};
    const Solution solution = globe.largest(std::array{on_circle(0)}, {.all = true});
    EXPECT_EQ(std::ranges::count_if(solution.circles, [](const Circle& c) { return c.radius > 7e4; }), 1)
        << seed;
  }
}

}  // namespace
}  // namespace sepcircle::globe
