/// Seeded problems, and comparisons of their answers.
#pragma once

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <random>
#include <string>

#include "sepcircle/sepcircle.h"
#include "support/brute_force.h"

namespace sepcircle::test {

using reference::PlainCircle;
using reference::Problem;

/// SEPCIRCLE_EFFORT multiplies the number of cases, for a long run.
inline unsigned cases(unsigned usual) {
  const char* effort = std::getenv("SEPCIRCLE_EFFORT");  // NOLINT(concurrency-mt-unsafe)
  return effort == nullptr ? usual : usual * static_cast<unsigned>(std::stoul(effort));
}

class Random {
 public:
  explicit Random(unsigned seed) : engine_{seed} {}

  int whole(int low, int high) { return std::uniform_int_distribution{low, high}(engine_); }
  double real(double low, double high) { return std::uniform_real_distribution{low, high}(engine_); }
  Point on_grid(int size) {
    return {static_cast<double>(whole(-size, size)), static_cast<double>(whole(-size, size))};
  }
  Point anywhere(double size) { return {real(-size, size), real(-size, size)}; }
  std::mt19937& engine() { return engine_; }

 private:
  std::mt19937 engine_;
};

inline std::vector<Segment> outline(const Ring& ring, double clearance = 0) {
  std::vector<Segment> edges;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    edges.push_back({ring[i], ring[(i + 1) % ring.size()], static_cast<FeatureId>(i), clearance});
  }
  return edges;
}

inline Ring rectangle(double left, double bottom, double right, double top) {
  return {{left, bottom}, {right, bottom}, {right, top}, {left, top}};
}

/// Small whole numbers, so that ties, touches, overlaps and repeats are the rule.
inline Problem grid_problem(Random& random, int max_obstacles = 5, int size = 3) {
  Problem problem;
  if (random.whole(0, 2) == 0)
    problem.obstacles = outline(rectangle(-size - 1, -size, size, size + random.whole(0, 1)));
  for (int i = random.whole(1, max_obstacles); i > 0; --i) {
    const Point a = random.on_grid(size);
    const Point step = random.on_grid(1);
    const int length = random.whole(0, 3);
    const Point b =
        random.whole(0, 3) == 0 ? random.on_grid(size) : Point{a.x + length * step.x, a.y + length * step.y};
    problem.obstacles.push_back({a, b, static_cast<FeatureId>(problem.obstacles.size())});
  }
  const Point first = random.on_grid(size - 1);
  problem.inside = {first};
  for (int i = random.whole(-1, 3); i > 0; --i) {
    const Point step = random.on_grid(1);
    problem.inside.push_back({first.x + step.x, first.y + step.y});
  }
  return problem;
}

inline Problem real_problem(Random& random, int max_obstacles = 6) {
  const Point offset = random.whole(0, 1) == 0 ? Point{} : Point{500'000.25, 5'200'000.5};
  const auto near = [&](const Point& base, double size) {
    const Point step = random.anywhere(size);
    return Point{base.x + step.x, base.y + step.y};
  };
  Problem problem;
  for (int i = random.whole(2, max_obstacles); i > 0; --i) {
    const Point a = i > 1 && !problem.obstacles.empty() && random.whole(0, 2) == 0
                        ? problem.obstacles.back().b
                        : near(offset, 10);
    problem.obstacles.push_back({a, random.whole(0, 4) == 0 ? a : near(a, 12), i});
  }
  for (int i = random.whole(1, 4); i > 0; --i) problem.inside.push_back(near(offset, 1.5));
  return problem;
}

inline Problem with_offsets(Problem problem, Random& random) {
  const double common = 0.25 * random.whole(0, 2);
  const bool is_mixed = random.whole(0, 1) == 0;
  for (Segment& segment : problem.obstacles) segment.clearance = is_mixed ? 0.5 * random.whole(0, 2) : common;
  problem.margin = 0.25 * std::max(random.whole(-2, 2), 0);
  return problem;
}

inline std::string describe(const Problem& problem) {
  std::string text = fmt::format("margin {} inside", problem.margin);
  for (const Point& p : problem.inside) text += fmt::format(" ({} {})", p.x, p.y);
  text += " obstacles";
  for (const Segment& s : problem.obstacles)
    text += fmt::format(" ({} {}, {} {})+{}", s.a.x, s.a.y, s.b.x, s.b.y, s.clearance);
  if (problem.centers) text += " centres";
  for (const Point& p : problem.centers.value_or(Ring{})) text += fmt::format(" ({} {})", p.x, p.y);
  return text;
}

/// Everything but the contacts' sources, to the last bit.
inline std::string describe(const Solution& solution) {
  std::string text{to_string(solution.status)};
  for (const Circle& c : solution.circles) {
    text += fmt::format(" ({} {} r {} contacts {} config {})", c.center.x, c.center.y, c.radius,
                        c.contacts.size(), to_string(c.configuration));
  }
  return text;
}

inline std::string describe(const std::vector<PlainCircle>& circles) {
  std::string text;
  for (const PlainCircle& c : circles)
    text += fmt::format(" ({} {} r {} contacts {})", c.x, c.y, c.radius, c.contacts);
  return text;
}

/// The reference rounds towards zero, so it may be one unit in the last place off.
inline bool agree(const Circle& got, const PlainCircle& want) {
  const auto close = [](double a, double b) { return std::abs(a - b) <= 0x1p-51 * std::abs(b) + 1e-30; };
  return close(got.center.x, want.x) && close(got.center.y, want.y) && close(got.radius, want.radius) &&
         (want.contacts == 0 || want.contacts == got.contacts.size());
}

inline testing::AssertionResult same_circles(const Solution& got, const std::vector<PlainCircle>& want) {
  const auto is_found = [&](const PlainCircle& w) {
    return std::ranges::any_of(got.circles, [&](const Circle& g) { return agree(g, w); });
  };
  if (got.circles.size() == want.size() && std::ranges::all_of(want, is_found))
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << "got " << describe(got) << "\nwanted" << describe(want);
}

}  // namespace sepcircle::test
