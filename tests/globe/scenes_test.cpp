// Generated scenes on the globe, against the independent reference and against themselves.
#include "support/globe_scenes.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

using reference::GlobeCircle;
using reference::GlobeReference;

double promised(double radius) { return 1e-3 + 1e-9 * radius; }

/// The radius that a status stands for. No circle is the worst of all.
double radius_reached(const Solution& solution, bool wants_smallest) {
  if (solution.status == Status::unbounded) return 1e7;
  return solution.circles.empty() ? (wants_smallest ? 2e7 : 0) : solution.circles.front().radius;
}

/// Which ends of a level slide are local maxima is a tie, so equal circles count once.
std::ptrdiff_t count_of_radii(Solution solution) {
  const auto are_equal = [](const Circle& a, const Circle& b) { return a.radius - b.radius < 1e-6; };
  return std::unique(solution.circles.begin(), solution.circles.end(), are_equal) - solution.circles.begin();
}

void expect_all_maxima(const Scene& scene, const Solution& solution, const GlobeReference& reference,
                       std::span<const GlobeCircle> maxima) {
  for (const Circle& circle : solution.circles) {
    const auto higher = reference.climb(circle.center, 1e-7 * circle.radius + 1e-4, 6);
    if (higher && circle.radius < scene.max_radius) {
      EXPECT_LE(higher->radius - circle.radius,
                1e-4 + 1e-2 * geodesy::distance(higher->center, circle.center))
          << "no local maximum: " << circle.radius;
    }
  }
  for (const GlobeCircle& maximum : maxima) {
    if (!maximum.is_strict ||
        (solution.circles.size() == scene.count && maximum.radius < solution.circles.back().radius))
      continue;
    EXPECT_EQ(std::ranges::count_if(solution.circles,
                                    [&](const Circle& circle) {
                                      return std::abs(circle.radius - maximum.radius) <=
                                                 promised(maximum.radius) &&
                                             geodesy::distance(circle.center, maximum.center) < 0.05;
                                    }),
              1)
        << fmt::format("the local maximum ({} {} r {})", maximum.center.x, maximum.center.y, maximum.radius);
  }
}

/// Returns whether the reference did as well as the library.
bool check_against_reference(const Scene& scene) {
  const Solution solution = solve(scene);
  SCOPED_TRACE(describe(solution));
  const reference::GlobeProblem problem = problem_of(scene);
  const GlobeReference reference{problem};
  for (const Circle& circle : solution.circles)
    EXPECT_LE(reference.breach(circle.center, circle.radius), promised(circle.radius)) << circle.radius;
  if (solution.status == Status::unbounded && !problem.wants_smallest) {
    Scene capped = scene;
    capped.max_radius = 1e7 - 1;
    const Solution witness = solve(capped);
    EXPECT_EQ(witness.status, Status::capped);
    for (const Circle& circle : witness.circles)
      EXPECT_LE(reference.breach(circle.center, circle.radius), promised(1e7));
  }
  EXPECT_EQ(solution.status == Status::capped,
            !solution.circles.empty() && solution.circles[0].radius == scene.max_radius);

  const std::vector<GlobeCircle> maxima = reference.search(scene.count > 1 ? 16 : 6);
  if (scene.count > 1) expect_all_maxima(scene, solution, reference, maxima);
  if (maxima.empty()) return solution.status == Status::not_separable;
  const GlobeCircle& best = maxima.front();
  const double advance =
      (radius_reached(solution, problem.wants_smallest) - best.radius) * (problem.wants_smallest ? -1 : 1);
  EXPECT_NE(solution.status, Status::not_separable);
  EXPECT_GE(advance, -promised(best.radius))
      << fmt::format("the reference has ({} {} r {})", best.center.x, best.center.y, best.radius);
  return advance <= promised(best.radius);
}

/// In four parts, so that they run side by side.
class GlobeScenes : public testing::TestWithParam<unsigned> {
 protected:
  template <class Check>
  static void for_scenes(unsigned usual, const Check& check) {
    for (unsigned seed = GetParam(); seed < cases(usual); seed += 4) {
      const Scene scene = random_scene(seed);
      SCOPED_TRACE(fmt::format("seed {}: {}", seed, describe(scene)));
      EXPECT_NO_THROW(check(scene, seed));
    }
  }

  static void expect_same_radius(const Scene& scene, const Scene& changed) {
    const Solution before = solve(scene);
    const Solution after = solve(changed);
    ASSERT_EQ(to_string(after.status), to_string(before.status));
    const double radius = radius_reached(before, false);
    EXPECT_NEAR(radius_reached(after, false), radius, promised(radius));
    EXPECT_EQ(count_of_radii(after), count_of_radii(before)) << describe(before) << "\n" << describe(after);
  }
};

TEST_P(GlobeScenes, AgreeWithTheReference) {
  unsigned count = 0;
  unsigned matched = 0;
  for_scenes(400, [&](const Scene& scene, unsigned /*seed*/) {
    ++count;
    matched += check_against_reference(scene) ? 1 : 0;
  });
  // A reference that found little would agree with anything.
  EXPECT_GE(matched, 0.93 * count);
  fmt::print("the reference reached the same answer in {} of {} scenes\n", matched, count);
}

TEST_P(GlobeScenes, TurningAboutTheAxisChangesNothing) {
  for_scenes(400, [](const Scene& scene, unsigned seed) {
    const double turn = Random{seed}.real(0, 360);
    // Every other time, longitudes run from 0.
    const double west = seed % 8 < 4 ? -180 : 0;
    expect_same_radius(scene, moved(scene, [&](const Point& p) {
                         return Point{west + std::fmod(p.x + turn + 360, 360), p.y};
                       }));
  });
}

TEST_P(GlobeScenes, MirroringInTheEquatorChangesNothing) {
  for_scenes(400, [](const Scene& scene, unsigned /*seed*/) {
    expect_same_radius(scene, moved(scene, [](const Point& p) { return Point{p.x, -p.y}; }));
  });
}

TEST_P(GlobeScenes, SplittingEdgesChangesNothing) {
  for_scenes(400, [](const Scene& scene, unsigned seed) {
    Random random{seed};
    Scene split = scene;
    for (std::size_t i = 0; i < scene.obstacles.size(); ++i) {
      const Segment& whole = scene.obstacles[i];
      if (whole.a == whole.b) continue;
      split.obstacles[i].b = split.obstacles.emplace_back(whole).a =
          geodesy::interpolate(whole.a, whole.b, random.real(0.05, 0.95));
    }
    for (auto* areas : {&split.solids, &split.within, &split.centers}) {
      for (SceneArea& area : *areas) {
        Ring& ring = area.whole.front();
        ring.push_back(geodesy::interpolate(ring.back(), ring.front(), random.real(0.05, 0.95)));
        area.written = {area.whole};
      }
    }
    expect_same_radius(scene, split);
  });
}

INSTANTIATE_TEST_SUITE_P(, GlobeScenes, testing::Range(0U, 4U));

}  // namespace
}  // namespace sepcircle::test
