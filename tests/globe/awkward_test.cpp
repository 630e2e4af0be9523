// The ways round stacks, tangles, overlaps and long ridges on the globe, each against the plain way.
#include <set>
#include "globe/areas/geodesic_area.h"
#include "globe/charts/tangled_cells.h"
#include "globe/search/sector.h"
#include "support/geodesics.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

const Earth wgs84{Ellipsoid{}};

ObstacleIndex index_on_globe(std::vector<Segment> segments) {
  return ObstacleIndex::from({.segments = std::move(segments), .ellipsoid = Ellipsoid{}});
}

/// Scales a problem to steps of `unit` degrees. Its upright segments then lie on meridians, and so overlap.
Problem in_degrees(Problem problem, double unit) {
  const auto move = [&](Point& point) { point = {179 + unit * point.x, 30 + unit * point.y}; };
  std::ranges::for_each(problem.inside, move);
  for (Segment& segment : problem.obstacles) {
    move(segment.a);
    move(segment.b);
  }
  return problem;
}

/// Returns the middles of the pieces, which do not depend on where a ring starts.
std::vector<Point> middles_of(const Cell& cell) {
  std::vector<Point> middles;
  const auto add = [&](const std::vector<CellPiece>& pieces) {
    for (const CellPiece& piece : pieces)
      middles.push_back({(piece.a.x + piece.b.x) / 2, (piece.a.y + piece.b.y) / 2});
  };
  add(cell.shell);
  add(cell.dangling);
  add(cell.points);
  std::ranges::for_each(cell.holes, add);
  return middles;
}

TEST(TangledCells, AreThoseOfOneChartOfAllObstacles) {
  unsigned compared = 0;
  for (unsigned seed = 0; seed < cases(150); ++seed) {
    Random random{seed};
    const Problem problem = in_degrees(grid_problem(random, 25, 4), seed % 2 == 0 ? 0x1p-12 : 0x1p-4);
    SCOPED_TRACE(describe(problem));
    const globe::GeodesicTree geodesics{wgs84, globe::geodesics_of(wgs84, problem.obstacles)};
    const Point antipode{-1, -30};
    const globe::TangledCells tangled{wgs84, geodesics, antipode, 1e7};
    for (const Point& point : problem.inside) {
      const std::array inside{point};
      const CellSolution expected =
          globe::CellChart{wgs84, geodesics.geodesics(), antipode, 1e7, inside}.cell(inside, {});
      const CellSolution found = tangled.chart_for(inside, {})->cell(inside, {});
      ASSERT_EQ(found.status, expected.status);
      if (!expected.cell) continue;
      ++compared;
      const std::vector<Point> middles = middles_of(*found.cell);
      EXPECT_EQ(middles.size(), middles_of(*expected.cell).size());
      for (const Point& middle : middles_of(*expected.cell)) {
        const auto is_same = [&](const Point& other) { return norm1(other - middle) < 1e-9; };
        EXPECT_TRUE(std::ranges::any_of(middles, is_same)) << middle.x << " " << middle.y;
      }
    }
  }
  EXPECT_GT(compared, 100);
}

TEST(TangledCells, ServeATrackThatLapsItself) {
  Random random{1};
  std::vector<Segment> flat;
  Point last{8, 0};
  for (int i = 1; i < 4000; ++i) {
    const Point noise = random.anywhere(0.3);
    const Point next{8 * std::cos(i * 0.2) + noise.x, 5 * std::sin(i * 0.2) + noise.y};
    flat.push_back({std::exchange(last, next), next});
  }
  const Problem problem = in_degrees({.inside = {{0, 0}}, .obstacles = flat}, 1e-5);
  ASSERT_TRUE(globe::are_tangled(wgs84, {wgs84, globe::geodesics_of(wgs84, problem.obstacles)}));
  const CellSolution found = find_cell(problem.inside, index_on_globe(problem.obstacles));
  ASSERT_EQ(found.status, Status::ok);
  EXPECT_EQ(found.cell->shell.size(), find_cell({{{0, 0}}}, ObstacleIndex{flat}).cell->shell.size());
}

TEST(GlobeRepeats, ChangeNoAnswer) {
  for (unsigned seed = 0; seed < cases(40); ++seed) {
    Random random{seed};
    const Problem problem = in_degrees(grid_problem(random, 8), seed % 2 == 0 ? 0x1p-12 : 0.5);
    SCOPED_TRACE(describe(problem));
    std::vector<Segment> all;
    for (int copy = 0; copy < 120; ++copy) {
      for (const Segment& segment : problem.obstacles) all.push_back({segment.a, segment.b, std::ssize(all)});
    }
    const ObstacleIndex single = index_on_globe(problem.obstacles);
    const ObstacleIndex many = index_on_globe(all);
    const std::vector<FeatureId> ignored{0, 1};
    const Solution expected = largest_circles(problem.inside, single);
    const Solution found = largest_circles(problem.inside, many, {.ignored = ignored});
    ASSERT_EQ(found.status, expected.status);
    if (expected.status == Status::ok) {
      EXPECT_NEAR(found.circles[0].radius, expected.circles[0].radius, 1e-3);
    }
    EXPECT_EQ(find_cell(problem.inside, many, {true, ignored}).status,
              find_cell(problem.inside, single).status);
  }
}

TEST(GeodesicArea, CoversOnlyDisksThatItHolds) {
  unsigned covered = 0;
  for (unsigned seed = 0; seed < cases(400); ++seed) {
    Random random{seed};
    const Point middle{random.real(-180, 180), random.real(-80, 80)};
    const double size = std::pow(10, random.real(-4, 0.8));
    // Two of its edges lie on meridians.
    const std::vector<Area::Part> parts{
        {{rectangle(middle.x - size, middle.y - size, middle.x + size, middle.y + size)}}};
    const globe::GeodesicArea area{wgs84, parts};
    const Point step = random.anywhere(size);
    const Point center{middle.x + step.x, middle.y + step.y};
    const double radius = size * random.real(0, 5e4);
    if (!area.covers(center, radius)) continue;
    ++covered;
    for (int azimuth = 0; azimuth < 360; azimuth += 15)
      EXPECT_TRUE(area.holds(geodesy::travel(center, azimuth, radius))) << seed;
  }
  EXPECT_GT(covered, 50);
}

TEST(ThinPolygon, HasTheCircleThatTheSearchFinds) {
  for (const Point& start : {Point{10, 50}, Point{179.9, -70}}) {
    // It is 30 km long, and a centimetre wider at one place than anywhere else.
    Ring left;
    Ring right;
    for (int i = 0; i <= 300; ++i) {
      const Point middle = geodesy::travel(start, 60, 100.0 * i);
      const double width = 20 + (i == 250 ? 0.3 : 0.29) * std::pow(std::sin(i * std::numbers::pi / 20), 2);
      left.push_back(geodesy::travel(middle, -30, width));
      right.push_back(geodesy::travel(middle, 150, width));
    }
    left.insert(left.end(), right.rbegin(), right.rend());
    const std::vector<Polygon> road{{left}};
    const Circle charted = inscribed_circles(road, {.ellipsoid = Ellipsoid{}}).circles.at(0);
    const Circle searched =
        empty_circles(ObstacleIndex::from({.within = road, .ellipsoid = Ellipsoid{}})).circles.at(0);
    EXPECT_NEAR(charted.radius, searched.radius, 1e-4);
    EXPECT_LT(geodesy::distance(charted.center, searched.center), 1);
  }
}

TEST(UnboundedOnGlobe, HasTheLesserMaximaOfThePlane) {
  std::size_t compared = 0;
  for (unsigned seed = 0; seed < cases(150); ++seed) {
    Random random{seed};
    std::vector<Segment> flat;
    for (FeatureId i = 0; i < 8; ++i) {
      const Point point = random.anywhere(1000);
      flat.push_back({point, point, i});
    }
    const Point inside = random.anywhere(seed % 4 == 0 ? 4000 : 1200);
    const Solution expected = largest_circles({&inside, 1}, ObstacleIndex{flat}, {.all = true});
    if (expected.status != Status::unbounded) continue;
    const auto lift = [](const Point& point) {
      return geodesy::travel({10, 50}, GeographicLib::Math::atan2d(point.x, point.y),
                             std::hypot(point.x, point.y));
    };
    for (Segment& segment : flat) segment.a = segment.b = lift(segment.a);
    const Solution found = largest_circles({{lift(inside)}}, index_on_globe(flat), {.all = true});
    ASSERT_EQ(found.circles.size(), expected.circles.size()) << seed;
    for (std::size_t i = 0; i < found.circles.size(); ++i, ++compared)
      EXPECT_NEAR(found.circles[i].radius, expected.circles[i].radius, 1e-3 * expected.circles[i].radius)
          << seed;
  }
  EXPECT_GT(compared, 20);
}

Polygon band_between(double south, double north) {
  Ring ring;
  for (int longitude = -180; longitude <= 180; ++longitude) ring.push_back({1.0 * longitude, south});
  for (int longitude = 180; longitude >= -180; --longitude) ring.push_back({1.0 * longitude, north});
  return {ring};
}

TEST(BandRoundTheEarth, HasTheCircleThatTheWholeSearchFinds) {
  for (const auto& [south, north] : {std::pair{-70.0, 10.0}, {-88.0, -87.5}}) {
    const auto radius_in = [](const Polygon& band) {
      return inscribed_circles({&band, 1}, {.ellipsoid = Ellipsoid{}}).circles.at(0).radius;
    };
    // One step is unlike the rest, and is narrower.
    Polygon dented = band_between(south, north);
    dented[0][100].y += 0.01;
    EXPECT_NEAR(radius_in(band_between(south, north)), radius_in(dented), 1e-3);
    Polygon bulging = band_between(south, north);
    bulging[0][100].y = bulging[0][101].y = bulging[0][102].y = south - 1;
    EXPECT_GT(radius_in(bulging), radius_in(dented) + 1);
  }
}

TEST(BandRoundTheEarth, IsSearchedInOneSectorOnlyIfAllAreAlike) {
  const auto has_sector = [](const std::vector<Segment>& edges) {
    return !globe::patches_over_sector(wgs84, {wgs84, globe::geodesics_of(wgs84, edges)}).empty();
  };
  std::vector<Segment> parallel;
  for (int longitude = -180; longitude < 180; ++longitude)
    parallel.push_back({{longitude + 0.25, 60}, {longitude + 1.25, 60}});
  EXPECT_TRUE(has_sector(parallel));
  std::vector<Segment> other = parallel;
  other[7].b.x = other[8].a.x += 1e-9;
  EXPECT_FALSE(has_sector(other));
  other = parallel;
  other[7] = other[8];
  EXPECT_FALSE(has_sector(other));
  other = parallel;
  other.push_back({{0.25, 70}, {1.25, 70}});
  EXPECT_FALSE(has_sector(other));
}

/// The circles are too large for a chart. Each index has searched for no other feature before.
TEST(StackedFeatures, ShareASearchOnlyAmongTheSameObstacles) {
  std::vector<Segment> obstacles;
  for (const Point& place : {Point{10, 50}, {10.2, 50}, {9.8, 50.1}, {10, 49.8}}) {
    for (int copy = 0; copy < 20; ++copy) obstacles.push_back({place, place, std::ssize(obstacles)});
  }
  const FeatureId alone = std::ssize(obstacles);
  obstacles.push_back({{10.07, 50.02}, {10.07, 50.02}, alone});
  const ObstacleIndex shared = index_on_globe(obstacles);
  const std::vector<Point> inside{{10, 50}};
  std::set<double> radii;
  for (const auto& [ignored, margin] :
       {std::pair{0, 0}, {1, 0}, {static_cast<int>(alone), 0}, {2, 0}, {2, 1}}) {
    const std::vector<FeatureId> own{ignored};
    const Options options{.margin = 1.0 * margin, .ignored = own};
    const Solution got = largest_circles(inside, shared, options);
    EXPECT_EQ(describe(got), describe(largest_circles(inside, index_on_globe(obstacles), options)));
    radii.insert(got.circles.empty() ? 0 : got.circles.front().radius);
  }
  EXPECT_EQ(radii.size(), 3U);
}

/// The long edge bows by kilometres on the chart, and is drawn finely only near the tip.
TEST(GlobeJoin, TellsOnWhichSideOfALongGeodesicATipLies) {
  for (unsigned seed = 0; seed < cases(12) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const Point west{random.real(-30, -10), random.real(20, 50)};
    const Point east{random.real(10, 30), random.real(20, 50)};
    const Point foot = geodesy::interpolate(west, east, random.real(0.2, 0.8));
    const double across = geodesy::way(foot, east).departure - 90;
    for (const double gap : {-0.2, 0.2}) {
      const Point tip = geodesy::travel(foot, across, gap);
      const std::vector<Polygon> given{
          {{west, {0, -30}, east}},
          {{tip, geodesy::travel(tip, across + 40, 5e5), geodesy::travel(tip, across - 40, 5e5)}}};
      const std::vector<Polygon> joined = join_polygons(given, {.ellipsoid = Ellipsoid{}});
      ASSERT_EQ(joined.size(), gap < 0 ? 1U : 2U);
      const geodesy::Walls walls{geodesy::edges_of(given)};
      for (const Point& corner : joined.front().front()) EXPECT_LT(walls.nearest(corner).at(0).length, 0.01);
      EXPECT_EQ(joined.front().front().size(), gap < 0 ? 7U : 3U);
    }
  }
}

TEST(GlobeJoin, LeavesNoSpecksBetweenRaggedParcels) {
  for (unsigned seed = 0; seed < cases(20) && !HasFailure(); ++seed) {
    Random random{seed};
    const double angle = random.real(0, 7);
    std::vector<Polygon> parcels;
    for (int i = 0; i < 16; ++i) {
      const Point start{std::fmod(i, 4) * 44, std::floor(i / 4.0) * 34};
      Ring& ring =
          parcels.emplace_back().emplace_back(rectangle(start.x, start.y, start.x + 40, start.y + 30));
      // The corners are surveyed to a centimetre.
      for (Point& corner : ring)
        corner = {9.5 + std::round(100 * (corner.x * std::cos(angle) - corner.y * std::sin(angle))) / 7.6e6,
                  47 + std::round(100 * (corner.x * std::sin(angle) + corner.y * std::cos(angle))) / 1.11e7};
    }
    const std::vector<Polygon> joined = join_polygons(parcels, {6, Ellipsoid{}});
    ASSERT_EQ(joined.size(), 1U) << seed;
    for (const Segment& edge : geodesy::edges_of(joined))
      EXPECT_GT(geodesy::distance(edge.a, edge.b), 1e-7) << seed;
  }
}

}  // namespace
}  // namespace sepcircle::test
