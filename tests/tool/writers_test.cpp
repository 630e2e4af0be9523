// Formats that would change what they are given.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

using Writers = Program;

TEST_F(Writers, GivePolygonsWhereCurvesWouldBecomeChords) {
  succeeds(R"(sepcircle enclosing fence.csv own.geojson --inside-crs EPSG:32632
      sepcircle enclosing fence.csv new.sqlite --dsco SPATIALITE=YES --dsco INIT_WITH_EPSG=NO
      sepcircle enclosing fence.csv new.sqlite --update --output-layer more
      sepcircle enclosing fence.csv old.gml --dsco FORMAT=GML2
      sepcircle enclosing fence.csv plain.sqlite --geometry circle)");
  EXPECT_EQ(rows("new.sqlite", "wkt", "circles"), rows("own.geojson", "wkt"));
  EXPECT_EQ(rows("new.sqlite", "wkt", "more"), rows("own.geojson", "wkt"));
  EXPECT_EQ(std::ranges::count(rows("old.gml", "wkt").at(0), ','),
            std::ranges::count(rows("own.geojson", "wkt").at(0), ','));
  EXPECT_THAT(rows("plain.sqlite", "wkt").at(0), HasSubstr("CIRCULARSTRING"));
  fails("sepcircle enclosing fence.csv new.sqlite --overwrite --geometry circle", "has no curves", 2);
}

TEST_F(Writers, KeepAccentsAndMissingRadiiInMapInfo) {
  write("towns.csv", "WKT,town\nPOINT (1 2),Münster\n,Åre\n");
  write("towns.csvt", "WKT,String(7)\n");
  for (const std::string name : {"out.tab", "out.mif"}) {
    succeeds("sepcircle enclosing towns.csv --margin 1 " + name);
    EXPECT_THAT(rows(name, "town radius"), ElementsAre("Münster|1", "Åre|nan")) << name;
  }
}

TEST_F(Writers, KeepEveryDigitInGeoJson) {
  write("site.csv", "x,y\n0.30000000000000004,1\n");
  succeeds("sepcircle enclosing site.csv out.geojson --inside-crs EPSG:32632");
  EXPECT_THAT(rows("out.geojson", "center_x"), ElementsAre("0.30000000000000004"));
}

TEST_F(Writers, NeverTurnNoCrsIntoDegrees) {
  for (const std::string extension : {"gpkg", "sqlite", "shp", "csv", "fgb", "gml", "tab", "gdb"}) {
    succeeds("sepcircle enclosing fence.csv out." + extension);
    const GDALDatasetUniquePtr dataset = open("out." + extension);
    const OGRSpatialReference* crs = dataset->GetLayer(0)->GetSpatialRef();
    EXPECT_TRUE(crs == nullptr || crs->IsLocal() != 0) << extension;
  }
  EXPECT_EQ(succeeds("sepcircle centered well.csv out.gpkg again.gpkg"), "1 ok\n");
  for (const std::string extension : {"geojson", "geojsonl", "kml", "mbtiles"})
    fails("sepcircle enclosing fence.csv no." + extension, "state one with --inside-crs");
}

TEST_F(Writers, NameTheCrsOrRefuse) {
  const std::string own = " --inside-crs '+proj=tmerc +lon_0=9.5 +ellps=WGS84 +datum=WGS84'";
  for (const std::string extension : {"geojson", "gml", "jml"}) {
    fails(fmt::format("sepcircle enclosing fence.csv no.{}{}", extension, own), "--output-crs EPSG:4326");
    succeeds(fmt::format("sepcircle enclosing fence.csv moved.{}{} --output-crs EPSG:4326", extension, own));
    succeeds(fmt::format(
        "sepcircle enclosing fence.csv utm.{} --inside-crs '+proj=utm +zone=32 +datum=WGS84'", extension));
    EXPECT_STREQ(open("utm." + extension)->GetLayer(0)->GetSpatialRef()->GetAuthorityCode(nullptr), "32632");
  }
  fails(
      "sepcircle enclosing fence.csv no.geojson --planar --inside-crs '+proj=tmerc +lat_0=49 +lon_0=-2 "
      "+k=0.9996012717 "
      "+x_0=400000 +y_0=-100000 +ellps=airy'",
      "cannot name this CRS");
  succeeds("sepcircle enclosing fence.csv moved.json -f GeoJSON --lco RFC7946=YES" + own);
  fails("sepcircle enclosing fence.csv no.tab --planar --inside-crs '+proj=igh +datum=WGS84'",
        "cannot name this CRS");
}

TEST_F(Writers, KeepTheDecimalsOfStandardGeojson) {
  write("in.geojson", R"({"type": "Point", "coordinates": [8.123456789012, 47.987654321098]})");
  succeeds("sepcircle enclosing in.geojson out.geojson --geometry center --margin 5 --lco RFC7946=YES");
  succeeds("grep -q 'coordinates.*8.12345678901.*47.9876543210' out.geojson");
}

TEST_F(Writers, KeepNullsTimeZonesAndLists) {
  write("in.geojson", R"({"type": "FeatureCollection", "features": [
      {"type": "Feature", "geometry": {"type": "Point", "coordinates": [8, 47]},
       "properties": {"n": 0, "at": "2020-01-01T10:00:00.123+09:00", "hour": "10:11:12.500", "tags": ["a,b", "c"]}},
      {"type": "Feature", "geometry": {"type": "Point", "coordinates": [9, 47]}, "properties": {"n": null}}]})");
  for (const std::string extension : {"xlsx", "ods", "tab", "mif", "shp", "kml", "nc", "fgb"}) {
    const std::string name = "out." + extension;
    succeeds("sepcircle enclosing in.geojson --margin 100 " + name);
    EXPECT_EQ(rows(name, "n at hour tags").at(0),
              R"(0|2020/01/01 10:00:00.123+09|10:11:12.500|[ "a,b", "c" ])")
        << name;
    EXPECT_THAT(rows(name, "n").at(1), testing::AnyOf("-", "nan")) << name;
  }
}

TEST_F(Writers, RefuseANumberThatTheyWouldChange) {
  write("stars.csv", "x,y,mass\n1,2,2e+30\n");
  fails("sepcircle enclosing stars.csv no.shp", "mass of feature 1 is 2e+30, which a shapefile cannot hold");
  write("far.csv", "x,y\n1e9,2\n");
  fails("sepcircle enclosing far.csv no.tab --margin 1", "--lco BOUNDS");
}

TEST_F(Writers, KnowALayerByTheNameThatTheDriverGaveIt) {
  for (const std::string name : {"out.sqlite", "out.gdb"}) {
    const std::string command = "sepcircle inscribed fence.csv " + name + " --output-layer My-run";
    succeeds(command);
    succeeds(command + " --overwrite");
    EXPECT_EQ(open(name)->GetLayerCount(), 1) << name;
    fails(command + " --update", "give --overwrite");
    fails(fmt::format("sepcircle enclosing {0} {0} --output-layer My-run --update --overwrite", name),
          "is an input");
  }
}

TEST_F(Writers, RemoveOldContactsWithTheirCircles) {
  const std::string command = "sepcircle largest well.csv fence.csv ";
  succeeds(command + "out.gpkg --contacts; " + command + "out.shp --contacts");
  succeeds(command + "out.gpkg --update --output-layer other");
  EXPECT_NE(open("out.gpkg")->GetLayerByName("contacts"), nullptr);
  succeeds(command + "out.gpkg --overwrite; " + command + "out.shp --overwrite");
  EXPECT_EQ(open("out.gpkg")->GetLayerByName("contacts"), nullptr);
  EXPECT_FALSE(fs::exists(folder / "out_contacts.shp") || fs::exists(folder / "out_contacts.dbf"));

  // A layer of the user's own may have that name.
  succeeds("ogr2ogr -update out.gpkg well.csv -nln contacts; cp well.csv out_contacts.csv");
  succeeds(command + "out.gpkg --overwrite; " + command + "out.csv; " + command + "out.csv --overwrite");
  EXPECT_THAT(rows("out.gpkg", "name", "contacts"), ElementsAre("well"));
  EXPECT_EQ(read("out_contacts.csv"), read("well.csv"));
}

}  // namespace
}  // namespace sepcircle::test
