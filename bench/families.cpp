// Inputs that are hard for one engine or the other.
#include <cmath>
#include <numbers>
#include <random>

#include "bench.h"
#include "geometry/area.h"
#include "sepcircle/cell.h"

namespace sepcircle::bench {
namespace {

struct Problem {
  std::vector<Point> inside;
  std::vector<Segment> obstacles;
};

double random(double low, double high) {
  static std::mt19937_64 engine{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): runs must repeat.
  return std::uniform_real_distribution{low, high}(engine);
}

template <class Radius>
Ring round_ring(std::size_t size, const Radius& radius_at) {
  Ring ring;
  for (std::size_t i = 0; i < size; ++i) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(size);
    const double radius = radius_at(angle);
    ring.push_back({radius * std::cos(angle), radius * std::sin(angle)});
  }
  return ring;
}

/// The paper's lower bound: equally spaced teeth under a lid.
Problem comb(std::size_t size) {
  const auto width = static_cast<double>(size - 1);
  Problem problem{{{width / 2, width / 2}}, {{{0, width}, {width, width}}}};
  for (std::size_t i = 0; i < size; ++i)
    problem.obstacles.push_back({{static_cast<double>(i), -1}, {static_cast<double>(i), 0}});
  return problem;
}

/// A turned part in a bore: every vertex of the part is on its hull, and the bore is rough by a millionth.
Problem roundness(std::size_t size) {
  Problem problem{round_ring(size, [](double /*angle*/) { return 9.999; }), {}};
  append_ring(round_ring(size, [](double /*angle*/) { return 10 + random(0, 1e-5); }), 0, 0,
              problem.obstacles);
  return problem;
}

/// Half nearly level and half nearly upright, so that each crosses all of the other half.
Problem lattice(std::size_t size) {
  Problem problem{{{0, 0}}, {}};
  const auto span = static_cast<double>(size);
  for (std::size_t i = 0; i < size; ++i) {
    const double at = random(-span, span);
    const Segment level{{-2 * span, at}, {2 * span, at + random(-1, 1)}};
    problem.obstacles.push_back(i % 2 == 0 ? level : Segment{{level.a.y, level.a.x}, {level.b.y, level.b.x}});
  }
  return problem;
}

}  // namespace

void measure_family(const std::string& family, std::size_t size, const std::string& how) {
  const Problem problem = (family == "comb" ? comb : family == "roundness" ? roundness : lattice)(size);
  const Options options{.all = family == "comb",
                        .engine = how == "voronoi" ? Engine::voronoi : Engine::automatic};
  std::size_t found = 0;
  const auto work = [&] {
    if (how == "cgal") {
      found = cgal_segment_delaunay_graph(problem.obstacles);
    } else if (how == "cell") {
      found = find_cell(problem.inside, ObstacleIndex{problem.obstacles}).cell->shell.size();
    } else {
      found = largest_circles(problem.inside, ObstacleIndex{problem.obstacles}, options).circles.size();
    }
  };
  report("seconds", seconds(1, work));  // Once, so that every size pays for fresh memory alike.
  report("found", static_cast<double>(found));
}

void measure_lake(std::size_t features) {
  std::vector<Segment> shore;
  append_ring(round_ring(100'000,
                         [](double angle) {
                           return 1000 + 200 * std::sin(3 * angle) + 60 * std::sin(17 * angle) +
                                  random(0, 0.02);
                         }),
              0, 0, shore);
  std::vector<std::vector<Point>> points(features);
  for (auto& point : points) point = {{random(-500, 500), random(-500, 500)}};
  report("seconds", seconds(1, [&] { largest_circles_for_each(points, ObstacleIndex{shore}, {}, {1}); }));
}

}  // namespace sepcircle::bench
