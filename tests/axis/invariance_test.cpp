// How a polygon lies on the map, and how it was digitised, change none of its lines.
#include <functional>

#include "sepcircle/axis.h"
#include "support/plain_geometry.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

using Map = std::function<Point(const Point&)>;

struct Change {
  const char* name;
  Map moved;
  int pieces = 1;   // Each edge is cut into so many.
  double grid = 0;  // The vertices are then rounded to this.
  bool keeps_the_horizon = true;
};

/// Returns a winding lake with ragged shores and some islands, 200 long and about 30 wide.
Polygon random_lake(Random& random) {
  Ring north;
  Polygon lake(1);
  double middle = 0;
  for (int step = 0; step <= 20; ++step) {
    const double x = 10 * step;
    middle += random.real(-6, 6);
    lake[0].push_back({x + random.real(-2, 2), middle - random.real(10, 22)});
    north.push_back({x + random.real(-2, 2), middle + random.real(10, 22)});
    if (step % 7 == 3 && random.whole(0, 1) == 0)
      lake.push_back({{x - random.real(1, 2), middle - 1},
                      {x + random.real(1, 2), middle - 2},
                      {x, middle + random.real(1, 2)}});
  }
  lake[0].insert(lake[0].end(), north.rbegin(), north.rend());
  return lake;
}

Polygon changed(const Polygon& polygon, const Change& change) {
  const auto rounded = [&](double value) {
    return change.grid > 0 ? change.grid * std::round(value / change.grid) : value;
  };
  Polygon result;
  for (const Ring& ring : polygon) {
    Ring& own = result.emplace_back();
    for (const Segment& edge : outline(ring)) {
      for (int piece = 0; piece < change.pieces; ++piece) {
        const Point point =
            change.moved(plain::mix(edge.a, edge.b, static_cast<double>(piece) / change.pieces));
        own.push_back({rounded(point.x), rounded(point.y)});
      }
    }
  }
  return result;
}

std::vector<Segment> chords_of(const Polygon& polygon, Keep keep, const Map& moved) {
  std::vector<Segment> chords;
  for (const Centerline& line : centerlines({&polygon, 1}, {}, {.keep = keep, .tolerance = 0.01}).lines) {
    for (std::size_t i = 1; i < line.points.size(); ++i)
      chords.push_back({moved(line.points[i - 1]), moved(line.points[i])});
  }
  return chords;
}

double furthest_from(std::span<const Segment> chords, std::span<const Segment> others) {
  double furthest = 0;
  for (const Segment& chord : chords)
    furthest = std::max({furthest, plain::room_at(chord.a, others), plain::room_at(chord.b, others)});
  return furthest;
}

TEST(Centerlines, DoNotDependOnHowAPolygonLiesOrWasDigitised) {
  const Map same = [](const Point& point) { return point; };
  const Map turned = [](const Point& point) {
    return Point{0.6 * point.x - 0.8 * point.y, 0.8 * point.x + 0.6 * point.y};
  };
  const std::vector<Change> changes{{"turned", turned, 1, 0, false},
                                    {"turned and densified", turned, 3, 1e-4, false},
                                    {"turned by half",
                                     [](const Point& point) {
                                       return Point{-point.x, -point.y};
                                     }},
                                    {"mirrored",
                                     [](const Point& point) {
                                       return Point{-point.x, point.y};
                                     }},
                                    {"moved",
                                     [](const Point& point) {
                                       return Point{point.x + 5e5, point.y + 5e6};
                                     }},
                                    {"densified", same, 4},
                                    {"rounded", same, 1, 1e-4},
                                    {"densified and rounded", same, 4, 1e-4}};
  unsigned label_ties = 0;
  for (unsigned seed = 0; seed < cases(12); ++seed) {
    Random random{seed};
    const Polygon lake = random_lake(random);
    for (const Change& change : changes) {
      for (const Keep keep : {Keep::network, Keep::main, Keep::label}) {
        // A label prefers to run across the page, so it may choose another way when the page turns.
        if (keep == Keep::label && !change.keeps_the_horizon) continue;
        const std::vector<Segment> wanted = chords_of(lake, keep, change.moved);
        const std::vector<Segment> got = chords_of(changed(lake, change), keep, same);
        ASSERT_FALSE(wanted.empty());
        const double apart = std::max(furthest_from(wanted, got), furthest_from(got, wanted));
        // Both sets of chords stray by the tolerance. A label follows coarser chords, and where it ties it
        // may end one step of a quarter radius sooner.
        label_ties += keep == Keep::label && apart > 0.2 ? 1 : 0;
        EXPECT_LE(apart, keep == Keep::label ? 5 : 0.03)
            << change.name << ", seed " << seed << ", keep " << static_cast<int>(keep);
      }
    }
  }
  EXPECT_LE(label_ties, cases(12) / 20);
}

}  // namespace
}  // namespace sepcircle::test
