// Polygons that span the map, or are cut by it and then projected.
#include <numbers>

#include "support/programs.h"

namespace sepcircle::test {
namespace {

class WorldMaps : public Program {
 protected:
  /// One feature for each ring, in degrees.
  void write_land(const std::vector<std::string>& rings) const {
    std::string text = "WKT\n";
    for (const std::string& ring : rings) text += fmt::format("\"SRID=4326;POLYGON (({}))\"\n", ring);
    write("land.csv", text);
  }

  static std::string coast(int west, int east, double latitude) {
    std::string text;
    for (int longitude = west; longitude <= east; longitude += 10)
      text += fmt::format("{} {}, ", longitude, latitude);
    return text;
  }

  [[nodiscard]] double radius_of(const std::string& command, const std::string& options = "") const {
    succeeds(fmt::format("sepcircle {} out.gpkg --overwrite {}", command, options));
    return number("out.gpkg", "radius");
  }
};

// From the pole to 80 degrees along a meridian of WGS 84, and to 75 degrees in EPSG:3031.
constexpr double ten_degrees = 1116825.857;

struct PolarMap {
  const char* crs;
  // These distances are from the pole: to the parallel, to a geodesic over 10 degrees of it, and to such a
  // chord.
  double to_the_coast;
  double to_a_geodesic;
  double to_a_chord;
};

/// The first is solved on the ground. The second is true to 1%, so it is a plane.
constexpr std::array<PolarMap, 2> polar_maps{
    {{"EPSG:3031", 1675028.142, 1668939.869, 1668726.295},
     {"'+proj=laea +lat_0=-90 +datum=WGS84'", 1670250.014, 1664213.630, 1663894.208}}};

TEST_F(WorldMaps, ABoxFromSideToSideFollowsItsParallels) {
  write("pole.csv", "lon,lat\n0,90\n");
  for (const char* cap : {"-180 80, 180 80, 180 90, -180 90, -180 80", "0 80, 0 90, 360 90, 360 80, 0 80"}) {
    write_land({cap});
    EXPECT_NEAR(radius_of("inscribed land.csv"), ten_degrees, 0.5) << cap;
    EXPECT_NEAR(radius_of("enclosing land.csv"), ten_degrees, 0.5) << cap;
    EXPECT_NEAR(radius_of("largest pole.csv land.csv"), ten_degrees, 0.5) << cap;
  }
}

TEST_F(WorldMaps, ARingThatOnlyStepsAcrossTheCutKeepsItsCap) {
  write_land({coast(-180, 180, 80) + "-180 80"});
  EXPECT_NEAR(radius_of("inscribed land.csv"), ten_degrees, 5000);
}

TEST_F(WorldMaps, TheWholeMapIsARegion) {
  write_land({"-180 -90, 180 -90, 180 90, -180 90, -180 -90"});
  write("site.csv", "lon,lat\n179.9,10\n");
  EXPECT_EQ(radius_of("largest site.csv site.csv", "--within land.csv --max-radius 50km"), 50000);
  succeeds("sepcircle inscribed land.csv all.gpkg");
  EXPECT_THAT(rows("all.gpkg", "status"), ElementsAre("unbounded"));
}

TEST_F(WorldMaps, ACircleIsCutAtTheRimOfTheOutputsMap) {
  struct Case {
    const char* place;
    const char* input_crs;
    const char* equal_area_crs;
    int parts;
  };
  // The rim of EPSG:8859 is at 30 degrees west, and EPSG:4720 has a datum of its own.
  for (const auto& [place, input_crs, equal_area_crs, parts] :
       {Case{"179.9 -17", "EPSG:4326", "ESRI:54009", 2}, Case{"179.9 -17", "EPSG:3460", "ESRI:54009", 2},
        Case{"179.9 -17", "EPSG:4720", "EPSG:8857", 2}, Case{"179.9 -17", "EPSG:3832", "ESRI:54009", 2},
        Case{"179.9 -17", "EPSG:4326", "EPSG:8859", 1}, Case{"-30.1 -17", "EPSG:4326", "EPSG:8859", 2},
        Case{"-30.1 -17", "EPSG:32725", "EPSG:8859", 2}, Case{"10 89", "EPSG:4326", "EPSG:8859", 1}}) {
    SCOPED_TRACE(fmt::format("{} {} {}", place, input_crs, equal_area_crs));
    write("site.csv", fmt::format("WKT\n\"SRID=4326;POINT ({})\"\n", place));
    succeeds(
        fmt::format("rm -f *.gpkg; sepcircle enclosing site.csv site.gpkg --geometry center --output-crs {}\n"
                    "sepcircle enclosing site.gpkg out.gpkg --margin 200km --output-crs {}",
                    input_crs, equal_area_crs));
    const GDALDatasetUniquePtr result = open("out.gpkg");
    const OGRFeatureUniquePtr row{result->GetLayer(0)->GetNextFeature()};
    const OGRMultiPolygon* circle = row->GetGeometryRef()->toMultiPolygon();
    EXPECT_EQ(circle->getNumGeometries(), parts);
    EXPECT_TRUE(circle->IsValid());
    EXPECT_NEAR(circle->get_Area() / (std::numbers::pi * 200e3 * 200e3), 1, 0.01);
  }
}

TEST_F(WorldMaps, CirclesAreWholeWhereTheMapRunsOnAcrossTheAntimeridian) {
  std::string sites = "lon,lat\n";
  for (int i = 0; i < 40; ++i) sites += fmt::format("{},{}\n", 180 - 0.002 * i, -16.8 + 0.37 * i);
  write("sites.csv", sites);
  succeeds("sepcircle enclosing sites.csv out.gpkg --margin 10km --output-crs EPSG:8859");
  const GDALDatasetUniquePtr result = open("out.gpkg");
  for (const auto& row : *result->GetLayer(0)) {
    EXPECT_TRUE(row->GetGeometryRef()->IsValid()) << row->GetFID();
    EXPECT_EQ(row->GetGeometryRef()->toMultiPolygon()->getNumGeometries(), 1) << row->GetFID();
  }
}

TEST_F(WorldMaps, ALineRunsOnPastTheRim) {
  write("site.csv", "lon,lat\n179.9,0\n");
  write("reef.csv", "lon,lat\n-179.9,0\n");
  succeeds("sepcircle centered site.csv reef.csv out.gpkg --geometry radius --output-crs EPSG:3857");
  const GDALDatasetUniquePtr result = open("out.gpkg");
  const OGRFeatureUniquePtr row{result->GetLayer(0)->GetNextFeature()};
  EXPECT_NEAR(row->GetGeometryRef()->toLineString()->get_Length(), number("out.gpkg", "radius"), 0.001);
}

TEST_F(WorldMaps, AHairlineIsClosedInARegionThatSpansTheWorld) {
  write_land({"9 46, 10 46, 10 47, 9 47, 9 46",
              "10.000000001 46, 11 46, 11 47, 10.000000001 47, 10.000000001 46",
              "-120 30, -110 30, -110 40, -120 30"});
  write("site.csv", "lon,lat\n9.999,46.5\n");
  EXPECT_EQ(radius_of("centered site.csv site.csv", "--within land.csv --max-radius 5km"), 5000);
}

TEST_F(WorldMaps, SeamsStaySeamsInAPolarProjection) {
  write("camp.csv", "x,y\n0,200000\n");
  const std::vector<std::string> rings{
      coast(-180, 180, -75) + "180 -90, -180 -90, -180 -75",
      coast(0, 360, -75) + "360 -80, 360 -90, 0 -90, 0 -77, 0 -75",
      coast(-170, 170, -75) +
          "179.9995 -75, 179.9995 -89.9989, 0 -89.9989, -180 -89.9989, -180 -75, -170 -75"};
  for (const auto& [crs, to_the_coast, to_a_geodesic, to_a_chord] : polar_maps) {
    const std::string stated = fmt::format("--inside-crs {}", crs);
    for (const std::string& ring : rings) {
      SCOPED_TRACE(fmt::format("{} {}", stated, ring));
      write_land({ring});
      write("plain.csv", fmt::format("WKT,n\n\"POLYGON (({}))\",1\n", ring));
      succeeds(fmt::format("ogr2ogr -overwrite polar.gpkg plain.csv -s_srs EPSG:4326 -t_srs {}", crs));
      EXPECT_NEAR(radius_of("largest camp.csv land.csv", stated), to_a_geodesic, 0.01);
      EXPECT_NEAR(radius_of("inscribed polar.gpkg"), to_a_chord, 0.01);
      EXPECT_NEAR(radius_of("largest camp.csv camp.csv --within land.csv", stated), to_a_geodesic, 0.01);
      succeeds("sepcircle largest camp.csv land.csv solid.gpkg --overwrite --solid " + stated);
      EXPECT_THAT(rows("solid.gpkg", "status"), ElementsAre("not_separable"));
    }
    write_land({"-180 -75, 180 -75, 180 -90, -180 -90, -180 -75"});
    EXPECT_NEAR(radius_of("largest camp.csv land.csv", stated), to_the_coast, 1);
  }
}

TEST_F(WorldMaps, SeamsStaySeamsOnTheGround) {
  write("isle.csv",
        "n,WKT\n1,\"MULTIPOLYGON (((179.99 -17, 180 -17, 180 -16.9, 179.99 -16.9, 179.99 -17)), "
        "((-180 -17, -179.99 -17, -179.99 -16.9, -180 -16.9, -180 -17)))\"\n");
  const double in_degrees = radius_of("inscribed isle.csv --inside-crs EPSG:4326");
  for (const char* crs : {"EPSG:3857", "EPSG:3832", "EPSG:8857", "ESRI:54009", "ESRI:54030"}) {
    succeeds(fmt::format("ogr2ogr -overwrite isle.gpkg isle.csv -s_srs EPSG:4326 -t_srs {}", crs));
    // The chords of the two outer meridians bend by a few metres.
    EXPECT_NEAR(radius_of("inscribed isle.gpkg"), in_degrees, 5) << crs;
  }
}

TEST_F(WorldMaps, AProjectedSeamEndsWhereTheAreaDoes) {
  // In this projection the cut is at x = 0.
  constexpr double degree = 111319.4908;
  write("camp.csv", "x,y\n-1000,0\n");
  const std::string options = "--inside-crs '+proj=eqc +lon_0=180 +datum=WGS84'";
  const auto project_land = [&](const std::vector<std::string>& rings) {
    write_land(rings);
    succeeds(
        "sed -i 's/SRID=4326;//; s/$/,/' land.csv\n"
        "ogr2ogr -overwrite land.gpkg land.csv -s_srs EPSG:4326 -t_srs '+proj=eqc +lon_0=180 +datum=WGS84'");
  };
  const std::string west = "177 -2, 180 -2, 180 2, 177 2, 177 -2";
  project_land({west, "-180 -2, -177 -2, -177 2, -180 2, -180 -2"});
  EXPECT_NEAR(radius_of("largest camp.csv land.gpkg", options), 2 * degree, 0.01);
  // This one goes on for only a part of the edge, so the circle is held by the two ends of that part.
  project_land({west, "-180 -0.1, -177 -0.1, -177 0.1, -180 0.1, -180 -0.1"});
  write("across.csv", "WKT\n\"LINESTRING (-1000 0, 3000 0)\"\n");
  EXPECT_NEAR(radius_of("largest across.csv land.gpkg", options), (0.01 * degree * degree + 9e6) / 6000,
              0.01);
  project_land({west});
  EXPECT_NEAR(radius_of("largest camp.csv land.gpkg", options), 1.5 * degree, 0.01);
}

}  // namespace
}  // namespace sepcircle::test
