// `pack` and `--disjoint`, from the command line.
#include "support/exact_packing.h"
#include "support/real_data.h"

namespace sepcircle::test {
namespace {

class Packing : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    write("yard.csv", "id,WKT\n1,\"POLYGON ((0 0, 30 0, 30 10, 0 10, 0 0))\"\n");
    write("wells.csv",
          "name,right,since,WKT\na,2,2001-05-01,POINT (4 5)\nb,,1999-01-01,POINT (5 "
          "5)\nc,10,2000-01-01,POINT (8 5)\nd,1,,\n");
  }
};

TEST_F(Packing, ServesInInputOrderOrByPriorityAndKeepsTheRowsInOrder) {
  const std::string job = "sepcircle largest wells.csv yard.csv out.gpkg --overwrite --disjoint --contacts ";
  succeeds(job);
  EXPECT_THAT(rows("out.gpkg", "name status radius blocker_id", "circles"),
              ElementsAre("a|ok|5|-", "b|not_separable|-|1", "c|not_separable|-|1", "d|empty|-|-"));
  succeeds(job + "--priority right");
  EXPECT_THAT(rows("out.gpkg", "status blocker_id", "circles"),
              ElementsAre("not_separable|3", "not_separable|3", "ok|-", "empty|-"));
  succeeds(job + "--priority since --inside-where \"name <> 'a'\"");
  EXPECT_THAT(rows("out.gpkg", "name status", "circles"), ElementsAre("b|not_separable", "c|ok", "d|empty"));
  fails(job + "--priority name", "feature 1 of wells has 'a' in name, which is not a number or a date");
  fails(job + "--priority size", "has no field size");
}

TEST_F(Packing, AContactNamesTheFeatureWhoseCircleItTouches) {
  write("two.csv", "kind,rank,WKT\nx,1,POINT (4 5)\ny,2,POINT (13 5)\nx,3,POINT (3 5)\n");
  succeeds("sepcircle largest two.csv yard.csv out.gpkg --disjoint --spacing 2 --contacts");
  EXPECT_THAT(rows("out.gpkg", "center_x", "circles"), ElementsAre("5", "17", "-"));
  EXPECT_THAT(rows("out.gpkg", "circle_id source_id layer wkt", "contacts"),
              testing::Contains("2|1|two|POINT (12 5)"));
  succeeds(
      "sepcircle largest two.csv yard.csv groups.gpkg --disjoint --spacing 2 --group-by kind --priority "
      "rank");
  EXPECT_THAT(rows("groups.gpkg", "kind center_x"), ElementsAre("x|5", "y|17"));
}

TEST_F(Packing, ClosesWithTheCountOfEachSizeAndTheAreaCovered) {
  write("farm.csv",
        "n,WKT\n1,\"POLYGON ((0 0, 800 0, 800 400, 0 400, 0 0))\"\n2,\"POLYGON ((0 500, 200 500, 200 700, 0 "
        "700, 0 500))\"\n");
  const auto closing = [&](const char* options) {
    return succeeds(fmt::format("sepcircle pack farm.csv out.gpkg --overwrite {}", options));
  };
  EXPECT_EQ(closing("--sizes 200,100,250 --inside-crs EPSG:32632"),
            "2 ok (3 circles): 0 of radius 250 m, 2 of radius 200 m, 1 of radius 100 m; 28.3 ha covered, "
            "78.5% of 36.0 ha\n");
  EXPECT_EQ(closing("--min-radius 90 --max-radius 200 --inside-crs EPSG:2222"),
            "1 ok, 1 capped (3 circles): radii from 100 to 200 ft; 2.63 ha covered, 78.5% of 3.34 ha\n");
  EXPECT_EQ(closing("--radius 500"), "2 not_separable\n");
  // A square of 0.01 degrees on the equator is 1,113 m by 1,106 m.
  write("farm.csv", "n,WKT\n1,\"POLYGON ((0 0, 0.01 0, 0.01 0.01, 0 0.01, 0 0))\"\n");
  EXPECT_EQ(closing("--radius 500 --inside-crs EPSG:4326"),
            "1 ok: 1 of radius 500 m; 78.5 ha covered, 63.8% of 123 ha\n");
}

TEST_F(Packing, GivesEachCircleARowAndEveryPolygonOneAtLeast) {
  write("plots.csv",
        "name,WKT\nwide,\"POLYGON ((0 0, 30 0, 30 10, 0 10, 0 0))\"\nthin,\"POLYGON ((0 20, 9 20, 9 21, 0 "
        "20))\"\npost,POINT (1 1)\nnone,\n");
  EXPECT_EQ(succeeds("sepcircle pack plots.csv out.gpkg --radius 5"),
            "1 ok, 2 not_separable, 1 empty (3 circles): 3 of radius 5; 236 square units covered, 77.4% of "
            "304 square units\n");
  EXPECT_THAT(rows("out.gpkg", "inside_id name status rank center_x radius"),
              ElementsAre("1|wide|ok|1|5|5", "1|wide|ok|2|15|5", "1|wide|ok|3|25|5",
                          "2|thin|not_separable|-|-|-", "3|post|not_separable|-|-|-", "4|none|empty|-|-|-"));
  succeeds("sepcircle pack plots.csv mixed.gpkg --min-radius 1 --max-radius 5 --only-solved");
  EXPECT_THAT(rows("mixed.gpkg", "status radius"),
              ElementsAre("capped|5", "capped|5", "capped|5", "capped|1.25", "capped|1.25", "capped|1.25",
                          "capped|1.25"));
}

TEST_F(Packing, TakesObstaclesAndIsNoObstacleToItself) {
  write("barn.csv", "width,WKT\n1,\"POLYGON ((11 -9, 40 -9, 40 19, 11 19, 11 -9))\"\n");
  const auto count = [&](const std::string& options) {
    succeeds("sepcircle pack yard.csv out.gpkg --overwrite --only-solved --radius 5 " + options);
    return rows("out.gpkg", "rank").size();
  };
  EXPECT_EQ(count("--add-obstacles barn.csv"), 1U);
  EXPECT_EQ(count("--add-obstacles barn.csv --outlines"), 2U);
  EXPECT_EQ(count("--add-obstacles barn.csv --solid --clearance-field width"), 1U);
  EXPECT_EQ(count("--add-obstacles yard.csv --solid"), 3U);
  EXPECT_EQ(count("--spacing 1"), 2U);
  EXPECT_EQ(count("--clearance 0.1"), 0U);
}

TEST_F(Packing, RefusesWrongUsageAndTooManyCircles) {
  for (const auto& [options, cause] : std::vector<std::pair<std::string, std::string>>{
           {"pack yard.csv", "give --radius"},
           {"pack yard.csv --radius 0", "above 0"},
           {"pack yard.csv --radius 1 --min-radius 1", "not both"},
           {"pack yard.csv --radius 1 --max-radius 2", "goes with --min-radius"},
           {"pack examples/fields.geojson --min-radius 1km --max-radius 20", "at least --min-radius"},
           {"pack yard.csv --radius 1 --clearance-field id", "needs --add-obstacles"},
           {"largest wells.csv yard.csv --spacing 1", "needs --disjoint"},
           {"largest wells.csv yard.csv --priority right", "needs --disjoint"},
           {"largest wells.csv yard.csv --disjoint --all", "not both"},
           {"largest wells.csv yard.csv --disjoint --engine voronoi", "use --engine auto"}})
    fails(fmt::format("sepcircle {} out.gpkg", options), cause, 2);
  fails("sepcircle pack yard.csv out.gpkg --radius 0.001",
        "feature 1 of yard: about 87,000,000 circles would fit, and the limit is 2,000,000");
  fails(
      "(echo id,WKT; for _ in $(seq 30); do tail -1 yard.csv; done) > many.csv; sepcircle pack many.csv "
      "out.gpkg --radius 0.01",
      "about 26,000,000 circles would fit, and the limit is 20,000,000 in one run");
  EXPECT_FALSE(fs::exists(folder / "out.gpkg"));
}

TEST_F(Packing, DoesNotDependOnTheThreads) {
  succeeds(R"(ogr2ogr -t_srs EPSG:4326 degrees.gpkg examples/fields.geojson
    for fields in examples/fields.geojson degrees.gpkg; do
      for threads in 1 5; do
        sepcircle pack $fields $threads.csv --overwrite --threads $threads --min-radius 20 --max-radius 70 --add-obstacles examples/buildings.geojson
      done
      cmp 1.csv 5.csv
    done)");
  EXPECT_GT(rows("1.csv", "rank").size(), 60U);
}

TEST_F(Packing, PlotsALegendAScaleAndEachCirclesIdAndRadius) {
  succeeds(
      "sepcircle largest wells.csv yard.csv out.gpkg --disjoint --priority right --inside-crs EPSG:2263 "
      "--obstacle-crs EPSG:2263 --plot out.svg");
  const std::string svg = read("out.svg");
  EXPECT_TRUE(CPLXMLTreeCloser{CPLParseXMLString(svg.c_str())});
  for (const char* part : {"<title>circle 3 of feature 3: radius 5 us-ft</title>", ">ok (1)<",
                           ">not_separable (2)<", ">empty (1)<", ">2 us-ft<"})
    EXPECT_THAT(svg, HasSubstr(part));
  // The yard's 10 feet, and a 25th of the 11.25 in view on each side, fill 720 pixels. So a foot takes 66.06.
  EXPECT_THAT(svg, testing::AllOf(HasSubstr(R"(width="132.1")"), HasSubstr(R"(r="330.28"><title>)")));
}

using PackedTown = RealData;

TEST_F(PackedTown, LandUseIsValidInRationalArithmetic) {
  std::map<GIntBig, Shape> plots;
  for (Item& item : items("data/bayreuth.gpkg", "landuse")) plots[item.fid] = std::move(item.shape);
  Obstacles roads;
  for (const Item& item : items("data/bayreuth.gpkg", "roads")) add_obstacle(roads, item.shape);
  for (const bool has_roads : {false, true}) {
    succeeds(
        fmt::format("sepcircle pack data/bayreuth.gpkg out.gpkg --overwrite --inside-layer landuse "
                    "--only-solved --geometry center {}",
                    has_roads ? "--min-radius 6 --spacing 0.3 --add-obstacles data/bayreuth.gpkg "
                                "--obstacle-layer roads --inside-where 'fid % 4 = 0'"
                              : "--radius 10 --inside-where 'fid % 9 = 0'"));
    std::map<GIntBig, std::vector<Circle>> packed;
    const std::vector<std::string> owners = rows("out.gpkg", "inside_id");
    for (std::size_t row = 0; const Circle& circle : circles("out.gpkg"))
      packed[std::stoll(owners[row++])].push_back(circle);
    EXPECT_GT(owners.size(), 3000U);
    for (const auto& [fid, own] : packed) {
      EXPECT_EQ(reference::overlap_among(own, has_roads ? 0.3 : 0), "") << fid;
      EXPECT_EQ(reference::polygon_left(own, plots[fid].polygons, 0), "") << fid;
      EXPECT_EQ(has_roads ? reference::obstacle_entered(own, roads.segments) : "", "") << fid;
    }
  }
}

TEST_F(PackedTown, DisjointCirclesAreValidInRationalArithmetic) {
  succeeds(
      "sepcircle largest data/monaco.gpkg data/monaco.gpkg out.gpkg --inside-layer buildings "
      "--obstacle-layer roads --disjoint");
  Obstacles roads;
  for (const Item& item : items("data/monaco.gpkg", "roads")) add_obstacle(roads, item.shape);
  const std::vector<Item> buildings = items("data/monaco.gpkg", "buildings");
  std::vector<Circle> placed;
  for (std::size_t row = 0; const Circle& circle : circles("out.gpkg")) {
    const Shape& building = buildings.at(row++).shape;
    if (circle.radius < 0) continue;
    placed.push_back(circle);
    // No circle in doubles may pass exactly through a corner that is on a road.
    for (const Point& corner : vertices(building)) {
      EXPECT_TRUE(reference::holds_all(circle, {&corner, 1}, 0) ||
                  !reference::obstacle_entered({{{corner, 1e-300, {}, {}}}}, roads.segments).empty())
          << row;
    }
  }
  EXPECT_GT(placed.size(), 4000U);
  EXPECT_EQ(reference::overlap_among(placed, 0), "");
  EXPECT_EQ(reference::obstacle_entered(placed, roads.segments), "");
}

TEST_F(Program, ShowsAMovingBarOnATerminalWhileOneFeatureIsPacked) {
  write("field.csv", "n,WKT\n1,\"POLYGON ((0 0, 1000 0, 1000 1000, 0 1000, 0 0))\"\n");
  // The run is far longer than the test, which ends it once the bar has moved.
  const Outcome outcome = run(
      R"(script -qfc 'echo $$ >pid; exec sepcircle pack field.csv out.gpkg --radius 0.5' shown >/dev/null &
      until grep -qs '\[#' shown || test -e out.gpkg; do sleep 0.05; done
      kill $(cat pid); wait; cat shown)");
  EXPECT_THAT(outcome.output, testing::ContainsRegex("\\[#+ +\\] +[0-9.]+%"));
}

}  // namespace
}  // namespace sepcircle::test
