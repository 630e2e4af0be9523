// Whole circles as obstacles and as features, end to end.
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

  /// Writes seeded circles, lines and points. `drawn.csv` has the same obstacles, with a point of each circle
  /// added to its feature, so that it is drawn like any arc.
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
      drawn +=
          fmt::format("1,\"GEOMETRYCOLLECTION ({}, POINT ({} {}))\"\n", circle, center.x - radius, center.y);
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
        "empty tanks.csv out.gpkg --solid --center-within box.csv"}) {
    write("box.csv", "n,WKT\n1,\"POLYGON ((-1 -1, 1 -1, 1 1, -1 1, -1 -1))\"\n");
    succeeds(fmt::format("sepcircle {} --overwrite", job));
    EXPECT_THAT(rows("out.gpkg", "center_x center_y radius contacts"), ElementsAre("0|0|2|3")) << job;
  }
  succeeds("sepcircle largest origin.csv tanks.csv clear.gpkg --clearance 0.5");
  EXPECT_EQ(number("clear.gpkg", "radius"), 1.5);
}

TEST_F(WholeCircles, ThatTheCommandWroteComeBackExactly) {
  succeeds("sepcircle enclosing tanks.csv again.gpkg\nsepcircle largest origin.csv again.gpkg out.gpkg");
  EXPECT_THAT(rows("again.gpkg", "center_x center_y radius"), ElementsAre("3|4|3", "-3|4|3", "0|-7|5"));
  EXPECT_EQ(number("out.gpkg", "radius"), 2);
}

TEST_F(WholeCircles, AreExactFeatures) {
  write("pond.csv", "n,WKT\n" + disk_row({3, 3}, 1.25) + disk_row({3, 3}, 3) + disk_row({3, 3}, 3.0000001));
  succeeds(
      "sepcircle largest pond.csv fence.csv largest.gpkg\nsepcircle smallest pond.csv fence.csv "
      "smallest.gpkg\n"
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

TEST_F(WholeCircles, GiveTheCellsThatDrawnOnesDo) {
  for (unsigned seed = 0; seed < cases(4); ++seed) {
    write_scene(seed);
    for (const char* options : {"--threads 1", "--pieces"}) {
      solve_both("cell", options);
      EXPECT_EQ(rows("whole.gpkg", "status blocker_id cell_id wkt", "cells"),
                rows("drawn.gpkg", "status blocker_id cell_id wkt", "cells"))
          << seed;
    }
  }
}

}  // namespace
}  // namespace sepcircle::test
