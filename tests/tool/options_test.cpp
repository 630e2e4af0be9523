// The command's options, end to end.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

using Command = Program;

const std::string houses =
    "kind,WKT\na,POINT (0 0)\na,POINT (2 0)\nb,POINT (-10 0)\nb,POINT (12 0)\nb,POINT (1 11)\nb,POINT (1 "
    "-11)\n";

TEST_F(Command, WritesATrueCircleWithItsContacts) {
  EXPECT_EQ(succeeds("sepcircle largest well.csv fence.csv out.gpkg --contacts --geometry circle"), "1 ok\n");
  EXPECT_THAT(
      rows("out.gpkg", "inside_id status rank center_x center_y radius contacts config blocker_id name wkt",
           "circles"),
      ElementsAre("1|ok|1|3|3|3|3|1|-|well|CURVEPOLYGON (CIRCULARSTRING (6 3,3 6,0 3,3 0,6 3))"));
  EXPECT_THAT(rows("out.gpkg", "circle_id side source_id layer wkt", "contacts"),
              ElementsAre("1|obstacle|1|fence|POINT (3 0)", "1|obstacle|1|fence|POINT (4.8 5.4)",
                          "1|obstacle|1|fence|POINT (0 3)"));
}

TEST_F(Command, KeepsARowForEveryFeatureInOrder) {
  write("in.csv",
        "n,WKT\n1,POINT (50 50)\n2,\n3,\"LINESTRING (1 1, -1 1)\"\n4,POINT (1e18 0)\n5,POINT (2 "
        "4)\n6,PIONT\n7,POLYGON EMPTY\n");
  EXPECT_THAT(succeeds("sepcircle largest in.csv fence.csv out.gpkg"),
              HasSubstr("1 ok, 1 unbounded, 1 not_separable, 2 empty, 2 invalid"));
  EXPECT_THAT(rows("out.gpkg", "n status blocker_id"),
              ElementsAre("1|unbounded|-", "2|empty|-", "3|not_separable|1", "4|invalid|-", "5|ok|-",
                          "6|invalid|-", "7|empty|-"));
}

TEST_F(Command, MakesNoFeatureOrGroupAnObstacleToItself) {
  write("houses.csv", houses);
  succeeds(
      "sepcircle largest houses.csv ./houses.csv groups.gpkg --group-by kind\n"
      "sepcircle largest houses.csv houses.csv one.gpkg --inside-where \"kind = 'a'\" --obstacle-where "
      "\"kind = 'b'\" -q\n"
      "sepcircle largest houses.csv houses.csv both.gpkg --inside-where \"kind = 'b'\" --whole --both");
  EXPECT_THAT(rows("groups.gpkg", "inside_id kind status radius"),
              ElementsAre("-|a|ok|11", "-|b|not_separable|-"));
  EXPECT_THAT(rows("one.gpkg", "inside_id radius"), ElementsAre("1|11", "2|11"));
  EXPECT_THAT(rows("both.gpkg", "encloses status radius"),
              ElementsAre("inside|not_separable|-", "obstacles|ok|11"));
}

TEST_F(Command, StaysWithinTheUnionOfPolygons) {
  write("halves.csv",
        "WKT\n\"POLYGON ((0 0, 4 0, 4 8, 0 8, 0 0))\"\n\"POLYGON ((4 0, 8 0, 8 8, 4 8, 4 0))\"\n");
  write("none.csv", "WKT\n");
  EXPECT_THAT(succeeds("sepcircle largest well.csv none.csv out.gpkg --within halves.csv --geometry center"),
              HasSubstr("none holds no obstacles"));
  EXPECT_THAT(rows("out.gpkg", "radius wkt"), ElementsAre("4|POINT (4 4)"));
  fails("sepcircle largest well.csv fence.csv bad.gpkg --within well.csv", "has no polygons");
}

TEST_F(Command, TakesEachClearanceFromItsFieldOrElseTheOption) {
  write("walls.csv", "w;WKT\n1,5;LINESTRING (-99 0, 99 0)\n;LINESTRING (-99 10, 99 10)\n");
  succeeds("sepcircle largest well.csv walls.csv out.gpkg --clearance-field w --clearance 0.5");
  EXPECT_THAT(rows("out.gpkg", "center_y radius config"), ElementsAre("5.5|4|2'"));
  write("walls.csv", "w,WKT\nwide,POINT (0 0)\n");
  fails("sepcircle largest well.csv walls.csv bad.gpkg --clearance-field w",
        "obstacle 1 of walls has 'wide' in w");
  fails("sepcircle largest well.csv walls.csv bad.gpkg --clearance-field width", "has no field width");
}

TEST_F(Command, WritesCellsAndTheirPieces) {
  write("in.csv", "WKT\nPOINT (1 1)\nPOINT (50 50)\nPOINT (2 2)\n");
  EXPECT_EQ(succeeds("sepcircle cell in.csv fence.csv out.gpkg --pieces"), "2 ok, 1 unbounded\n");
  const std::string triangle = "ok|1|POLYGON ((0 0,12 0,0 9,0 0))";
  EXPECT_THAT(rows("out.gpkg", "status cell_id wkt", "cells"),
              ElementsAre(triangle, "unbounded|2|-", triangle));
  EXPECT_THAT(rows("out.gpkg", "cell_id role", "pieces"),
              ElementsAre("1|shell", "1|shell", "1|shell", "2|hole", "2|hole", "2|hole"));
}

TEST_F(Command, EnclosesWithAPolygonOutsideTheCircle) {
  succeeds("sepcircle enclosing fence.csv out.shp");
  const OGRFeatureUniquePtr feature{open("out.shp")->GetLayer(0)->GetNextFeature()};
  const OGRPoint center{6, 4.5};
  EXPECT_NEAR(
      OGRGeometryUniquePtr { feature->GetGeometryRef()->Boundary() } -> Distance(&center), 7.5 + 1e-9, 1e-9);
}

TEST_F(Command, GivesTheSameBytesOnAnyNumberOfThreads) {
  succeeds(
      "awk 'BEGIN { print \"x,y\"; srand(1); for (i = 0; i < 9000; i++) print int(rand() * 200) \",\" "
      "int(rand() * 200) }' > grid.csv\n"
      "head -n 600 grid.csv > posts.csv\n"
      "for n in 1 2 7; do sepcircle largest grid.csv posts.csv out$n.csv --geometry center --contacts "
      "--threads $n; done\n"
      "cmp out1.csv out2.csv; cmp out1.csv out7.csv; cmp out1_contacts.csv out7_contacts.csv");
  EXPECT_EQ(rows("out7.csv", "status").size(), 9000U);
}

TEST_F(Command, PlotsUsersTextAsText) {
  succeeds("cp well.csv '<b>&.csv'; sepcircle largest '<b>&.csv' fence.csv out.gpkg --plot out.svg");
  EXPECT_THAT(read("out.svg"), HasSubstr("&lt;b&gt;&amp; among fence"));
  EXPECT_TRUE(CPLXMLTreeCloser{CPLParseXMLString(read("out.svg").c_str())});
  fails("sepcircle largest well.csv fence.csv other.gpkg --plot out.svg", "out.svg exists");
}

TEST_F(Command, ExplainsItself) {
  EXPECT_THAT(run("sepcircle --help").output, HasSubstr("sepcircle inscribed lakes.gpkg"));
  EXPECT_THAT(run("sepcircle empty --help").output, HasSubstr("--center-within"));
}

TEST_F(Command, RefusesWrongUsageInOneLine) {
  for (const auto& [options, cause] :
       std::vector<std::pair<std::string, std::string>>{{"--margin -1", "--margin must be from 0"},
                                                        {"--margin nan", "--margin must be"},
                                                        {"--clearance 1e99", "--clearance must be"},
                                                        {"--max-radius 0", "above 0"},
                                                        {"--max-radius 1,5", "takes a number"},
                                                        {"--threads 99999", "from 1 to 1024"},
                                                        {"--threads 99999999999", "whole number"},
                                                        {"--both", "needs --whole"},
                                                        {"--geometry blob", "circle|polygon|center"},
                                                        {"--top 2", "--top"},
                                                        {"--engine voronoi --clearance 1", "cannot express"},
                                                        {"-f Nothing", "cannot write vectors"},
                                                        {"--inside-crs EPSG:0", "no CRS that PROJ knows"},
                                                        {"--margin 1 --margin 2", "twice"},
                                                        {"--lco X", "NAME=VALUE"}}) {
    fails("sepcircle largest well.csv fence.csv out.gpkg " + options, cause, 2);
  }
  fails("sepcircle", "name a command", 2);
  fails("sepcircle largest well.csv fence.csv out.what", "cannot tell the format", 2);
  fails("sepcircle largest well.csv fence.csv out.shp --geometry circle", "has no curves", 2);
  succeeds("ogr2ogr two.gpkg well.csv; ogr2ogr -update two.gpkg fence.csv");
  fails("sepcircle enclosing two.gpkg out.gpkg",
        "two.gpkg has 2 layers (well, fence): choose one with --inside-layer", 2);
  EXPECT_FALSE(fs::exists(folder / "out.gpkg"));
}

TEST_F(Command, SitsInAPipe) {
  succeeds(
      "ogr2ogr -f GeoJSONSeq /vsistdout/ examples/wells.geojson |\n"
      "  sepcircle largest /vsistdin/ examples/ditches.geojson /vsistdout/ -f GeoJSONSeq |\n"
      "  tee piped.geojsonl | ogr2ogr piped.gpkg /vsistdin/\n"
      "test $(grep -c '^{' piped.geojsonl) = $(wc -l < piped.geojsonl)\n"
      "sepcircle largest /vsistdin/ fence.csv /vsistdout/ -f CSV --geometry center < well.csv > out.csv\n"
      "sepcircle largest examples/wells.geojson examples/ditches.geojson direct.gpkg");
  EXPECT_NEAR(number("piped.gpkg", "radius", 5), number("direct.gpkg", "radius", 5), 0.1);
  EXPECT_THAT(rows("out.csv", "radius name"), ElementsAre("3|well"));
}

}  // namespace
}  // namespace sepcircle::test
