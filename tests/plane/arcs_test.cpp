// Arcs as obstacles: against closed forms, true distances, and the same arcs drawn as chords and tangents.
#include <gmock/gmock.h>

#include "plane/inscribed.h"
#include "plane/plane.h"
#include "shapes/curve.h"
#include "support/curved_problems.h"

namespace sepcircle::test::arcs {
namespace {

Curve curve_of(const Wall& wall) {
  return wall.middle ? Curve{{wall.start, *wall.middle, wall.end}, {1}} : Curve{{wall.start, wall.end}};
}

Plane exact_plane(std::span<const Wall> walls) {
  Obstacles obstacles;
  ObstacleArcs arcs;
  for (FeatureId feature = 0; const Wall& wall : walls)
    append_path(path_of(curve_of(wall)), feature++, wall.clearance, obstacles.segments, arcs.bends);
  return Plane{obstacles, arcs};
}

Plane drawn_plane(const Plane& exact) {
  return Plane{{obstacles_meeting({&exact.obstacles()}, Box::everything())}};
}

std::string describe(const Circle& circle) {
  return fmt::format("{} {} {} {}", circle.center.x, circle.center.y, circle.radius,
                     to_string(circle.configuration));
}

std::vector<std::string> described(const Solution& solution) {
  std::vector<std::string> circles;
  std::ranges::transform(solution.circles, std::back_inserter(circles), describe);
  return circles;
}

struct Scene {
  std::vector<Wall> walls;
  std::vector<Point> inside;
  Point origin;
  double margin = 0;

  explicit Scene(unsigned seed) {
    Random random{seed};
    const bool is_gridded = seed % 2 == 0;
    if (seed % 4 == 1) origin = {500'000, 5'000'000};
    walls = is_gridded ? grid_walls(random) : free_walls(random, origin);
    if (random.whole(0, 2) > 0) {
      const Point west{origin.x - 20, origin.y};
      walls.push_back({west, Point{origin.x + 20, origin.y}, west});
    }
    const Point place = is_gridded ? random.on_grid(random.whole(0, 1) == 0 ? 2 : 10) : random.anywhere(15);
    const double scale = is_gridded && norm1(place) <= 2 ? 5 : 1;
    for (int i = random.whole(1, 3); i > 0; --i) {
      const Point step = inside.empty() ? Point{} : is_gridded ? random.on_grid(3) : random.anywhere(2);
      inside.push_back({origin.x + scale * place.x + step.x, origin.y + scale * place.y + step.y});
    }
    margin = random.whole(0, 3) == 0 ? 0.5 : 0;
    if (seed % 4 == 2) blur();
  }

  /// Rounding turns the ties of a grid into near ties.
  void blur() {
    const auto move = [](Point& point) {
      point = {0.9 * point.x + 0.1 * point.y, 0.9 * point.y - 0.1 * point.x + 0.3};
    };
    for (Wall& wall : walls) {
      move(wall.start);
      move(wall.end);
      if (wall.middle) move(*wall.middle);
    }
    std::ranges::for_each(inside, move);
  }

  /// A rounded middle point moves a long arc by many times its own error.
  [[nodiscard]] double tolerance(double radius) const { return (origin.x > 0 ? 1e-6 : 1e-11) * (1 + radius); }

  [[nodiscard]] long double furthest(const Point& center) const {
    long double most = 0;
    for (const Point& point : inside)
      most = std::max(most, std::abs(complex(point) - complex(center)) + margin);
    return most;
  }

  void expect_empty_and_touching(const Circle& circle) const {
    EXPECT_NEAR(distance_to(walls, circle.center), circle.radius, tolerance(circle.radius))
        << describe(circle);
    expect_true_contacts(circle);
  }

  void expect_true_contacts(const Circle& circle) const {
    for (const Contact& contact : circle.contacts) {
      if (contact.side == Side::inside) continue;
      ASSERT_NE(contact.segment, SIZE_MAX);
      EXPECT_NEAR(distance_to(walls.at(contact.feature), contact.point), 0, tolerance(circle.radius))
          << describe(circle);
    }
  }

  /// No centre nearby that is allowed may do better, beyond what a smooth ridge through it would.
  void expect_local_maximum(const Circle& circle,
                            const std::function<bool(const Point&, long double)>& allows) const {
    const double step = 1e-5 * circle.radius;
    if (step < 100 * tolerance(0) || circle.radius > 1000) return;
    for (int i = 0; i < 90; ++i) {
      const Point near{circle.center.x + step * std::cos(i * 0.07),
                       circle.center.y + step * std::sin(i * 0.07)};
      const long double radius = distance_to(walls, near);
      if (allows(near, radius)) {
        ASSERT_LE(radius, distance_to(walls, circle.center) + 1e-3 * step) << describe(circle);
      }
    }
  }

  [[nodiscard]] std::string text() const {
    std::string text = to_text(walls) + fmt::format("margin {}, inside", margin);
    for (const Point& point : inside) text += fmt::format(" {} {},", point.x, point.y);
    return text;
  }
};

/// Returns whether the contacts surround the centre so well that the drawing's error hardly moves it.
bool is_firmly_held(const Circle& circle) {
  std::vector<double> angles;
  for (const Contact& contact : circle.contacts) {
    if (contact.side == Side::obstacle)
      angles.push_back(std::atan2(contact.point.y - circle.center.y, contact.point.x - circle.center.x));
  }
  if (angles.size() < 3) return false;
  std::ranges::sort(angles);
  angles.push_back(angles.front() + 2 * std::numbers::pi);
  return std::ranges::adjacent_find(angles, [](double a, double b) { return b - a > 3; }) == angles.end();
}

/// The drawn walls enclose the true ones, so a climb from a drawn maximum ends at a true one. Slivers between
/// chords and tangents hold only tiny circles.
void expect_no_maximum_missing(const Solution& exact, const Solution& drawn, const Scene& scene) {
  for (const Circle& circle : drawn.circles) {
    if (circle.radius < 0.01 || circle.radius > 100) continue;
    const bool is_firm = is_firmly_held(circle) && circle.contacts.size() == 3;
    const auto accounts_for_it = [&](const Circle& own) {
      const double apart = std::hypot(own.center.x - circle.center.x, own.center.y - circle.center.y);
      return own.radius >= circle.radius - scene.tolerance(own.radius) &&
             (!is_firm || apart < 0.05 || own.configuration == Configuration::one_prime);
    };
    ASSERT_TRUE(std::ranges::any_of(exact.circles, accounts_for_it) ||
                (!is_firm && exact.status == Status::unbounded))
        << describe(circle) << " is not among " << testing::PrintToString(described(exact));
  }
}

template <class Check>
void for_each_scene(unsigned count, const Check& check) {
  for (unsigned seed = 0; seed < cases(count) && !testing::Test::HasFailure(); ++seed) {
    const Scene scene{seed};
    SCOPED_TRACE(fmt::format("seed {}:\n{}", seed, scene.text()));
    EXPECT_NO_THROW(check(scene, exact_plane(scene.walls)));
  }
}

std::vector<Polygon> square_round(const Point& origin) {
  return {{rectangle(origin.x - 15, origin.y - 15, origin.x + 15, origin.y + 15)}};
}

/// A sample that is well above all those on a ring round it has a local maximum within that ring.
void expect_every_summit_found(const Solution& all, const Scene& scene) {
  constexpr int half = 30;
  constexpr int ring = 4;
  constexpr double step = 0.5;
  const auto place = [&](int i, int j) {
    return Point{scene.origin.x + step * (i - half), scene.origin.y + step * (j - half)};
  };
  std::vector<std::vector<long double>> heights(2 * half + 1);
  for (int i = 0; i <= 2 * half; ++i) {
    for (int j = 0; j <= 2 * half; ++j) heights.at(i).push_back(distance_to(scene.walls, place(i, j)));
  }
  const auto height = [&](int i, int j) {
    return std::min(i, j) < 0 || std::max(i, j) > 2 * half ? -HUGE_VALL : heights.at(i).at(j);
  };
  for (int i = 0; i <= 2 * half; ++i) {
    for (int j = 0; j <= 2 * half; ++j) {
      long double rim = 0;
      for (int k = -ring; k <= ring; ++k)
        rim = std::max({rim, height(i + k, j - ring), height(i + k, j + ring), height(i - ring, j + k),
                        height(i + ring, j + k)});
      const bool is_summit = height(i, j) > rim + step / 2;
      const auto is_as_high = [&](const Circle& circle) {
        const Point apart = circle.center - place(i, j);
        return circle.radius >= height(i, j) - scene.tolerance(circle.radius) &&
               (!is_summit || std::max(std::abs(apart.x), std::abs(apart.y)) <= ring * step);
      };
      ASSERT_TRUE(height(i, j) < 1e-9 || std::ranges::any_of(all.circles, is_as_high)) << i << " " << j;
    }
  }
}

using testing::ElementsAre;

TEST(Arcs, GiveClosedForms) {
  const auto largest = [](const std::vector<Wall>& walls, const std::vector<Point>& inside) {
    return described(exact_plane(walls).largest(inside, {.all = true}));
  };
  const Wall top{{5, 0}, Point{0, 5}, {-5, 0}};
  EXPECT_THAT(largest({top, {{-5, 0}, {}, {5, 0}}}, {{0.5, 2}}), ElementsAre("0 2.5 2.5 1")) << "a half disk";
  EXPECT_THAT(largest({{{5, 0}, Point{-5, 0}, {5, 0}}}, {{1, 2}}), ElementsAre("0 0 5 1"))
      << "a whole circle";
  EXPECT_THAT(largest({{{0, -4}, Point{2, 0}, {0, 4}}, {{0, 4}, Point{-2, 0}, {0, -4}}}, {{0, 1}}),
              ElementsAre("0 0 2 1"))
      << "a lens";
  EXPECT_THAT(largest({{{5, 0}, Point{-5, 0}, {5, 0}}, {{1, 0}, {}, {1, 0}}}, {{-1, 1}}),
              ElementsAre("-2 0 3 1"))
      << "a point in a circle";
  EXPECT_THAT(
      largest({top, {{-5, 0}, {}, {-5, -8}}, {{-5, -8}, Point{0, -13}, {5, -8}}, {{5, -8}, {}, {5, 0}}},
              {{0, -4}}),
      ElementsAre("0 -8 5 1'", "0 0 5 1'"))
      << "a stadium";
  // The circle between these three has its centre at 0, 0.
  EXPECT_THAT(
      largest(
          {{{0, 4}, Point{3, 1}, {6, 4}}, {{0, 4}, Point{-3, 1}, {-6, 4}}, {{-5, -7}, Point{0, -2}, {5, -7}}},
          {{0, 0.5}}),
      testing::Contains("0 0 2 1"));
}

TEST(Arcs, AClosedSlideHasAMaximum) {
  const std::vector<Wall> ring{{{5, 0}, Point{-5, 0}, {5, 0}}, {{1, 0}, Point{-1, 0}, {1, 0}}};
  EXPECT_THAT(described(exact_plane(ring).empty({.count = SIZE_MAX})),
              ElementsAre("-3 0 2 1'", "3 0 2 1'", "0 0 1 1"));
}

TEST(Arcs, ACircleOnTheRegionsOutlineMayTouchJustOneArc) {
  const std::vector<Wall> dome{{{5, 0}, Point{0, 5}, {-5, 0}}};
  const std::vector<Polygon> region{{rectangle(-1, 2, 1, 4)}};
  EXPECT_THAT(described(exact_plane(dome).empty({.count = SIZE_MAX, .center_within = region})),
              ElementsAre("0 2 3 "));
}

TEST(Arcs, AreTheSameInReverse) {
  Random random{1};
  for (unsigned i = 0; i < cases(2000); ++i) {
    const std::array points{random.anywhere(10), random.anywhere(10), random.anywhere(10)};
    const Path forth = path_of({{points.begin(), points.end()}, {1}});
    Path back = path_of({{points.rbegin(), points.rend()}, {1}});
    std::ranges::reverse(back.points);
    std::ranges::reverse(back.bends);
    for (Bend& bend : back.bends) bend = bend.reversed();
    ASSERT_TRUE(forth.points == back.points && forth.bends == back.bends) << i;
  }
}

TEST(Arcs, LargestCirclesSeparateAndAreNoSmallerThanAmongDrawnArcs) {
  std::size_t circles = 0;
  for_each_scene(300, [&](const Scene& scene, const Plane& plane) {
    const Solution all = plane.largest(scene.inside, {.all = true, .margin = scene.margin});
    for (const Circle& circle : all.circles) {
      scene.expect_empty_and_touching(circle);
      EXPECT_LE(scene.furthest(circle.center), circle.radius + scene.tolerance(circle.radius));
      scene.expect_local_maximum(
          circle, [&](const Point& center, long double radius) { return scene.furthest(center) <= radius; });
    }
    circles += all.circles.size();
    const Solution best = plane.largest(scene.inside, {.margin = scene.margin});
    ASSERT_EQ(best.status, all.status);
    if (best.status == Status::ok) {
      EXPECT_EQ(best.circles.front().radius, all.circles.front().radius);
    }
    // A point on an arc may lie just behind its drawing.
    if (distance_to(scene.walls, scene.inside.front()) < 1e-3) return;
    const Solution drawn = drawn_plane(plane).largest(scene.inside, {.all = true, .margin = scene.margin});
    if (drawn.status != Status::not_separable) {
      EXPECT_TRUE(all.status == drawn.status || all.status == Status::unbounded);
    }
    expect_no_maximum_missing(all, drawn, scene);
  });
  EXPECT_GT(circles, 150);
}

TEST(Arcs, SmallestAndCappedCirclesSeparateJustWhereLargestOnesDo) {
  for_each_scene(600, [&](const Scene& scene, const Plane& plane) {
    const Solution largest = plane.largest(scene.inside, {.margin = scene.margin});
    const Solution smallest = plane.smallest(scene.inside, {.margin = scene.margin});
    if (largest.status != Status::not_separable) {
      ASSERT_EQ(smallest.status, Status::ok);
    }
    for (const Solution& solution :
         {smallest, plane.largest(scene.inside, {.margin = scene.margin, .max_radius = 6})}) {
      for (const Circle& circle : solution.circles) {
        EXPECT_GE(distance_to(scene.walls, circle.center), circle.radius - scene.tolerance(circle.radius));
        EXPECT_LE(scene.furthest(circle.center), circle.radius + scene.tolerance(circle.radius));
        scene.expect_true_contacts(circle);
      }
    }
  });
}

TEST(Arcs, EmptyCirclesAreThoseAmongDrawnArcs) {
  for_each_scene(12, [&](const Scene& scene, const Plane& plane) {
    const EmptyOptions options{.count = SIZE_MAX, .center_within = square_round(scene.origin)};
    expect_no_maximum_missing(plane.empty(options), drawn_plane(plane).empty(options), scene);
  });
}

TEST(Arcs, TheFloodAndTheSearchOverBoxesFindTheSameLocalMaxima) {
  for_each_scene(100, [&](const Scene& scene, const Plane& plane) {
    const Solution all = plane.empty({.count = SIZE_MAX, .center_within = square_round(scene.origin)});
    for (const Circle& circle : all.circles) {
      scene.expect_empty_and_touching(circle);
      scene.expect_local_maximum(circle, [&](const Point& center, long double /*radius*/) {
        return std::max(std::abs(center.x - scene.origin.x), std::abs(center.y - scene.origin.y)) <= 15;
      });
    }
    expect_every_summit_found(all, scene);
    for (const std::size_t count : {1, 4}) {
      std::vector<std::string> first = described(all);
      first.resize(std::min(count, first.size()));
      EXPECT_EQ(described(plane.empty({.count = count, .center_within = square_round(scene.origin)})), first);
    }
  });
}

TEST(Arcs, TurningMirroringAndReversingChangeNoRadius) {
  const auto radii = [](const Solution& solution) {
    std::vector<double> radii;
    std::ranges::transform(solution.circles, std::back_inserter(radii), &Circle::radius);
    return std::pair{solution.status, radii};
  };
  for_each_scene(400, [&](const Scene& scene, const Plane& plane) {
    const auto mirrored = [](const Point& point) { return Point{-point.y, -point.x}; };
    std::vector<Wall> walls;
    for (const Wall& wall : scene.walls)
      walls.push_back({mirrored(wall.end), wall.middle ? std::optional{mirrored(*wall.middle)} : std::nullopt,
                       mirrored(wall.start), wall.clearance});
    std::ranges::reverse(walls);
    std::vector<Point> inside;
    std::ranges::transform(scene.inside, std::back_inserter(inside), mirrored);
    const Plane other = exact_plane(walls);
    const Options options{.all = true, .margin = scene.margin};
    EXPECT_EQ(radii(plane.largest(scene.inside, options)), radii(other.largest(inside, options)));
    EXPECT_EQ(radii(plane.smallest(scene.inside, options)), radii(other.smallest(inside, options)));
    if (scene.origin.x > 0) return;  // Faces as narrow as the spacing of doubles there are entered by chance.
    const auto visible = [&](Solution solution) {
      std::erase_if(solution.circles, [](const Circle& circle) { return circle.radius < 1e-9; });
      return radii(solution).second;
    };
    const EmptyOptions every{.count = SIZE_MAX, .center_within = square_round({})};
    EXPECT_EQ(visible(plane.empty(every)), visible(other.empty(every)));
  });
}

TEST(Arcs, CurvedPolygonsHoldWhatTheirDrawingsDo) {
  Random random{3};
  for (unsigned i = 0; i < cases(100); ++i) {
    Curve ring{{random.on_grid(3)}};
    for (int arcs = random.whole(1, 3); arcs > 0; --arcs)
      ring.append(std::array{ring.points.back(), random.on_grid(3), random.on_grid(3)}, true);
    ring.points.push_back(ring.points.front());
    const std::array polygons{paths_of({&ring, 1})};
    const Area exact{{}, std::array{Area::CurvedPart{polygons[0]}}};
    const Shape shape = drawn({.polygons = {{ring}}});
    const Area straight{shape.polygons};
    const SegmentSet edges{with_edges({}, shape.polygons, 0, 0)};
    for (int j = 0; j < 100; ++j) {
      const Point point{random.whole(-8, 8) / 2.0, random.whole(-8, 8) / 2.0};
      if (nearest_range({&edges}, point).lower < 0.01) continue;
      ASSERT_EQ(exact.feature_at(dot_at(point)), straight.feature_at(dot_at(point)))
          << i << ": " << point.x << " " << point.y;
    }
    const Solution inscribed = inscribed_in_plane(polygons, nullptr, {});
    const Solution among_chords = inscribed_in_plane(shape.polygons, nullptr, {});
    const auto radius = [](const Solution& found) {
      return found.circles.empty() ? 0 : found.circles[0].radius;
    };
    ASSERT_NEAR(radius(inscribed), radius(among_chords), 1e-3) << i;
    ASSERT_EQ(radius(inscribed), radius(inscribed_in_plane(polygons, nullptr, {.all = true}))) << i;
  }
}

TEST(Arcs, CellsAreThoseAmongAllArcsDrawn) {
  for_each_scene(40, [&](const Scene& scene, const Plane& plane) {
    const auto outline = [&](const Plane& among) {
      const CellSolution found = among.cell(scene.inside, {.outline_if_unbounded = false});
      std::vector<std::pair<double, double>> corners;
      for (const CellPiece& piece : found.cell ? found.cell->shell : std::vector<CellPiece>{})
        corners.emplace_back(piece.a.x, piece.a.y);
      std::ranges::sort(corners);
      return std::pair{found.status, corners};
    };
    EXPECT_EQ(outline(plane), outline(drawn_plane(plane)));
  });
}

}  // namespace
}  // namespace sepcircle::test::arcs
