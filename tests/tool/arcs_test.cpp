// Arcs and whole circles as obstacles and as features, end to end.
#include <numbers>

#include "support/programs.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

std::string circle_ring(const Point& center, double radius) {
  return fmt::format("CIRCULARSTRING ({1} {0}, {2} {0}, {1} {0})", center.y, center.x - radius,
                     center.x + radius);
}

std::string disk_row(const Point& center, double radius) {
  return fmt::format("1,\"CURVEPOLYGON ({})\"\n", circle_ring(center, radius));
}

class WholeCircles : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    // The circle between these has its centre at 0, 0 and a radius of 2.
    write("tanks.csv", "n,WKT\n" + disk_row({3, 4}, 3) + disk_row({-3, 4}, 3) + disk_row({0, -7}, 5));
    write("origin.csv", "n,WKT\n1,POINT (0 0.5)\n");
  }

  /// Writes seeded circles, lines and points. `drawn.csv` has the same obstacles, with the circles as
  /// polygons.
  void write_scene(unsigned seed) const {
    Random random{seed};
    std::string whole = "n,WKT\n";
    std::string drawn = whole;
    for (int i = 0; i < 14; ++i) {
      const Point center = random.anywhere(50);
      const double radius = random.real(1, i < 2 ? 60 : 14);
      const std::string ring = circle_ring(center, radius);
      const std::string circle = i % 4 == 3 ? ring : "CURVEPOLYGON (" + ring + ")";
      whole += fmt::format("1,\"{}\"\n", circle);
      std::string corners = fmt::format("{} {}", center.x + radius, center.y);
      for (int step = 719; step >= 0; --step) {
        const double angle = step * std::numbers::pi / 360;
        corners +=
            fmt::format(", {} {}", center.x + radius * std::cos(angle), center.y + radius * std::sin(angle));
      }
      drawn += i % 4 == 3 ? fmt::format("1,\"LINESTRING ({})\"\n", corners)
                          : fmt::format("1,\"POLYGON (({}))\"\n", corners);
    }
    std::string lines;
    for (int i = 0; i < 5; ++i) {
      const auto [a, b] = std::pair{random.anywhere(70), random.anywhere(70)};
      lines += fmt::format("1,\"LINESTRING ({} {}, {} {})\"\n", a.x, a.y, b.x, b.y);
    }
    std::string inside = "n,WKT\n";
    for (int i = 0; i < 60; ++i) {
      const auto [point, step] = std::pair{random.anywhere(70), random.anywhere(i % 2 == 0 ? 0 : 2)};
      inside += fmt::format("1,\"MULTIPOINT ({} {}, {} {})\"\n", point.x, point.y, point.x + step.x,
                            point.y + step.y);
    }
    write("whole.csv", whole + lines);
    write("drawn.csv", drawn + lines);
    write("inside.csv", inside);
  }

  void solve_both(const std::string& command, const std::string& options) const {
    succeeds(fmt::format(
        "for way in whole drawn; do sepcircle {} inside.csv $way.csv $way.gpkg --overwrite {}; done", command,
        options));
  }
};

TEST_F(WholeCircles, AreExactObstacles) {
  for (const char* job :
       {"largest origin.csv tanks.csv out.gpkg", "largest origin.csv tanks.csv out.gpkg --solid",
        "largest origin.csv tanks.csv out.gpkg --solid --disjoint",
        "largest origin.csv tanks.csv out.gpkg --disjoint",
        "empty tanks.csv out.gpkg --center-within box.csv",
        "empty tanks.csv out.gpkg --solid --center-within box.csv"}) {
    write("box.csv", "n,WKT\n1,\"POLYGON ((-1 -1, 1 -1, 1 1, -1 1, -1 -1))\"\n");
    succeeds(fmt::format("sepcircle {} --overwrite", job));
    EXPECT_THAT(rows("out.gpkg", "center_x center_y radius contacts"), ElementsAre("0|0|2|3")) << job;
  }
  succeeds("sepcircle largest origin.csv tanks.csv clear.gpkg --clearance 0.5");
  EXPECT_EQ(number("clear.gpkg", "radius"), 1.5);
}

TEST_F(WholeCircles, ThatTheCommandWroteComeBackExactly) {
  succeeds(
      "sepcircle enclosing tanks.csv again.gpkg --geometry circle\nsepcircle largest origin.csv again.gpkg "
      "out.gpkg");
  EXPECT_THAT(rows("again.gpkg", "center_x center_y radius"), ElementsAre("3|4|3", "-3|4|3", "0|-7|5"));
  EXPECT_EQ(number("out.gpkg", "radius"), 2);
}

TEST_F(WholeCircles, AreExactFeatures) {
  write("pond.csv", "n,WKT\n" + disk_row({3, 3}, 1.25) + disk_row({3, 3}, 3) + disk_row({3, 3}, 3.0000001));
  succeeds(
      "sepcircle largest pond.csv fence.csv largest.gpkg --geometry circle\nsepcircle smallest pond.csv "
      "fence.csv "
      "smallest.gpkg --geometry circle\n"
      "sepcircle enclosing pond.csv enclosing.gpkg --margin 1");
  EXPECT_THAT(rows("largest.gpkg", "radius"), ElementsAre("3", "3", "-"));
  EXPECT_THAT(rows("smallest.gpkg", "radius"), ElementsAre("1.25", "3", "-"));
  EXPECT_EQ(number("enclosing.gpkg", "radius"), 2.25);
}

TEST_F(WholeCircles, APolygonThatIsWrittenStillHoldsTheCircle) {
  write("pond.csv", "n,WKT\n" + disk_row({1.5, 1.5}, 1));
  succeeds("sepcircle largest pond.csv fence.csv out.gpkg --geometry polygon");
  const GDALDatasetUniquePtr dataset = open("out.gpkg");
  const OGRFeatureUniquePtr feature{dataset->GetLayer(0)->GetNextFeature()};
  for (int step = 0; step < 3000; ++step) {
    const OGRPoint point{1.5 + std::cos(step * 0.0021), 1.5 + std::sin(step * 0.0021)};
    ASSERT_TRUE(feature->GetGeometryRef()->Intersects(&point)) << step;
  }
}

TEST_F(WholeCircles, OtherClosedCurvesAreNotTakenForOne) {
  // These are a lens, and a half circle that is run along twice.
  write("curves.csv",
        "n,WKT\n1,\"CURVEPOLYGON (CIRCULARSTRING (-4 0, 0 4, 4 0, 0 -1, -4 0))\"\n"
        "2,\"CIRCULARSTRING (16 0, 20 4, 24 0, 20 4, 16 0)\"\n");
  write("below.csv", "n,WKT\n1,POINT (0 -3)\n2,POINT (20 -1)\n");
  succeeds("sepcircle largest below.csv curves.csv out.gpkg --solid");
  EXPECT_THAT(rows("out.gpkg", "status"), ElementsAre("unbounded", "unbounded"));
}

TEST_F(WholeCircles, GiveTheCirclesThatDrawnOnesDo) {
  write("box.csv", "n,WKT\n1,\"POLYGON ((-60 -60, 60 -60, 60 60, -60 60, -60 -60))\"\n");
  std::size_t compared = 0;
  for (unsigned seed = 0; seed < cases(3); ++seed) {
    write_scene(seed);
    for (const auto& [command, options] : {std::pair{"largest", ""},
                                           {"largest", "--solid"},
                                           {"smallest", "--margin 0.5"},
                                           {"largest", "--within box.csv --clearance 0.5 --max-radius 20"}}) {
      SCOPED_TRACE(fmt::format("seed {}: {} {}", seed, command, options));
      solve_both(command, options);
      ASSERT_EQ(rows("whole.gpkg", "status"), rows("drawn.gpkg", "status"));
      const std::vector<std::string> drawn = rows("drawn.gpkg", "radius");
      for (std::size_t row = 0; const std::string& whole : rows("whole.gpkg", "radius")) {
        // Close contacts magnify the drawing's error, more so in a large circle.
        if (const std::string& other = drawn.at(row++); whole != "-" && std::stod(whole) < 100) {
          EXPECT_NEAR(std::stod(whole), std::stod(other), 5e-3 * (1 + std::stod(other)));
          ++compared;
        }
      }
    }
  }
  EXPECT_GT(compared, 200);
}

// Each tank has 720 slivers when it is drawn, and none as a plain polygon.
TEST_F(WholeCircles, LeaveNoGapsBetweenTheirChordsAndTangents) {
  write("field.csv", "n,WKT\n1,\"POLYGON ((-20 -21, 23 -20, 20 22, -24 20, -20 -21))\"\n");
  succeeds("ogr2ogr plain.csv tanks.csv -nlt CONVERT_TO_LINEAR -lco GEOMETRY=AS_WKT -select n");
  for (const char* layer : {"tanks", "plain", "field"}) {
    succeeds(fmt::format("ogr2ogr {0}32631.gpkg {0}.csv -a_srs EPSG:32631 -select n", layer));
    succeeds(fmt::format("ogr2ogr {0}4326.gpkg {0}32631.gpkg -t_srs EPSG:4326", layer));
  }
  for (const char* job : {"empty {}4326.gpkg", "inscribed field4326.gpkg --add-obstacles {}4326.gpkg",
                          "inscribed field32631.gpkg --add-obstacles {}4326.gpkg"}) {
    for (const char* sides : {"--solid", "--outlines"}) {
      for (const char* layer : {"tanks", "plain"})
        succeeds(fmt::format("sepcircle {} {}.gpkg --all {} --overwrite",
                             fmt::format(fmt::runtime(job), layer), layer, sides));
      EXPECT_EQ(rows("tanks.gpkg", "status"), rows("plain.gpkg", "status")) << job << ' ' << sides;
    }
  }
}

TEST_F(WholeCircles, GiveTheCellsThatDrawnOnesDo) {
  for (unsigned seed = 0; seed < cases(4); ++seed) {
    write_scene(seed);
    for (const char* options : {"--threads 1", "--pieces"}) {
      solve_both("cell", options);
      EXPECT_EQ(rows("whole.gpkg", "status cell_id", "cells"), rows("drawn.gpkg", "status cell_id", "cells"))
          << seed;
    }
  }
}

TEST_F(WholeCircles, CountInTheHullThatEmptyCirclesStayIn) {
  write("two.csv", "n,WKT\n" + disk_row({-5, 0}, 3) + disk_row({5, 0}, 3));
  succeeds(
      "sepcircle empty two.csv solid.gpkg --solid --all\nsepcircle empty two.csv outlines.gpkg --outlines "
      "--all");
  const auto at_the_hull = testing::StartsWith("2.8309518948");  // It is the root of 34, less 3.
  EXPECT_THAT(rows("solid.gpkg", "radius"), ElementsAre(at_the_hull, at_the_hull));
  EXPECT_THAT(rows("outlines.gpkg", "radius"), ElementsAre("3", "3", at_the_hull, at_the_hull));
}

class TrueArcs : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    write("dome.csv",
          "n,WKT\n1,\"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (5 0, 3 4, -5 0), (-5 0, 5 0)))\"\n");
    write("spot.csv", "n,WKT\n1,POINT (0.5 2)\n");
  }
};

TEST_F(TrueArcs, AreExactForEveryCommandThatFindsCircles) {
  for (const char* job :
       {"largest spot.csv dome.csv", "largest spot.csv dome.csv --all",
        "largest spot.csv dome.csv --disjoint", "inscribed dome.csv", "inscribed dome.csv --all",
        "empty dome.csv --outlines", "empty dome.csv --outlines --all"}) {
    succeeds(fmt::format("sepcircle {} out.gpkg --overwrite --contacts", job));
    EXPECT_THAT(rows("out.gpkg", "center_x center_y radius contacts config"), ElementsAre("0|2.5|2.5|2|1"))
        << job;
    EXPECT_THAT(rows("out.gpkg", "wkt", "contacts"),
                testing::UnorderedElementsAre("POINT (0 5)", "POINT (0 0)"))
        << job;
  }
  succeeds("sepcircle inscribed dome.csv out.gpkg --overwrite --clearance 1");
  EXPECT_EQ(number("out.gpkg", "radius"), 1.5);
}

TEST_F(TrueArcs, BoundASolid) {
  write("spots.csv", "n,WKT\n1,POINT (0 4.999999)\n2,POINT (0 5.000001)\n3,POINT (3 4)\n");
  succeeds("sepcircle largest spots.csv dome.csv out.gpkg --solid");
  EXPECT_THAT(rows("out.gpkg", "status"), ElementsAre("not_separable", "unbounded", "unbounded"));
}

TEST_F(TrueArcs, AreDrawnWhereTheyCannotBeExact) {
  succeeds("sepcircle largest spot.csv dome.csv out.gpkg --engine voronoi");
  EXPECT_THAT(number("out.gpkg", "radius"), testing::AllOf(testing::Le(2.5), testing::Gt(2.5 - 5e-5)));
  write("field.csv", "n,WKT\n1,\"POLYGON ((-5 0, 5 0, 5 5, -5 5, -5 0))\"\n");
  succeeds("sepcircle pack field.csv packed.gpkg --min-radius 2.4 --add-obstacles dome.csv --outlines");
  EXPECT_THAT(number("packed.gpkg", "radius"), testing::AllOf(testing::Le(2.5), testing::Gt(2.5 - 5e-5)));
}

}  // namespace
}  // namespace sepcircle::test
