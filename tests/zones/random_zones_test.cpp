// Random features on small grids, where everything ties, and the same turned and moved, where everything
// nearly does.
#include <gmock/gmock.h>

#include <random>

#include "support/coverage.h"
#include "work/parallel.h"

namespace sepcircle::test {
namespace {

class GridScene {
 public:
  explicit GridScene(unsigned seed) : random_{seed}, size_{std::array{3, 5, 9, 30}.at(seed % 4)} {
    if (seed % 3 != 0) angle_ = real(0, 6);
    if (seed % 3 == 2) origin_ = {367015.67, 4842308.45};
    for (int left = 2 + whole(11); left > 0; --left) features.push_back(any_shape());
    region = {placed({-1, -1}), placed({size_ + 1.0, -1}), placed({size_ / 2.0, size_ / 2.0}),
              placed({size_ + 1.0, size_ + 1.0}), placed({-1, size_ + 1.0})};
  }

  Point sample() { return placed({real(-3, size_ + 3), real(-3, size_ + 3)}); }
  double real(double low, double high) { return std::uniform_real_distribution{low, high}(random_); }
  [[nodiscard]] double region_area() const { return (size_ + 2) * (size_ + 2) * 0.75; }
  [[nodiscard]] Point placed(const Point& p) const {
    return {origin_.x + (p.x * std::cos(angle_) - p.y * std::sin(angle_)),
            origin_.y + (p.x * std::sin(angle_) + p.y * std::cos(angle_))};
  }

  std::vector<Shape> features;
  Ring region;

 private:
  int whole(int below) { return static_cast<int>(random_() % static_cast<unsigned>(below)); }

  Shape any_shape() {
    std::vector<Point> points(static_cast<std::size_t>(2 + whole(3)));
    for (Point& point : points) point = {1.0 * whole(size_), 1.0 * whole(size_)};
    const int kind = whole(4);
    if (kind == 0)
      points = block(points[0].x, points[0].y, points[0].x + 1 + whole(2), points[0].y + 1).polygons[0][0];
    for (Point& point : points) point = placed(point);
    return kind < 2 ? Shape{.polygons = {{points}}} : kind == 2 ? stroke(points) : Shape{points};
  }

  std::mt19937 random_;
  int size_;
  double angle_ = 0;
  Point origin_;
};

std::vector<double> distances_from(const Point& point, const std::vector<Shape>& features) {
  std::vector<double> distances;
  for (const Shape& shape : features) {
    const bool is_inside = !shape.polygons.empty() && plain::holds(shape.polygons[0], point);
    distances.push_back(is_inside ? 0 : plain::room_at(point, segments_in_shape(shape)));
  }
  return distances;
}

TEST(RandomZones, EachPointIsInTheZoneOfItsNearestFeature) {
  for (unsigned seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    GridScene scene{seed};
    ZoneOptions options{.max_distance = std::array{0.5, 1.0, 2.0, no_limit, no_limit}.at(seed % 5)};
    if (seed % 5 > 1) options.within = {{scene.region}};
    const Zones found = find_zones(scene.features, options);
    ASSERT_TRUE(is_coverage(areas_of(found)));
    const std::vector<double> sizes = sizes_of(found);
    if (options.max_distance == no_limit) {
      ASSERT_NEAR(std::reduce(sizes.begin(), sizes.end()), scene.region_area(), 1e-6);
    }
    for (int sample = 0; sample < 60; ++sample) {
      const Point point = scene.sample();
      const std::vector<double> distances = distances_from(point, scene.features);
      const auto nearest = std::ranges::min_element(distances);
      const std::vector<std::size_t> owners = zones_at(found, point);
      const bool is_inside = !options.within || plain::holds({scene.region}, point);
      ASSERT_LE(owners.size(), is_inside && *nearest <= options.max_distance ? 1U : 0U);
      ASSERT_GE(owners.size(), is_inside && *nearest < 0.99 * options.max_distance ? 1U : 0U);
      if (owners.empty()) continue;
      ASSERT_LE(distances[owners[0]], 1.02 * *nearest + 1e-8);
      ASSERT_TRUE(*nearest > 0 || std::cmp_equal(owners[0], nearest - distances.begin()));
    }
  }
}

TEST(RandomZones, AmongBarriersTheyAreThoseOfEachCellAlone) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    GridScene scene{4 * seed + 3};
    Shape streets;
    for (const double at : {10.0, 20.0}) {
      streets.lines.push_back({scene.placed({at, -1}), scene.placed({at, 31})});
      streets.lines.push_back({scene.placed({-1, at}), scene.placed({31, at})});
    }
    std::vector<Point> wells(20);
    std::vector<Shape> features;
    features.reserve(wells.size());
    for (Point& well : wells)
      features.push_back({{scene.placed(well = {scene.real(0, 30), scene.real(0, 30)})}});
    Ring square = block(0, 0, 30, 30).polygons[0][0];
    for (Point& corner : square) corner = scene.placed(corner);
    const Zones found = find_zones(features, {.within = {{{square}}}, .barriers = streets});
    ASSERT_TRUE(is_coverage(areas_of(found)));
    const auto cell_of = [](const Point& p) { return Point{std::floor(p.x / 10), std::floor(p.y / 10)}; };
    for (int sample = 0; sample < 60; ++sample) {
      const Point point{scene.real(0, 30), scene.real(0, 30)};
      std::vector<std::size_t> nearest;
      for (std::size_t i = 0; i < wells.size(); ++i) {
        if (cell_of(wells[i]) == cell_of(point) &&
            (nearest.empty() || plain::distance(wells[i], point) < plain::distance(wells[nearest[0]], point)))
          nearest = {i};
      }
      ASSERT_EQ(zones_at(found, scene.placed(point)), nearest);
    }
  }
}

TEST(RandomZones, NoHairlineIsLeftAlongABarrier) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    GridScene scene{seed};
    const Shape street = stroke({scene.placed({-9, scene.real(0, 1)}), scene.placed({40, scene.real(0, 1)})});
    scene.features.push_back({{scene.placed({0, -0.5}), scene.placed({0, 2})}});
    const Ring square{scene.placed({-2, -2}), scene.placed({33, -2}), scene.placed({33, 33}),
                      scene.placed({-2, 33})};
    const Zones found =
        find_zones(scene.features, {.within = {{{square}}}, .barriers = street, .finds_borders = true});
    ASSERT_TRUE(is_coverage(areas_of(found)));
    double unshared = 0;
    for (const Zone& zone : found.zones) {
      for (const Segment& edge : segments_in_shape({.polygons = zone.polygons}))
        unshared += plain::distance(edge.a, edge.b);
    }
    for (const Border& border : found.borders) {
      for (const Segment& edge : segments_in_shape({.lines = border.lines}))
        unshared -= 2 * plain::distance(edge.a, edge.b);
    }
    ASSERT_NEAR(unshared, 140, 1e-6);
  }
}

/// Houses on a grid, of which most share walls and corners and none overlap.
std::vector<Shape> terraces(unsigned seed, int side) {
  std::mt19937 random{seed};
  std::vector<Shape> houses;
  for (int i = 0; i < side * side; ++i) {
    const auto [x, y] = std::div(i, side);
    if (random() % 2 == 0) houses.push_back(block(x, y, x + 1, y + (random() % 3 == 0 ? 0.5 : 1)));
  }
  return houses;
}

TEST(RandomZones, OrderChangesNothingWhereFeaturesOnlyTouch) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    std::vector<Shape> houses = terraces(seed, 8);
    const auto forwards = areas_of(find_zones(houses, {.max_distance = 0.75}));
    std::ranges::reverse(houses);
    auto backwards = areas_of(find_zones(houses, {.max_distance = 0.75}));
    std::ranges::reverse(backwards);
    ASSERT_TRUE(forwards == backwards) << seed;
  }
}

TEST(RandomZones, NeitherThreadsNorFarFeaturesChangeAZone) {
  const std::vector<Shape> houses = terraces(1, 150);
  const auto on_threads = [&](unsigned threads) {
    Zones found;
    Workers{threads}.run([&] { found = find_zones(houses, {.max_distance = 0.6}); });
    return areas_of(found);
  };
  const auto whole = on_threads(1);
  EXPECT_TRUE(whole == on_threads(5));
  const auto part = areas_of(find_zones(std::span{houses}.first(houses.size() / 2), {.max_distance = 0.6}));
  EXPECT_TRUE(std::equal(part.begin(), part.end() - 400, whole.begin()));
}

}  // namespace
}  // namespace sepcircle::test
