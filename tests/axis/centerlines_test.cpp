// Centre lines in the plane, against distances by brute force.
#include <numbers>
#include <set>

#include "sepcircle/axis.h"
#include "support/plain_geometry.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

Ring star_round(const Point& middle, double least, double most, int corners, Random& random) {
  Ring ring;
  for (int i = 0; i < corners; ++i) {
    const double angle = 2 * std::numbers::pi * (i + random.real(0, 0.5)) / corners;
    const double reach = random.real(least, most);
    // Whole 64ths can be halved, and turned by a 3-4-5 triangle, without rounding.
    ring.push_back({std::round(64 * (middle.x + reach * std::cos(angle))) / 64,
                    std::round(64 * (middle.y + reach * std::sin(angle))) / 64});
  }
  return ring;
}

Polygon lake_with_islands(Random& random) {
  Polygon lake{star_round({}, 9, 30, random.whole(9, 30), random)};
  for (const Point middle : {Point{-3, -3}, {3, -3}, {0, 3}}) {
    if (random.whole(0, 1) == 0) lake.push_back(star_round(middle, 0.5, 2, random.whole(4, 7), random));
  }
  return lake;
}

/// Rings on a small grid, which touch, cross, overlap and repeat their vertices.
Polygon tangle(Random& random) {
  Polygon rings{rectangle(-4, -3, 4, random.whole(3, 4))};
  for (int count = random.whole(1, 3); count > 0; --count) {
    const Point corner = random.on_grid(3);
    rings.push_back(count == 2 ? Ring{corner, corner, random.on_grid(4), random.on_grid(4)}
                               : rectangle(corner.x, corner.y, corner.x + random.whole(1, 3),
                                           corner.y + random.whole(0, 2)));
  }
  return rings;
}

std::vector<Segment> walls_of(const Polygon& polygon, double clearance = 0) {
  std::vector<Segment> walls;
  for (const Ring& ring : polygon) std::ranges::copy(outline(ring, clearance), std::back_inserter(walls));
  return walls;
}

std::vector<Centerline> lines_of(const Polygon& polygon, const LineOptions& wanted = {},
                                 const AxisOptions& options = {}) {
  return centerlines({&polygon, 1}, options, wanted).lines;
}

int loops_in(std::span<const Centerline> lines) {
  std::set<std::size_t> nodes;
  for (const Centerline& line : lines) nodes.insert({line.from_node, line.to_node});
  return static_cast<int>(lines.size()) - static_cast<int>(nodes.size()) + 1;
}

/// Returns how far the point is outside the nearest of the circles that are centred on the lines' chords.
double shortfall_at(const Point& point, std::span<const Centerline> lines, std::span<const Segment> walls) {
  double least = HUGE_VAL;
  for (const Centerline& line : lines) {
    for (std::size_t i = 1; i < line.points.size(); ++i) {
      const auto outside = [&](double fraction) {
        const Point center = plain::mix(line.points[i - 1], line.points[i], fraction);
        return plain::distance(point, center) - plain::room_at(center, walls);
      };
      if (outside(0) > 2 * plain::distance(line.points[i - 1], line.points[i])) continue;
      for (int step = 0; step <= 40 && least > 0; ++step) least = std::min(least, outside(step / 40.0));
    }
  }
  return least;
}

void expect_whole_axis(const Polygon& polygon, std::span<const Segment> walls,
                       std::span<const Centerline> lines, Random& random) {
  std::set<std::array<double, 4>> chords;
  for (const Centerline& line : lines) {
    for (std::size_t i = 0; i < line.points.size(); ++i) {
      const Point& point = line.points[i];
      const double room = plain::room_at(point, walls);
      EXPECT_TRUE(room < 1e-9 ||
                  (plain::holds(polygon, point) && plain::spread_of_contacts(point, walls, 1e-9) > 1e-7));
      EXPECT_TRUE(2 * room >= line.min_width - 1e-9 && 2 * room <= line.max_width + 1e-9);
      if (i == 0) continue;
      EXPECT_TRUE(chords.insert({line.points[i - 1].x, line.points[i - 1].y, point.x, point.y}).second);
    }
  }
  const double size = std::abs(polygon.front().front().x) + std::abs(polygon.front().front().y);
  for (int i = 0; i < 12; ++i) {
    const Point point = random.anywhere(size);
    if (!plain::holds(polygon, point) || plain::room_at(point, walls) <= 0) continue;
    EXPECT_LT(shortfall_at(point, lines, walls), size / 200) << point.x << " " << point.y;
  }
}

TEST(Centerlines, HaveALoopForEachHoleAndCirclesThatCoverThePolygon) {
  for (unsigned seed = 0; seed < cases(25) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const Polygon lake = lake_with_islands(random);
    const std::vector<Centerline> whole = lines_of(lake, {.keep = Keep::all});
    EXPECT_EQ(loops_in(whole), std::ssize(lake) - 1);
    EXPECT_EQ(loops_in(lines_of(lake)), std::ssize(lake) - 1);
    expect_whole_axis(lake, walls_of(lake), whole, random);
  }
}

TEST(Centerlines, TakeTangledRingsObstaclesAndClearancesAsOrdinaryInput) {
  for (unsigned seed = 0; seed < cases(100) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const Polygon polygon = tangle(random);
    AxisOptions options{.clearance = seed % 3 == 0 ? 0.25 * random.whole(1, 2) : 0};
    std::vector<Segment> walls = walls_of(polygon, options.clearance);
    if (seed % 2 == 0) {
      Problem problem = grid_problem(random);
      if (seed % 4 == 0) problem = with_offsets(problem, random);
      options.obstacles = ObstacleIndex{problem.obstacles};
      std::ranges::copy(problem.obstacles, std::back_inserter(walls));
    }
    const std::vector<Centerline> whole = lines_of(polygon, {.keep = Keep::all}, options);
    expect_whole_axis(polygon, walls, whole, random);
    const std::vector<Centerline> main =
        lines_of(polygon, {.keep = Keep::main, .extend = true, .smooth = true}, options);
    // Each connected part gives one main line, which has no junction.
    EXPECT_EQ(loops_in(whole) - loops_in(lines_of(polygon, {}, options)), 0);
    EXPECT_EQ(main.empty(), whole.empty());
    for (const Centerline& line : main) {
      if (line.from_node == line.to_node) continue;
      for (const Point& end : {line.points.front(), line.points.back()})
        EXPECT_GT(plain::room_at(end, walls), -1e-9);
    }
  }
}

template <class Move>
Polygon moved(Polygon polygon, const Move& move) {
  for (Ring& ring : polygon) std::ranges::transform(ring, ring.begin(), move);
  return polygon;
}

TEST(Centerlines, KeepTheirLengthsAndWidthsWhenTurnedMirroredOrGivenMoreVertices) {
  for (unsigned seed = 0; seed < cases(40) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const Polygon lake = lake_with_islands(random);
    Polygon denser = lake;
    for (Ring& ring : denser) ring.insert(ring.begin() + 1, {ring[0], plain::mix(ring[0], ring[1], 0.5)});
    const Polygon turned = moved(lake, [](const Point& p) {
      return Point{4 * p.x - 3 * p.y + 5e5, 3 * p.x + 4 * p.y + 5e6};
    });
    const Polygon mirrored = moved(lake, [](const Point& p) { return Point{-p.x, p.y}; });
    const LineOptions wanted{.keep = std::array{Keep::network, Keep::main, Keep::all}.at(seed % 3)};
    const std::vector<Centerline> lines = lines_of(lake, wanted);
    for (const auto& [other, scale] : {std::pair{denser, 1}, {turned, 5}, {mirrored, 1}}) {
      const std::vector<Centerline> same = lines_of(other, wanted);
      ASSERT_EQ(same.size(), lines.size());
      for (std::size_t i = 0; i < lines.size(); ++i) {
        for (const auto part :
             {&Centerline::length, &Centerline::min_width, &Centerline::mean_width, &Centerline::max_width})
          EXPECT_NEAR(same[i].*part / scale, lines[i].*part, 1e-6);
      }
    }
  }
}

TEST(Centerlines, HaveTheLengthAndMeanWidthOfTheirOwnSectionsAndChords) {
  for (unsigned seed = 0; seed < cases(6) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const Polygon lake = lake_with_islands(random);
    std::vector<Segment> walls = walls_of(lake);
    walls.push_back({{0, -7}, {0, -7}, 0, 0.7});
    const AxisOptions options{.obstacles = ObstacleIndex{{walls.back()}}};
    const Centerline line =
        lines_of(lake, {.keep = Keep::main, .tolerance = 1e-6, .section_step = 0.02}, options).at(0);
    double length = 0;
    for (std::size_t i = 1; i < line.points.size(); ++i)
      length += plain::distance(line.points[i - 1], line.points[i]);
    EXPECT_NEAR(length, line.length, 1e-4);
    double widths = 0;
    for (const auto& [points, station, width] : line.sections) {
      widths += width;
      EXPECT_NEAR(width, 2 * plain::room_at(points[1], walls), 1e-9);
      const double across = plain::distance(points[0], points[2]);
      EXPECT_NEAR(plain::distance(points[0], points[1]) + plain::distance(points[1], points[2]), across,
                  1e-9);
      EXPECT_GE(across, width - 1e-9);
      for (const Point& end : {points[0], points[2]}) {
        const bool is_capped = plain::distance(end, points[1]) > 1.25 * width - 1e-9;
        EXPECT_TRUE(is_capped || std::abs(plain::room_at(end, walls)) < 1e-9) << station;
      }
    }
    EXPECT_NEAR(widths * 0.02, line.mean_width * line.length, 0.02 * line.max_width);
  }
}

TEST(Centerlines, ChordsAndSmoothLinesKeepNearTheAxis) {
  for (unsigned seed = 0; seed < cases(8) && !HasFailure(); ++seed) {
    Random random{seed};
    const Polygon lake = lake_with_islands(random);
    const std::vector<Point> fine = lines_of(lake, {.keep = Keep::main, .tolerance = 1e-4}).at(0).points;
    std::vector<Segment> axis = outline(fine);
    axis.pop_back();
    for (const auto& [smooth, share] : {std::pair{false, 0.01}, {true, 0.5}}) {
      const std::vector<Point> points = lines_of(lake, {.keep = Keep::main, .smooth = smooth}).at(0).points;
      for (std::size_t i = 1; i < points.size(); ++i) {
        const Point middle = plain::mix(points[i - 1], points[i], 0.5);
        const Segment& nearest = *std::ranges::min_element(axis, {}, [&](const Segment& chord) {
          return plain::room_at(middle, {&chord, 1});
        });
        EXPECT_LE(plain::room_at(middle, axis),
                  share * plain::room_at(plain::foot_on(nearest, middle), walls_of(lake)) + 1e-4)
            << seed;
      }
    }
  }
}

TEST(Centerlines, TheMainLineOfATreeTakesInMostArea) {
  for (unsigned seed = 0; seed < cases(40) && !HasFailure(); ++seed) {
    Random random{seed};
    const Polygon lake{lake_with_islands(random).front()};
    const AxisOptions options{.min_branch = 1};
    const std::vector<Centerline> network = lines_of(lake, {}, options);
    const std::size_t size = 2 * network.size() + 1;
    std::vector ways(size, std::vector(size, HUGE_VAL));
    for (const Centerline& line : network)
      ways[line.from_node][line.to_node] = ways[line.to_node][line.from_node] = line.length * line.mean_width;
    double most = 0;
    for (std::size_t i = 0; i < size * size * size; ++i) {
      const auto [via, a, b] = std::array{i / size / size, i / size % size, i % size};
      ways[a][b] = std::min(ways[a][b], ways[a][via] + ways[via][b]);
      if (via + 1 == size && a != b && ways[a][b] < HUGE_VAL) most = std::max(most, ways[a][b]);
    }
    const Centerline main = lines_of(lake, {.keep = Keep::main}, options).at(0);
    EXPECT_NEAR(main.length * main.mean_width, most, 1e-6) << seed;
  }
}

TEST(Centerlines, RoundShapesStillGetALineAcross) {
  Ring disk;
  for (int i = 0; i < 64; ++i)
    disk.push_back(
        {5e5 + 10 * std::cos(i * std::numbers::pi / 32), 5e6 + 10 * std::sin(i * std::numbers::pi / 32)});
  EXPECT_NEAR(lines_of({disk}).at(0).length, 20, 1e-5);
  EXPECT_NEAR(lines_of({rectangle(0, 0, 2, 2)}).at(0).length, std::sqrt(8), 1e-12);
  EXPECT_EQ(lines_of({rectangle(0, 0, 21, 20)}).at(0).points, (Ring{{10, 10}, {11, 10}}));
  const Centerline ring =
      lines_of({rectangle(0, 0, 30, 30), rectangle(2, 2, 28, 28)}, {.keep = Keep::main}).at(0);
  EXPECT_EQ(ring.points.front(), ring.points.back());
  EXPECT_EQ(centerlines(std::array{Polygon{{{0, 0}, {5, 5}, {9, 9}}}}).status, Status::not_separable);
  EXPECT_EQ(centerlines(std::array{Polygon{{{0, 0}, {5, NAN}, {9, 9}}}}).status, Status::invalid);
  EXPECT_THROW(lines_of({disk}, {.section_step = 1e-6}), std::length_error);
  EXPECT_THROW(lines_of({disk}, {.tolerance = 0}), std::invalid_argument);
}

}  // namespace
}  // namespace sepcircle::test
