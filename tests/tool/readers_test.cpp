// Files that GDAL's drivers would read in part, or draw otherwise than they are.
#include <numbers>

#include "support/programs.h"

namespace sepcircle::test {
namespace {

class Readers : public Program {
 protected:
  void write_dxf(const std::string& name, const std::string& entities) const {
    std::string text = "0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF ";
    std::ranges::replace(text, ' ', '\n');
    write(name, text);
  }

  void write_kml(const std::string& name, const std::string& features) const {
    write(
        name,
        R"(<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">)" +
            features + "</kml>");
  }

  static std::string placemark(const std::string& type, const std::string& coordinates) {
    return fmt::format("<Placemark><{0}><coordinates>{1}</coordinates></{0}></Placemark>", type, coordinates);
  }

  [[nodiscard]] double radius_of(const std::string& command, const std::string& options = "") const {
    succeeds(fmt::format("sepcircle {} out.gpkg --overwrite {}", command, options));
    return number("out.gpkg", "radius");
  }

  /// The bounds of an arc are within 1e-5 of its radius.
  static auto just_under(double value, double arc_radius) {
    return testing::AllOf(testing::Le(value + 1e-8), testing::Ge(value - 1e-5 * arc_radius));
  }
};

TEST_F(Readers, CirclesStayOutOfTheArcsOfADrawing) {
  for (const double offset : {0.0, 5e6}) {
    write("post.csv", fmt::format("x,y\n{0},{0}\n", offset));
    for (const std::string kind : {"CIRCLE", "ARC"}) {
      std::string tanks;
      for (const double degrees : {2.1, 122.1, 242.1}) {
        const double angle = degrees * std::numbers::pi / 180;
        tanks += fmt::format("{}0 {} 8 0 10 {} 20 {} 40 400{}", tanks.empty() ? "" : " ", kind,
                             offset + 1000 * std::cos(angle), offset + 1000 * std::sin(angle),
                             kind == "ARC" ? fmt::format(" 50 {} 51 {}", degrees + 13.3, degrees + 347) : "");
      }
      write_dxf("tanks.dxf", tanks);
      EXPECT_THAT(radius_of("largest post.csv tanks.dxf"), just_under(600, 400)) << kind << offset;
    }
  }
}

TEST_F(Readers, CirclesHoldTheArcsOfADrawingOrStayWithinThem) {
  write_dxf("circle.dxf", "0 CIRCLE 8 0 10 500000 20 5000000 40 50");
  write_dxf("bulges.dxf", "0 LWPOLYLINE 8 0 90 2 70 1 10 0 20 0 42 1 10 60 20 80 42 1");
  write("ellipse.mif", "Version 300\nColumns 1\n  id Integer\nData\nEllipse 0 0 100 100\n");
  write("ellipse.mid", "1\n");
  for (const std::string name : {"circle.dxf", "bulges.dxf", "ellipse.mif"}) {
    EXPECT_THAT(radius_of("inscribed " + name), just_under(50, 50)) << name;
    EXPECT_THAT(-radius_of("enclosing " + name), just_under(-50, 50)) << name;
  }
}

TEST_F(Readers, StraightSidesOfADrawingStayStraight) {
  write_dxf("parcel.dxf",
            "0 LWPOLYLINE 8 0 90 6 70 1 10 0 20 0 10 40 20 0 10 80 20 0 10 120 20 0 10 120 20 60 10 0 20 60");
  EXPECT_EQ(radius_of("inscribed parcel.dxf"), 30);
}

TEST_F(Readers, KmlLosesNoPlacemarkAndInventsNoPosition) {
  write_kml("loose.kml", placemark("Point", "8,47") + placemark("Point", " 9, 46 ,3 "));
  succeeds("python3 -m zipfile -c loose.kmz loose.kml");
  for (const std::string name : {"loose.kml", "loose.kmz"}) {
    succeeds("sepcircle enclosing " + name + " out.gpkg --overwrite");
    EXPECT_THAT(rows("out.gpkg", "center_x center_y"), ElementsAre("8|47", "9|46")) << name;
  }
  write_kml("track.kml",
            "<Placemark><gx:Track><when>2026-01-01</when><when>2026-01-02</when><gx:coord/><gx:coord>8 47 "
            "5</gx:coord></gx:Track></Placemark>");
  EXPECT_EQ(radius_of("enclosing track.kml"), 0);
}

TEST_F(Readers, ABadTupleInKmlIsABadFeature) {
  write("site.csv", "lon,lat\n8,47\n");
  for (const char* tuple : {"9;48", "9", "9,north", "9,48,0,1"}) {
    write_kml("walls.kml", "<Document>" + placemark("Point", "7,47") +
                               placemark("LineString", fmt::format("9,46 9,47 {}", tuple)) + "</Document>");
    fails("sepcircle largest site.csv walls.kml no.gpkg",
          "obstacle 2 of walls cannot be read (the coordinates 9");
    succeeds("sepcircle enclosing walls.kml out.gpkg --overwrite");
    EXPECT_THAT(rows("out.gpkg", "status"), ElementsAre("ok", "invalid")) << tuple;
  }
}

TEST_F(Readers, TheOnlyLayerWithFeaturesNeedsNoName) {
  write(
      "walk.gpx",
      R"(<?xml version="1.0"?><gpx version="1.1" creator="a"><trk><trkseg><trkpt lat="0" lon="1"/><trkpt lat="0" lon="3"/></trkseg></trk></gpx>)");
  EXPECT_NEAR(radius_of("enclosing walk.gpx"), 111319.491, 1e-3);
  write_kml("folders.kml", "<Document><Folder><name>a</name></Folder><Folder><name>b</name>" +
                               placemark("Point", "8,47") + "</Folder></Document>");
  EXPECT_EQ(radius_of("enclosing folders.kml"), 0);
}

TEST_F(Readers, GdalsOwnCsvDriverLosesNoObstacle) {
  write("walls.csv", "id,WKT\n1,\"LINESTRING (0 0, 9 9)\"\n2,\n3,\"LINESTRING (6 0, 6 ten)\"\n");
  // GDAL 3.10 warns of the bad WKT itself, and the message then quotes that warning.
  for (const char* part : {"obstacle 3 of walls", "cannot be read", "LINESTRING (6 0, 6 ten)"})
    fails("sepcircle largest well.csv walls.csv no.gpkg --oo KEEP_GEOM_COLUMNS=NO", part);
  write("walls.csvt", "Integer,WKT\n");
  fails("sepcircle largest well.csv walls.csv no.gpkg", "obstacle 3 of walls");
}

TEST_F(Readers, NoXmlDriverTakesAWordForACoordinate) {
  succeeds("ogr2ogr -f GML good.gml fence.csv; sed 's/12 0 0 9/12 0 0 nine/' good.gml > bad.gml");
  EXPECT_EQ(radius_of("largest well.csv good.gml"), 3);
  fails("sepcircle largest well.csv bad.gml no.gpkg", "'nine' for a coordinate");
  write("walk.gpx", R"(<?xml version="1.0"?><gpx version="1.1" creator="a"><wpt lat="50,2" lon="1"/></gpx>)");
  fails("sepcircle enclosing walk.gpx no.gpkg", "'50,2' for a coordinate");
  write("walls.csv", "id,g\n1,\"LINESTRING (6 0, 6 ten)\"\n");
  write("walls.vrt", R"(<OGRVRTDataSource><OGRVRTLayer name="walls"><SrcDataSource>walls.csv</SrcDataSource>)"
                     R"(<GeometryField encoding="WKT" field="g"/></OGRVRTLayer></OGRVRTDataSource>)");
  fails("sepcircle largest well.csv walls.vrt no.gpkg", "has WKT that cannot be read");
}

TEST_F(Readers, OpenStreetMapIsReadPastItsFirstHundredThousandNodes) {
  std::string text =
      R"(<?xml version="1.0"?><osm version="0.6"><node id="1" lon="1" lat="0"/><node id="2" lon="3" lat="0"/>)";
  for (int i = 3; i < 110'000; ++i)
    text += fmt::format(R"(<node id="{}" lon="5" lat="5"><tag k="name" v="t"/></node>)"
                        "\n",
                        i);
  write("town.osm",
        text + R"(<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="path"/></way></osm>)");
  EXPECT_NEAR(radius_of("enclosing town.osm", "--inside-layer lines"), 111319.491, 1e-3);
  succeeds(
      "OGR_INTERLEAVED_READING=YES sepcircle enclosing town.osm advised.gpkg --inside-layer lines --oo "
      "INTERLEAVED_READING=YES");
  EXPECT_THAT(rows("advised.gpkg", "status"), ElementsAre("ok"));
}

TEST_F(Readers, AZippedGeodatabaseIsFoundAtAnyDepth) {
  succeeds(R"(mkdir deep; ogr2ogr -f OpenFileGDB deep/lots.gdb fence.csv -nlt POLYGON -a_srs EPSG:32632
      python3 -m zipfile -c deep.zip deep; cd deep/lots.gdb; python3 -m zipfile -c ../../bare.gdb.zip *)");
  EXPECT_NEAR(radius_of("inscribed deep.zip"), 3, 1e-3);
  EXPECT_NEAR(radius_of("inscribed bare.gdb.zip"), 3, 1e-3);
}

TEST_F(Readers, AFormatThatGdalLacksIsNamedAtOnce) {
  if (GetGDALDriverManager()->GetDriverByName("Parquet") != nullptr) GTEST_SKIP() << "this GDAL has Parquet";
  write("lots.parquet", "PAR1");
  fails("sepcircle inscribed lots.parquet no.gpkg", "built without Parquet");
  fails("sepcircle inscribed missing.csv no.parquet", "built without Parquet", 2);
  fails("sepcircle inscribed fence.csv no -f Parquet", "GeoPandas", 2);
}

TEST_F(Readers, RowsInAWriteAheadLogAreReadOrTheFileIsRefused) {
  if (run("unshare -rm true").status != 0) GTEST_SKIP() << "it cannot make a folder read-only";
  succeeds(R"(ogr2ogr wells.gpkg well.csv -lco SPATIAL_INDEX=NO; mkdir kept
python3 - <<END
import shutil, sqlite3
database = sqlite3.connect("wells.gpkg", isolation_level=None)
database.execute("PRAGMA journal_mode = WAL")
database.execute("INSERT INTO well (geom) SELECT geom FROM well")
for name in "wells.gpkg", "wells.gpkg-wal":
    shutil.copy(name, "kept")
END)");
  fails("unshare -rm sh -c 'mount --bind -o ro kept kept && sepcircle enclosing kept/wells.gpkg no.gpkg'",
        "wells.gpkg-wal");
  EXPECT_EQ(succeeds("sepcircle enclosing kept/wells.gpkg out.gpkg"), "2 ok\n");
}

TEST_F(Readers, SurfacesCountAsTheirFootprints) {
  write("ground.csv",
        "WKT,n\n\"TIN Z (((0 0 1, 40 0 2, 40 30 3, 0 0 1)), ((0 0 1, 40 30 3, 0 30 1, 0 0 1)), ((0 0 0, 40 0 "
        "0, 40 0 2, 0 0 0)))\"\n");
  succeeds("ogr2ogr patch.shp ground.csv -lco SHPT=MULTIPATCH");
  write("post.csv", "x,y\n20,15\n");
  for (const std::string name : {"ground.csv", "patch.shp"}) {
    EXPECT_EQ(radius_of("inscribed " + name), 15) << name;
    EXPECT_EQ(radius_of("largest post.csv " + name), 15) << name;
  }
}

TEST_F(Readers, AFileOfTextThatIsCutShortIsRefused) {
  // GDAL looks at the start of a file as it opens it, so the cut is far from there.
  std::string table = "name,WKT\n";
  for (int i = 0; i < 1000; ++i) table += "\"a{\"\"\\\",\"LINESTRING (1 1, 1 9)\"\n";
  write("wall.csv", table + "b,\"LINESTRING (5 1, 5.25 9.125)\"\n");
  for (const auto& [extension, options] : {std::pair{"geojsonl", ""},
                                           {"geojsons", "-lco RS=YES"},
                                           {"gmt", ""},
                                           {"mif", ""},
                                           {"gpx", "-select name"},
                                           {"more.gpx", "-dsco GPX_USE_EXTENSIONS=YES"}}) {
    const std::string name = fmt::format("wall.{}", extension);
    succeeds(fmt::format("ogr2ogr {} wall.csv -a_srs EPSG:4326 -nlt LINESTRING {}", name, options));
    succeeds("sepcircle enclosing " + name + " out.csv --overwrite");
    const std::string whole = read(name);
    write("wall.vrt",
          fmt::format("<OGRVRTDataSource><OGRVRTLayer name='wall'><SrcDataSource>{}</SrcDataSource>"
                      "</OGRVRTLayer></OGRVRTDataSource>",
                      name));
    write(name, whole.substr(0, whole.rfind("9.125") + 3));
    fails("sepcircle enclosing " + name + " no.csv", "cut short");
    fails("sepcircle centered well.csv " + name + " no.csv --inside-crs EPSG:4326", "cut short");
    if (name != "wall.mif") fails("sepcircle enclosing /vsistdin/ no.csv < " + name, "cut short");
    if (!name.ends_with("gpx")) fails("sepcircle enclosing wall.vrt no.csv", "cut short");
  }
  succeeds(
      "ogr2ogr whole.geojsonl wall.csv -a_srs EPSG:4326; head -c -1 whole.geojsonl | sepcircle enclosing "
      "/vsistdin/ two.csv");
}

}  // namespace
}  // namespace sepcircle::test
