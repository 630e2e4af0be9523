// Touches, overlaps and ties on the globe, against the exact answers in the plane.
#include "geometry/convex_hull.h"
#include "sepcircle/cell.h"
#include "support/geodesics.h"
#include "support/geos.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

using GeographicLib::Math;

const Ellipsoid sphere{6378137, 0};
const GeographicLib::Geodesic on_sphere{sphere.semi_major_axis, 0};

/// The gnomonic projection backwards, which takes lines to the sphere's geodesics.
struct Lift {
  Point middle;
  double unit = 0;  ///< In metres.

  Point operator()(const Point& flat) const {
    Point location;
    const double angle = std::atan(unit * std::hypot(flat.x, flat.y) / sphere.semi_major_axis);
    on_sphere.Direct(middle.y, middle.x, Math::atan2d(flat.x, flat.y), angle * sphere.semi_major_axis,
                     location.y, location.x);
    return location;
  }

  [[nodiscard]] Point flatten(const Point& location) const {
    geodesy::Way way;
    on_sphere.Inverse(middle.y, middle.x, location.y, location.x, way.length, way.departure, way.arrival);
    const double length = std::tan(way.length / sphere.semi_major_axis) * sphere.semi_major_axis / unit;
    return {length * Math::sind(way.departure), length * Math::cosd(way.departure)};
  }

  [[nodiscard]] Ring operator()(Ring points) const {
    for (Point& point : points) point = (*this)(point);
    return points;
  }

  [[nodiscard]] ObstacleIndex index(std::vector<Segment> segments) const {
    for (Segment& s : segments) s = {(*this)(s.a), (*this)(s.b), s.feature};
    return ObstacleIndex::from({.segments = std::move(segments), .ellipsoid = sphere});
  }
};

Point middle_for(unsigned seed) {
  return std::array<Point, 4>{{{0, 0}, {180, -35}, {20, 90}, {-70, 48}}}.at(seed % 4);
}

TEST(GlobeDegenerate, LargestAndSmallestAreThoseOfThePlane) {
  unsigned compared = 0;
  for (unsigned seed = 0; seed < cases(400); ++seed) {
    Random random{seed};
    const Problem problem = grid_problem(random);
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, describe(problem)));
    const Lift lift{middle_for(seed), 8000};
    const ObstacleIndex flat{problem.obstacles};
    const ObstacleIndex round = lift.index(problem.obstacles);
    const Solution largest = largest_circles(problem.inside, flat);
    const Solution smallest = smallest_circle(problem.inside, flat);
    Solution on_globe;
    ASSERT_NO_THROW(on_globe = largest_circles(lift(problem.inside), round));
    if (largest.status == Status::unbounded) continue;  // The Earth's curve decides.
    if (largest.status == Status::not_separable) {
      // Or it lets a circle of thousands of kilometres slip past.
      EXPECT_TRUE(on_globe.circles.empty() || on_globe.circles[0].radius > 1e6) << describe(on_globe);
      continue;
    }
    // Where one circle alone separates, lifting may lose it.
    if (largest.circles[0].radius == smallest.circles.at(0).radius || largest.circles[0].radius > 8) continue;
    ++compared;
    ASSERT_EQ(to_string(on_globe.status), "ok");
    EXPECT_NEAR(on_globe.circles[0].radius / lift.unit, largest.circles[0].radius,
                0.01 * largest.circles[0].radius);
    const Solution least = smallest_circle(lift(problem.inside), round);
    ASSERT_EQ(to_string(least.status), "ok");
    EXPECT_NEAR(least.circles[0].radius / lift.unit, smallest.circles[0].radius,
                0.01 * smallest.circles[0].radius);
  }
  EXPECT_GT(compared, 50);
}

void expect_same_cell(const Cell& flat, Cell round, const Lift& lift) {
  const auto flatten = [&](std::vector<CellPiece>& pieces) {
    for (CellPiece& piece : pieces) piece = {lift.flatten(piece.a), lift.flatten(piece.b)};
  };
  flatten(round.shell);
  flatten(round.dangling);
  std::ranges::for_each(round.holes, flatten);
  const auto dangling_length = [](const Cell& cell) {
    double sum = 0;
    for (const CellPiece& piece : cell.dangling)
      sum += std::hypot(piece.a.x - piece.b.x, piece.a.y - piece.b.y);
    return sum;
  };
  EXPECT_NEAR(area_of(round), area_of(flat), 1e-5);
  EXPECT_NEAR(dangling_length(round), dangling_length(flat), 1e-5);
  EXPECT_EQ(round.holes.size(), flat.holes.size());
  EXPECT_EQ(round.points.size(), flat.points.size());
}

TEST(GlobeDegenerate, CellsAreThoseOfThePlane) {
  for (unsigned seed = 0; seed < cases(300); ++seed) {
    Random random{seed};
    const Problem problem = grid_problem(random, 8);
    const Lift lift{middle_for(seed), std::pow(10, random.real(0, 6))};
    SCOPED_TRACE(fmt::format("seed {} unit {}: {}", seed, lift.unit, describe(problem)));
    const ObstacleIndex index{problem.obstacles};
    const auto is_on_obstacle = [&](const Point& point) {
      return std::ranges::any_of(problem.obstacles,
                                 [&](const Segment& s) { return segments_meet(s.a, s.b, point, point); });
    };
    const CellSolution flat = find_cell(problem.inside, index);
    // Then the middle of the hull decides, which is not the same place on the globe.
    if (std::ranges::all_of(problem.inside, is_on_obstacle) && flat.status == Status::not_separable &&
        std::ranges::count(problem.inside, problem.inside[0]) + 1 < std::ssize(problem.inside)) {
      continue;
    }
    const CellSolution round = find_cell(lift(problem.inside), lift.index(problem.obstacles));
    EXPECT_EQ(to_string(round.status), to_string(flat.status));
    if (flat.cell && round.cell) expect_same_cell(*flat.cell, *round.cell, lift);
  }
}

TEST(GlobeDegenerate, ARegularPolygonHasOneInscribedCircle) {
  for (const int corners : {4, 60, 200}) {
    Ring ring;
    for (int i = 0; i < corners; ++i) ring.push_back(geodesy::travel({10, 40}, 360.0 * i / corners, 5e4));
    const Solution solution =
        inscribed_circles(std::vector<Polygon>{{ring}}, {.all = true, .ellipsoid = Ellipsoid{}});
    ASSERT_EQ(solution.circles.size(), 1) << describe(solution);
    EXPECT_NEAR(solution.circles[0].radius,
                geodesy::distance({10, 40}, geodesy::interpolate(ring[0], ring[1], 0.5)), 1e-3);
  }
}

TEST(GlobeDegenerate, EveryGapOfATownIsThatOfThePlane) {
  Random random{5};
  std::vector<Segment> streets;
  for (int i = 0; i < 400; ++i) {
    const Point start = random.anywhere(1500);
    const Point step = random.anywhere(150);
    streets.push_back({start, {start.x + step.x, start.y + step.y}});
  }
  const Solution flat = empty_circles(ObstacleIndex{streets}, {SIZE_MAX});
  const Solution round = empty_circles(Lift{{180, 52}, 1}.index(streets), {SIZE_MAX});
  ASSERT_EQ(round.circles.size(), flat.circles.size());
  for (std::size_t i = 0; i < flat.circles.size(); ++i)
    EXPECT_NEAR(round.circles[i].radius, flat.circles[i].radius, 1e-3);
}

}  // namespace
}  // namespace sepcircle::test
