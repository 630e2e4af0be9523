// Each bound that the globe's search relies on, against geodesics measured afresh.
#include "globe/globe.h"
#include "globe/search/sieve/sieve.h"
#include "globe/search/sieve/squares.h"
#include "support/geodesics.h"
#include "support/random_problems.h"

namespace sepcircle::globe {
namespace {

using test::cases;
using test::Random;

/// WGS 84, and the flattest shape that is allowed.
class GlobeBounds : public testing::TestWithParam<double> {
 protected:
  double length_between(double least, double most) {
    return least * std::pow(most / least, random.real(0, 1));
  }
  /// Half of the time, within a factor of ten of the most, where the bounds are tightest.
  double length_up_to(double most) { return length_between(random.whole(0, 1) == 0 ? 1 : most / 10, most); }
  Point anywhere() { return {random.real(-180, 180), random.real(-90, 90)}; }
  Point away_from(const Point& location, double distance) {
    return earth.travel(location, random.real(0, 360), distance);
  }

  Geodesic geodesic_near(const Point& location, double distance) {
    const Point start = away_from(location, distance);
    return {
        earth.locate(start),
        earth.locate(random.whole(0, 3) == 0 ? start : away_from(start, length_up_to(Geodesic::longest)))};
  }

  Patch any_patch() {
    const double half_length = length_up_to(Patch::max_radius * earth.polar_radius() / 1.42);
    return {anywhere(), random.real(0, 360), half_length, half_length * length_between(1e-3, 1)};
  }

  /// Corners first, as bounds fail there first.
  Vector2 offset_in(const Patch& patch, std::size_t index) {
    if (index < 4) return patch.corners()[index];
    return {patch.half_length * random.real(-1, 1), patch.half_width * random.real(-1, 1)};
  }

  [[nodiscard]] Point location_of(const Viewpoint& view, const Vector2& offset) const {
    return earth.travel(view.location.degrees, view.azimuth_of(offset), length(offset));
  }

  [[nodiscard]] double distance_to(const Geodesic& geodesic, const Point& location) const {
    return exact_closest_point(earth, {earth, location}, geodesic).distance;
  }

  Earth earth{{6378137, GetParam()}};
  Random random{1};
  double roundoff = 4 * earth.roundoff();
};

TEST(GlobeSights, ExactOnesAreTheReferencesDistances) {
  const Earth earth{{}};
  for (unsigned seed = 0; seed < cases(5000); ++seed) {
    Random random{seed};
    const Point location{random.real(-180, 180), random.real(-90, 90)};
    const Point a =
        earth.travel(location, random.real(0, 360), 1.2e7 / std::pow(1e9, std::pow(random.real(0, 1), 2)));
    const Point b = earth.travel(a, random.real(0, 360), std::pow(1e6, random.real(0, 1)));
    const geodesy::Walls wall{std::array{Segment{a, b}}};
    ASSERT_NEAR(exact_closest_point(earth, {earth, location}, {earth.locate(a), earth.locate(b)}).distance,
                wall.nearest(location).at(0).length, 1e-7)
        << seed;
  }
}

TEST_P(GlobeBounds, ShortcutsAgreeWithGeographicLib) {
  using GeographicLib::Math;
  for (unsigned round = 0; round < cases(20000); ++round) {
    const Point from{random.real(-180, 180),
                     round % 4 == 0 ? 90 - length_between(1e-6, 1) : random.real(-90, 90)};
    const double azimuth = random.real(-400, 400);
    const double distance = length_between(1e-3, 60);
    Point want;
    double wanted_arrival = 0;
    earth.geodesic().Direct(from.y, from.x, azimuth, distance, want.y, want.x, wanted_arrival);
    double arrival = 0;
    ASSERT_LT(earth.distance(earth.travel(from, azimuth, distance, &arrival), want), earth.roundoff())
        << round;
    // Near a pole, the rounding of a place turns its meridian.
    ASSERT_LT(std::abs(Math::AngDiff(arrival, wanted_arrival)) * Math::cosd(from.y), 1e-12) << round;
    ASSERT_LT(earth.distance(earth.from_sphere(earth.to_sphere(from)), from), earth.roundoff()) << round;
  }
}

TEST_P(GlobeBounds, RoughSightsKeepWithinTheirErrors) {
  for (unsigned round = 0; round < cases(20000); ++round) {
    const Viewpoint view{earth, anywhere()};
    const Geodesic geodesic = geodesic_near(view.location.degrees, length_up_to(1.9e7));
    const ClosestPoint rough = rough_closest_point(earth, view, geodesic);
    const ClosestPoint exact = exact_closest_point(earth, view, geodesic);
    ASSERT_NEAR(rough.distance, exact.distance, rough.error + roundoff) << round;
    ASSERT_NEAR(exact_closest_point(earth, view, geodesic, &rough).distance, exact.distance, roundoff)
        << round;
    ASSERT_LE(distance_to(geodesic, earth.under(rough.foot)), rough.error + roundoff) << round;
    // Close beside a geodesic, the foot's own error turns the way to it.
    const double slack =
        (rough.error + roundoff) / exact.distance + (geodesic.is_point() ? 0 : roundoff / geodesic.chord());
    ASSERT_LE(length(rough.direction - exact.direction), rough.angle_error + slack) << round;
  }
}

TEST_P(GlobeBounds, ChordsNeverRuleOutAnArcAtItsOwnDistance) {
  for (unsigned round = 0; round < cases(20000); ++round) {
    const Location location = earth.locate(anywhere());
    const Geodesic geodesic = geodesic_near(location.degrees, length_up_to(2e7));
    ASSERT_LE(geodesic.min_chord_to(earth, location.position),
              earth.max_chord(distance_to(geodesic, location.degrees)))
        << round;
  }
}

TEST_P(GlobeBounds, BoxesAreNoNearerThanTheirFloor) {
  for (unsigned round = 0; round < cases(20000); ++round) {
    const Viewpoint view{earth, anywhere()};
    const Geodesic known = geodesic_near(view.location.degrees, length_up_to(1.9e7));
    const Geodesic other = geodesic_near(known.a.degrees, length_up_to(7e5));
    BoxDistance box_distance{earth, view};
    box_distance.tighten_near(closest_point(earth, view, known, {round % 2 == 0 ? infinity : 0}));
    ASSERT_LE(box_distance.to(other.bounds(earth)), distance_to(other, view.location.degrees) + roundoff)
        << round;
  }
}

TEST_P(GlobeBounds, APatchRoundAPartHoldsIt) {
  for (unsigned round = 0; round < cases(10000); ++round) {
    const Patch patch = any_patch();
    const Viewpoint view{earth, patch.middle, patch.azimuth};
    std::array corners{offset_in(patch, random.whole(0, 7)), offset_in(patch, random.whole(0, 7)),
                       offset_in(patch, 4)};
    const Convex part = hull_of(corners);
    const Patch smaller = patch.round(earth, part);
    const Viewpoint from{earth, smaller.middle, smaller.azimuth};
    for (std::size_t i = 0; i < 2 * part.size(); ++i) {
      const Vector2 offset = (part[i / 2] + part[(i + 1) / 2 % part.size()]) * 0.5;
      const InverseSolution way = earth.inverse(smaller.middle, location_of(view, offset));
      const Vector2 there = from.heading(way.departure) * way.distance;
      ASSERT_LE(std::abs(there.x), smaller.half_length + roundoff) << round;
      ASSERT_LE(std::abs(there.y), smaller.half_width + roundoff) << round;
    }
  }
}

TEST_P(GlobeBounds, PatchesCoverTheirReach) {
  for (unsigned round = 0; round < cases(2000); ++round) {
    const Point middle = anywhere();
    const double reach = length_up_to(1.1e7);
    const Point location = away_from(middle, reach * std::min(random.real(0, 1.5), 1.0));
    ASSERT_TRUE(std::ranges::any_of(patches_over(earth, middle, reach), [&](const Patch& patch) {
      const InverseSolution way = earth.inverse(patch.middle, location);
      const Vector2 offset =
          Viewpoint{earth, patch.middle, patch.azimuth}.heading(way.departure) * way.distance;
      return std::abs(offset.x) <= patch.half_length && std::abs(offset.y) <= patch.half_width;
    })) << round;
  }
}

TEST_P(GlobeBounds, DistancesKeepBetweenTheirLinearBounds) {
  for (unsigned round = 0; round < cases(8000); ++round) {
    const Patch patch = any_patch();
    const Viewpoint view{earth, patch.middle, patch.azimuth};
    const Geodesic one = geodesic_near(patch.middle, length_up_to(1.4e7));
    const Geodesic other = geodesic_near(one.a.degrees, length_up_to(5e6));
    const Accuracy accuracy{round % 2 == 0 ? infinity : 0};
    const SiteBounds first{earth, patch, one, closest_point(earth, view, one, accuracy)};
    const SiteBounds second{earth, patch, other, closest_point(earth, view, other, accuracy)};
    const ClosestPoint to_end = exact_closest_point(earth, view, Geodesic::point(one.a));
    const double change =
        change_of_difference(earth, patch, to_end, length(other.a.position - one.a.position));
    const auto difference_at = [&](const Point& location) {
      return earth.distance(location, one.a.degrees) - earth.distance(location, other.a.degrees);
    };
    for (std::size_t i = 0; i < 6; ++i) {
      const Vector2 offset = offset_in(patch, i);
      const Point location = location_of(view, offset);
      const double distance = distance_to(one, location);
      ASSERT_LE(distance, first.upper().at(offset) + roundoff) << round;
      ASSERT_GE(distance, first.lower().at(offset) - roundoff) << round;
      ASSERT_LE(distance - distance_to(other, location),
                excess(earth, patch, first, second).at(offset) + 2 * roundoff)
          << round;
      ASSERT_NEAR(difference_at(location), difference_at(patch.middle), change + 2 * roundoff) << round;
    }
  }
}

TEST_P(GlobeBounds, ALeadKeepsNearItsTangent) {
  for (unsigned round = 0; round < cases(8000); ++round) {
    const Patch patch = any_patch();
    const Viewpoint view{earth, patch.middle, patch.azimuth};
    const Viewpoint pin{earth, away_from(patch.middle, length_up_to(1.2e7)), random.real(0, 360)};
    const Advance advance{earth, exact_closest_point(earth, view, Geodesic::point(pin.location)), pin.x,
                          patch.radius()};
    for (std::size_t i = 0; i < 6; ++i) {
      const Vector2 offset = offset_in(patch, i);
      const InverseSolution way = earth.inverse(pin.location.degrees, location_of(view, offset));
      ASSERT_NEAR(pin.heading(way.departure).x * way.distance, advance.tangent.at(offset),
                  advance.error + roundoff * (1 + patch.radius() /
                                                      length(pin.location.position - view.location.position)))
          << round;
    }
  }
}

TEST_P(GlobeBounds, ALocalChartIsTrueWithinItsLimits) {
  for (unsigned round = 0; round < cases(3000); ++round) {
    const Chart chart{earth, anywhere(), Chart::Extent::local};
    const double radius = Chart::max_radius * std::min(random.real(0, 2), 1.0);
    const Point flat_center = chart.project(away_from(chart.middle(), Chart::max_reach - radius));
    Solution solution{Status::ok, {{flat_center, radius, Configuration::none, {}}}, {}};
    chart.unproject(solution);
    const double angle = random.real(0, 7);
    const Point rim =
        chart.unproject({flat_center.x + radius * std::cos(angle), flat_center.y + radius * std::sin(angle)});
    ASSERT_NEAR(earth.distance(solution.circles[0].center, rim), solution.circles[0].radius, 1e-4) << round;

    const Point start = away_from(chart.middle(), Chart::max_reach);
    const Point end = away_from(start, Chart::max_step);
    const Point a = chart.project(start);
    const Point b = chart.project(end);
    ASSERT_LE(distance_to({earth.locate(start), earth.locate(end)},
                          chart.unproject({(a.x + b.x) / 2, (a.y + b.y) / 2})),
              3e-6)
        << round;
  }
}

TEST_P(GlobeBounds, GlancesKeepWithinTheirErrors) {
  for (unsigned round = 0; round < cases(20000); ++round) {
    const Point start = anywhere();
    const double heading = random.real(0, 360);
    const double size = round % 8 == 0 ? length_between(1e-6, 1) : length_up_to(Geodesic::longest);
    const GeodesicTree tree{earth, {{earth.locate(start), earth.locate(earth.travel(start, heading, size))}}};
    const std::vector<Element> elements = elements_of(earth, tree, std::array{0U});
    const bool is_edge = round % 3 != 0;
    const Element& element = is_edge ? elements.back() : elements.front();

    // A centre whose circle touches it, often from where it only just does, in a disk that only just holds
    // it.
    const double reach = length_up_to(DistanceBounder::max_reach * earth.polar_radius());
    const double radius = reach * length_between(1e-7, 0.5);
    const double distance = (reach - radius) * std::min(length_between(1e-4, 1e3), 1.0);
    double along = heading;
    const Point foot =
        is_edge ? earth.travel(start, heading, size * std::clamp(random.real(-1, 2), 0.0, 1.0), &along)
                : start;
    const double aside = is_edge || round % 2 == 0 ? 90 : random.real(90, 180);
    double onward = 0;
    const Point center = earth.travel(foot, along + aside * (2 * random.whole(0, 1) - 1), distance, &onward);
    const double step = radius * std::min(random.real(0, 2), 1.0);
    const double departure = random.real(0, 360);
    double arrival = 0;
    const Point middle = earth.travel(center, departure, step, &arrival);

    const DistanceBounder bounder{earth, {earth.locate(middle).position, radius}, reach};
    const auto towards = [&](double azimuth) {
      return bounder.flattened(Viewpoint{earth, middle, azimuth}.x);
    };
    const std::optional<DistanceBounds> found = bounder.at(element);
    ASSERT_TRUE(found) << round;
    const DistanceBounds seen = found.value_or(DistanceBounds{});
    const double tangent = seen.distance + step * dot(seen.direction, towards(arrival));
    ASSERT_GE(distance, tangent - seen.error) << round;
    const Vector2 direction = -towards(onward + arrival - departure);
    const double off = length(direction - seen.direction);
    ASSERT_LE(seen.is_crossed ? std::min(off, length(direction + seen.direction)) : off, seen.turn + 1e-9)
        << round;
    ASSERT_LE(distance, seen.is_crossed ? infinity : tangent + seen.error + seen.bend) << round;
    ASSERT_LE(
        distance_to(element.as_geodesic(), earth.travel(middle, departure, radius)),
        seen.distance - radius * dot(seen.direction, towards(departure)) + seen.error + seen.convex_term)
        << round;
  }
}

TEST_P(GlobeBounds, SquaresKeepWithinTheirDisks) {
  for (unsigned round = 0; round < cases(2000); ++round) {
    const Vector3 up = earth.up_at(earth.locate(anywhere()).position);
    const Vector3 side = unit(cross(up, earth.locate(anywhere()).position));
    Square square{up, {side, cross(up, side)}};
    for (int depth = random.whole(0, 30); depth > 0; --depth)
      square = square.quarters().at(random.whole(0, 3));
    const CenterDisk disk = square.disk(earth);
    const Square corner{square.middle + square.half_sides[0] - square.half_sides[1], {}};
    ASSERT_LE(earth.distance(earth.under(disk.middle), earth.under(corner.disk(earth).middle)), disk.radius)
        << round;
  }
}

INSTANTIATE_TEST_SUITE_P(, GlobeBounds, testing::Values(Ellipsoid{}.flattening, 1 / 150.0));

TEST(GlobeSearch, FailsRatherThanGiveAStatusThatItHasNotProven) {
  const Earth earth{{}};
  const GeodesicTree fence{earth, geodesics_of(earth, test::outline(test::rectangle(0, 0, 3, 2)))};
  Problem problem{earth, fence, earth.unbounded_radius()};
  problem.set_inside(std::array{earth.locate({0.5, 0.5})}, 0);
  const std::vector<Patch> patches = patches_over_earth(earth);
  EXPECT_TRUE(find_best(problem, Aim::largest, patches));
  problem.max_steps = 20;
  EXPECT_THROW(find_best(problem, Aim::largest, patches), std::runtime_error);
  EXPECT_THROW((std::ignore = MaximaSearch{problem, patches, SIZE_MAX, Slide::give_ends}.run().circles()),
               std::runtime_error);
}

TEST(ConformalSphere, LeadsBackToTheLatitudeThatGeographicLibGives) {
  using GeographicLib::Math;
  for (const double flattening : {0.0, Ellipsoid{}.flattening, 1 / 150.0}) {
    const Earth earth{{6378137, flattening}};
    for (int step = -900; step <= 900; ++step) {
      const Vector3 direction = earth.to_sphere(Point{33, step / 10.0});
      const double tangent = direction.z / std::max(std::hypot(direction.x, direction.y), 1e-30);
      // A nanometre is 1e-14 degrees.
      EXPECT_NEAR(earth.from_sphere(direction).y,
                  Math::atand(Math::tauf(tangent, std::sqrt(earth.eccentricity_squared()))), 3e-14);
    }
  }
}

}  // namespace
}  // namespace sepcircle::globe
