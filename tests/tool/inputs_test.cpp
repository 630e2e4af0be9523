// Files as people really have them.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

using Inputs = Program;

TEST_F(Inputs, EveryOrdinaryFormatGivesTheSameCircles) {
  succeeds(
      "sepcircle largest examples/wells.geojson examples/ditches.geojson want.gpkg\n"
      "for e in shp gpkg fgb kml; do ogr2ogr in.$e examples/ditches.geojson; done\n"
      "ogr2ogr -select '' in.dxf examples/ditches.geojson\n"
      "for e in shp shx dbf prj; do cp in.$e UPPER.${e^^}; done\n"
      "for e in shp dbf prj; do cp in.$e noindex.$e; done\n"
      "for e in shp shx dbf; do cp in.$e noprj.$e; done\n"
      "mkdir deep; cp in.{shp,shx,dbf,prj} deep; zip -qr in.zip deep");
  for (const std::string name :
       {"in.shp", "in.gpkg", "in.fgb", "in.kml", "UPPER.SHP", "noindex.shp", "in.zip",
        "in.dxf --obstacle-crs EPSG:32613", "noprj.shp --obstacle-crs EPSG:32613"}) {
    succeeds("sepcircle largest examples/wells.geojson " + name + " got.gpkg --overwrite");
    for (std::size_t row = 0; row < 6; ++row)
      EXPECT_NEAR(number("got.gpkg", "radius", row), number("want.gpkg", "radius", row), 1e-6) << name;
  }
  EXPECT_FALSE(fs::exists(folder / "noindex.shx"));
  fails("sepcircle largest examples/wells.geojson noprj.shp bad.gpkg",
        "noprj.shp has no CRS but wells is in WGS 84 / UTM zone 13N: state it with --obstacle-crs");
}

TEST_F(Inputs, UnreadableFilesAreNamed) {
  fails("sepcircle enclosing missing.gpkg out.gpkg", "cannot open missing.gpkg: No such file");
  fails("echo rubbish > bad.gpkg; sepcircle enclosing bad.gpkg out.gpkg", "cannot open bad.gpkg");
  fails("sepcircle enclosing well.csv out.gpkg --inside-where 'nothing = 1'", "--inside-where does not fit");
  fails("sepcircle enclosing well.csv out.gpkg --inside-layer lakes", "it has well");
  fails(
      "ogr2ogr cut.shp examples/ditches.geojson 2>/dev/null; truncate -s 400 cut.shp; sepcircle empty "
      "cut.shp out.gpkg",
      "of cut cannot be read");
  EXPECT_FALSE(fs::exists(folder / "out.gpkg"));
}

TEST_F(Inputs, SpreadsheetsInEveryDressGiveTheSameRow) {
  const std::string clean = "name,code,x,y\nCaf\xC3\xA9,007,2.5,4\n";
  write("clean.csv", clean);
  write("bom.csv", "\xEF\xBB\xBF" + clean);
  write("german.csv", "Brunnen 2024;;;\r\n;;;\r\nName;Code; X ;Y;\r\n\r\nCaf\xC3\xA9;007;2,5;4;\r\n;;;\r\n");
  write("tabs.TXT", "name\tcode\tx\ty\r\"Caf\xC3\xA9\"\t007\t +2.5\t4");
  write("wkt.csv", "sep=;\nname;code;Wkt\nCaf\xC3\xA9;007;point(2.5 4)\n");
  succeeds(
      "iconv -t UTF-16 -f UTF-8 clean.csv > utf16.csv; iconv -t UTF-16BE -f UTF-8 clean.csv > bare16.csv\n"
      "iconv -t CP1252 -f UTF-8 clean.csv > windows.csv");
  for (const std::string name :
       {"clean.csv", "bom.csv", "german.csv", "tabs.TXT", "wkt.csv", "utf16.csv",
        "bare16.csv --encoding UTF-16BE", "bom.csv --encoding CP1252", "windows.csv --encoding CP1252"}) {
    succeeds("sepcircle enclosing " + name + " out.gpkg --overwrite");
    EXPECT_THAT(rows("out.gpkg", "inside_id name code center_x center_y"),
                ElementsAre("1|Caf\xC3\xA9|007|2.5|4"))
        << name;
  }
  fails("sepcircle enclosing bare16.csv no.gpkg", "--encoding UTF-16LE or UTF-16BE");
}

TEST_F(Inputs, NoEncodingIsGuessed) {
  write("russian.csv", "name,x,y\r\n\xCC\xEE\xF1\xEA\xE2\xE0,1,2\r\n");
  fails("sepcircle enclosing russian.csv no.gpkg",
        "line 2 is not UTF-8: name its encoding, most likely with --encoding CP1252");
  succeeds("sepcircle enclosing russian.csv out.gpkg --encoding CP1251");
  EXPECT_THAT(rows("out.gpkg", "name"), ElementsAre("Москва"));
  write("stray.csv", "name,x,y\rZürich,1,2\r\x81,3,4\r");
  fails("sepcircle enclosing stray.csv no.gpkg", "line 3 is not UTF-8");
  fails("sepcircle enclosing stray.csv no.gpkg --encoding CP1252", "line 3 is not CP1252");
  write("marked.csv", "\xEF\xBB\xBF" + read("stray.csv"));
  fails("sepcircle enclosing marked.csv no.gpkg --encoding CP1251", "byte-order mark");
  fails("sepcircle enclosing examples/wells.geojson no.gpkg --encoding Klingon", "Klingon is unknown");
}

TEST_F(Inputs, AmbiguousSpreadsheetsAreRefused) {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"a,b\n1,2\n", "no header names a geometry"},
           {"x,y\n2,5,4,5\n", "row 2 has 4 values"},
           {"WKT\n\"POINT (1 2)\n", "row 2 has a stray quotation mark"},
           {"x,y\n\"1,234\",2\n", "'1,234' for x"},
           {"x;y\n2,5;1.200\n", "'1.200' for y"},
           {"x;y\n2.5;1,200\n", "'1,200' for y"},
           {"", "it is empty"},
           {"x;y\n1.234,5;2\n", "not a plain number"}}) {
    write("in.csv", text);
    fails("sepcircle empty in.csv out.gpkg", cause);
  }
}

TEST_F(Inputs, OtherFormatsMayBeInACodePageToo) {
  write(
      "clean.json",
      R"({"type":"Feature","properties":{"name":"Zürich"},"geometry":{"type":"Point","coordinates":[1,2]}})");
  succeeds(
      "iconv -f UTF-8 -t UTF-16 clean.json > wide.json; iconv -f UTF-8 -t CP1252 clean.json > windows.json\n"
      "ogr2ogr mislabelled.gpkg windows.json");
  for (const std::string name :
       {"wide.json", "windows.json --encoding CP1252", "mislabelled.gpkg --encoding CP1252"}) {
    succeeds("sepcircle enclosing " + name + " out.gpkg --overwrite");
    EXPECT_THAT(rows("out.gpkg", "name"), ElementsAre("Zürich")) << name;
  }
  fails("sepcircle enclosing windows.json no.gpkg",
        "name of feature 0 of windows in windows.json is not UTF-8");
  fails("sepcircle enclosing windows.json no.gpkg --encoding CP1252 --inside-where \"name = 'Zürich'\"",
        "cannot match it");
  fails("sed 's/name/n\\xE4me/' clean.json > field.json; sepcircle enclosing field.json no.gpkg",
        "the name of field 1 of field is not UTF-8");
}

TEST_F(Inputs, LongJsonInUtf8KeepsItsLettersWhateverTheCodePageNamed) {
  std::string name;
  for (int i = 0; i < 30'000; ++i) name += "ü€😀";
  const std::string start =
      R"({"type":"Feature","geometry":{"type":"Point","coordinates":[1,2]},"properties":{"name":")";
  write("utf8.json", start + name + "\"}}");
  write("late.json", start + std::string(200'000, 'a') + "\xFC\"}}");
  succeeds("for name in utf8 late; do sepcircle enclosing $name.json $name.gpkg --encoding CP1252; done");
  EXPECT_TRUE(rows("utf8.gpkg", "name").at(0) == name);
  EXPECT_TRUE(rows("late.gpkg", "name").at(0).ends_with("aü"));
}

TEST_F(Inputs, ShapefileCodePagesComeThrough) {
  write("in.csv", "name,x,y\nZ\xC3\xBCrich,1,2\n");
  succeeds(
      "sepcircle enclosing in.csv in.gpkg --geometry center; ogr2ogr -select name -lco ENCODING=CP1252 "
      "in.shp in.gpkg\n"
      "sepcircle enclosing in.shp stated.gpkg; rm in.cpg; sepcircle enclosing in.shp given.gpkg --encoding "
      "CP1252");
  EXPECT_THAT(rows("stated.gpkg", "name"), ElementsAre("Z\xC3\xBCrich"));
  EXPECT_THAT(rows("given.gpkg", "name"), ElementsAre("Z\xC3\xBCrich"));
  fails("sepcircle enclosing in.shp no.gpkg", "--encoding CP1252");
  const std::string filtered =
      "sepcircle centered well.csv in.shp out.gpkg --obstacle-where \"name = 'Zürich'\"";
  fails(filtered, "--encoding CP1252");
  succeeds(filtered + " --encoding CP1252");
  EXPECT_DOUBLE_EQ(number("out.gpkg", "radius"), std::sqrt(5));
}

TEST_F(Inputs, OddGeometryGetsAnAnswerOrItsStatus) {
  write("in.csv",
        "WKT\n\"POLYGON ZM ((0 0 1 2, 12 0 1 2, 12 0 1 2, 0 9 1 2, 0 0 1 2))\"\n\"POLYGON ((0 0, 12 0, 0 "
        "9))\"\n"
        "\"POLYGON ((-8 -6, 12 9, 12 0, -8 0, -8 -6))\"\n\"GEOMETRYCOLLECTION (POINT (1 1), TRIANGLE ((0 0, "
        "12 0, 0 9, 0 0)))\"\n"
        "\"LINESTRING (0 0, 1 1)\"\n\"POLYGON ((0 0, 1e999 0, 0 9, 0 0))\"\n");
  write("nan.geojson", R"({"type":"LineString","coordinates":[[0,0],[NaN,1]]})");
  succeeds("sepcircle inscribed in.csv out.gpkg; sepcircle enclosing nan.geojson nan.gpkg --planar");
  EXPECT_THAT(rows("out.gpkg", "status radius"),
              ElementsAre("ok|3", "ok|3", "ok|3", "ok|3", "not_separable|-", "invalid|-"));
  EXPECT_THAT(rows("nan.gpkg", "status"), ElementsAre("invalid"));
}

TEST_F(Inputs, ABadObstacleStopsTheRunUnlessSkipped) {
  write("bad.csv", read("fence.csv") + "2,\"LINESTRING (3 3, 1e18 0)\"\n");
  fails("sepcircle largest well.csv bad.csv out.gpkg",
        "obstacle 2 of bad has a coordinate that is not finite or is beyond 1e+15");
  EXPECT_THAT(succeeds("sepcircle largest well.csv bad.csv out.gpkg --skip-invalid"),
              HasSubstr("left out 1 bad obstacle"));
  EXPECT_EQ(number("out.gpkg", "radius"), 3);
}

TEST_F(Inputs, PastALimitTheRefusalIsQuickAndSmall) {
  const std::string capped = is_sanitized ? "timeout 120 " : "ulimit -v 3000000; timeout 30 ";
  succeeds(
      "awk 'BEGIN { print \"WKT\"; for (i = 0; i < 50000; i++) printf \"GEOMETRYCOLLECTION (\"; print "
      "\"POINT (1 2)\" }' > deep.csv\n"
      "awk 'BEGIN { printf \"WKT\\n\\\"CIRCULARSTRING (0 0\"; for (i = 0; i < 20000; i++) printf \", 2 0, 0 "
      "0\"; print \")\\\"\" }' > long.csv");
  fails(capped + "sepcircle empty deep.csv out.gpkg", "obstacle 1 of deep has WKT that cannot be read");
  fails(capped + "sepcircle empty long.csv out.gpkg", "more than 20000000 vertices");
}

using Crs = Program;

TEST_F(Crs, DegreesGiveMetresWhateverTheAxisOrder) {
  write("places.csv", "Latitude,Longitude\n0,10\n0,12\n");
  succeeds(
      "sepcircle enclosing places.csv globe.gpkg --whole; sepcircle enclosing places.csv flat.gpkg --whole "
      "--planar");
  EXPECT_NEAR(number("globe.gpkg", "radius"), 111319.4908, 1e-3);
  EXPECT_NEAR(number("globe.gpkg", "center_x"), 11, 1e-9);
  EXPECT_EQ(number("flat.gpkg", "radius"), 1);
}

TEST_F(Crs, ObstaclesComeToTheInsidesUnits) {
  succeeds(
      "ogr2ogr -t_srs '+proj=utm +zone=13 +datum=WGS84 +units=ft' feet.gpkg examples/wells.geojson\n"
      "for i in feet.gpkg examples/wells.geojson; do sepcircle largest $i examples/ditches.geojson "
      "out_${i##*.}.gpkg; done");
  EXPECT_NEAR(number("out_gpkg.gpkg", "radius") * 0.3048, number("out_geojson.gpkg", "radius"), 1e-6);
}

TEST_F(Crs, AStatedOneIsForTheLayersThatLackOne) {
  write("site.csv", "x,y\n500000,5000000\n");
  write("mast.csv", "x,y\n499700,5000000\n");
  write("road.csv", "n,WKT\n1,\"LINESTRING (500020 4999900, 500020 5000100)\"\n");
  write("lot.csv", "WKT\n\"POLYGON ((499000 4999000, 501000 4999000, 500000 5002000, 499000 4999000))\"\n");
  succeeds(R"(ogr2ogr road.gpkg road.csv -s_srs EPSG:32632 -t_srs EPSG:4326
      ogr2ogr wrong.gpkg road.csv -a_srs EPSG:32633)");
  const std::string job =
      "sepcircle centered site.csv {} --overwrite --inside-crs EPSG:32632 --obstacle-crs EPSG:32632";
  for (const char* rest :
       {"road.gpkg out.gpkg --add-obstacles mast.csv", "mast.csv out.gpkg --add-obstacles road.gpkg",
        "road.gpkg out.gpkg --within lot.csv", "wrong.gpkg out.gpkg"}) {
    succeeds(fmt::format(fmt::runtime(job), rest));
    EXPECT_NEAR(number("out.gpkg", "radius"), 20, 0.01) << rest;
  }
  fails(fmt::format(fmt::runtime(job), "wrong.gpkg no.gpkg --add-obstacles road.gpkg"), "whose CRSs differ");
}

TEST_F(Crs, WebMercatorIsMeasuredOnTheGround) {
  EXPECT_EQ(succeeds("ogr2ogr -t_srs EPSG:3857 web.gpkg examples/fields.geojson; sepcircle inscribed "
                     "web.gpkg out.gpkg -q\n"
                     "sepcircle inscribed examples/fields.geojson utm.gpkg -q"),
            "");
  EXPECT_NEAR(number("out.gpkg", "radius"), number("utm.gpkg", "radius"), 0.1);
  fails("sepcircle inscribed web.gpkg curves.gpkg --geometry circle", "--planar");
}

TEST_F(Crs, GeoJsonThatCannotBeDegreesNamesTheCure) {
  succeeds("grep -v crs examples/wells.geojson > wells.geojson");
  fails("sepcircle enclosing wells.geojson out.gpkg", "state its true CRS with --inside-crs");
  fails("sepcircle largest examples/fields.geojson wells.geojson out.gpkg",
        "state its true CRS with --obstacle-crs");
  succeeds("sepcircle enclosing wells.geojson out.gpkg --inside-crs EPSG:32613");
  EXPECT_EQ(number("out.gpkg", "center_x"), 701400);
}

}  // namespace
}  // namespace sepcircle::test
