// A shape means the same by every route, and the drawing of an arc or a chart shows in no answer.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class Meaning : public Program {
 protected:
  /// Writes the geometries to a table, and to a GeoPackage in UTM that keeps their arcs.
  void layer(const std::string& name, const std::vector<std::string>& geometries) const {
    std::string table = "WKT,n\n";
    for (const std::string& geometry : geometries) table += fmt::format("\"{}\",1\n", geometry);
    write(name + ".csv", table);
    succeeds(
        fmt::format("ogr2ogr {0}.gpkg {0}.csv -a_srs '+proj=tmerc +lat_0=50 +lon_0=9 +datum=WGS84' -oo "
                    "KEEP_GEOM_COLUMNS=NO",
                    name));
  }

  [[nodiscard]] std::vector<double> all(const std::string& job, const std::string& field) const {
    succeeds("rm -f out.gpkg; sepcircle " + job + " out.gpkg");
    std::vector<double> values;
    for (const std::string& row : rows("out.gpkg", field)) values.push_back(std::stod(row));
    return values;
  }
};

auto are_near(const std::vector<double>& wanted, double error) {
  return testing::Pointwise(testing::DoubleNear(error), wanted);
}

const std::string inner_lane =
    "((20 0,25 0),CIRCULARSTRING(25 0,15 20,0 25),(0 25,0 20),CIRCULARSTRING(0 20,12 16,20 0))";
/// The outer lane has the shared arc in two pieces.
const std::string outer_lane =
    "((25 0,30 0),CIRCULARSTRING(30 0,18 24,0 30),(0 30,0 25),CIRCULARSTRING(0 25,7 24,15 20,20 15,25 0))";

TEST_F(Meaning, LanesThatShareAnArcAreOneRoad) {
  const auto polygon = [](const std::string& ring) { return "CURVEPOLYGON(COMPOUNDCURVE" + ring + ")"; };
  layer("lanes", {polygon(inner_lane), polygon(outer_lane)});
  layer("parts", {"MULTISURFACE(" + polygon(inner_lane) + "," + polygon(outer_lane) + ")"});
  for (const std::string road : {"lanes.csv --whole", "lanes.gpkg --whole --bridge 0", "parts.csv"}) {
    EXPECT_THAT(all("inscribed " + road, "radius"), are_near({5}, 1e-3)) << road;
    EXPECT_THAT(all("centerline " + road, "mean_width"), are_near({10}, 1e-3)) << road;
    EXPECT_THAT(all("narrowest --below 11 " + road, "width"), are_near({10}, 1e-3)) << road;
  }
  write("well.geojson", R"({"type":"Point","coordinates":[9.00021,50.00018]})");
  write("far.geojson", R"({"type":"Point","coordinates":[9.01,50]})");
  EXPECT_THAT(all("largest well.geojson far.geojson --within lanes.gpkg", "radius"), are_near({5}, 2e-3));
}

TEST_F(Meaning, ArcsOfConstantWidthHaveOneNeckAndCirclesThatTouchHaveNone) {
  layer("kerbs", {"CIRCULARSTRING(-10 0,0 10,10 0)", "CIRCULARSTRING(-12 0,0 12,12 0)"});
  layer("closed",
        {"CIRCULARSTRING(-10 0,0 10,10 0)", "CIRCULARSTRING(-12 0,0 12,12 0)", "LINESTRING(10 0,12 0)"});
  layer("tanks", {"CURVEPOLYGON(CIRCULARSTRING(-5 0,5 0,-5 0))", "CURVEPOLYGON(CIRCULARSTRING(1 8,11 8,1 8))",
                  "CURVEPOLYGON(CIRCULARSTRING(-15.5 0,-5.5 0,-15.5 0))"});
  layer("corner", {"COMPOUNDCURVE((30 -10,0 -10),CIRCULARSTRING(0 -10,-6 -8,-10 0),(-10 0,-10 30))"});
  EXPECT_THAT(all("passages corner.gpkg --below 25", "width"), testing::IsEmpty());
  write("mast.geojson", R"({"type":"Point","coordinates":[9.01,50]})");
  succeeds("ogr2ogr mast.gpkg mast.geojson -t_srs EPSG:32632");
  // A first layer in another CRS has the arcs drawn and reprojected.
  for (const std::string first : {"", "mast.geojson --add-obstacles ", "mast.gpkg --add-obstacles "}) {
    EXPECT_THAT(all("passages " + first + "kerbs.gpkg --below 5", "width"), are_near({2}, 3e-3)) << first;
    EXPECT_THAT(all("passages " + first + "closed.gpkg --below 5", "width"), are_near({2}, 3e-3)) << first;
    EXPECT_THAT(all("passages " + first + "tanks.gpkg --below 1", "width"), are_near({0.5}, 3e-3)) << first;
  }
}

TEST_F(Meaning, TheArcsOfARegionHaveOneNeckToo) {
  layer("ring", {"CURVEPOLYGON(CIRCULARSTRING(24 0,-24 0,24 0),CIRCULARSTRING(16 0,-16 0,16 0))"});
  layer("post", {"POINT(100 100)"});
  EXPECT_THAT(all("passages post.gpkg --within ring.gpkg --below 12", "width"), are_near({8}, 3e-3));
}

TEST_F(Meaning, AKeyholeIsNoWall) {
  layer("yard", {"POLYGON((0 0,10 0,10 5,4 5,4 4,3 4,3 6,4 6,4 5,10 5,10 10,0 10,0 0))"});
  layer("holed", {"POLYGON((0 0,10 0,10 10,0 10,0 0),(4 4,3 4,3 6,4 6,4 4))"});
  EXPECT_EQ(all("inscribed yard.csv", "radius"), all("inscribed holed.csv", "radius"));
}

TEST_F(Meaning, AHemisphereHasNoCentreLine) {
  for (const std::string ring :
       {"-180 0,180 0,180 90,-180 90,-180 0", "-180 -90,-180 0,-90 0,0 0,90 0,180 0,180 -90,-180 -90"}) {
    write("half.csv", "WKT,n\n\"POLYGON((" + ring + "))\",1\n");
    fails("sepcircle centerline half.csv out.gpkg --inside-crs EPSG:4326", "as large as a hemisphere");
  }
}

TEST_F(Meaning, AGapThatAClearanceJustClosesIsNoNeck) {
  layer("halls", {"POLYGON((0 0,20 0,30 9,40 0,60 0,60 20,40 20,30 11,20 20,0 20,0 0))"});
  succeeds("ogr2ogr degrees.gpkg halls.gpkg -t_srs EPSG:4326");
  for (const double clearance : {0.9999, 0.9999999, 1.0, 1.0000001}) {
    succeeds(fmt::format("sepcircle narrowest degrees.gpkg out.gpkg --overwrite --clearance {}", clearance));
    EXPECT_THAT(rows("out.gpkg", "status"), ElementsAre("ok")) << clearance;
  }
}

}  // namespace
}  // namespace sepcircle::test
