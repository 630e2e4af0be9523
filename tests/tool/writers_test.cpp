// Formats that would change what they are given.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

using Writers = Program;

TEST_F(Writers, GivePolygonsWhereCurvesWouldBecomeChords) {
  succeeds(R"(sepcircle enclosing fence.csv own.geojson
      sepcircle enclosing fence.csv new.sqlite --dsco SPATIALITE=YES --dsco INIT_WITH_EPSG=NO
      sepcircle enclosing fence.csv new.sqlite --update --output-layer more
      sepcircle enclosing fence.csv old.gml --dsco FORMAT=GML2
      sepcircle enclosing fence.csv plain.sqlite)");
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

TEST_F(Writers, KeepEveryDigitInGeoJsonAndWarnOfACrsThatItCannotName) {
  write("site.csv", "x,y\n0.30000000000000004,1\n");
  succeeds("sepcircle enclosing site.csv out.geojson");
  EXPECT_THAT(rows("out.geojson", "center_x"), ElementsAre("0.30000000000000004"));
  EXPECT_EQ(succeeds("sepcircle enclosing fence.csv coded.geojson --inside-crs EPSG:32632"), "1 ok\n");
  EXPECT_THAT(
      succeeds(
          "sepcircle enclosing fence.csv own.geojson --inside-crs '+proj=tmerc +lon_0=9.5 +ellps=GRS80'"),
      HasSubstr("cannot name a CRS"));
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
