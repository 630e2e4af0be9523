// A dataset is read whole and in its own CRS, or refused.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class Datasets : public Program {
 protected:
  [[nodiscard]] double radius_of(const std::string& command, const std::string& options = "") const {
    succeeds(fmt::format("sepcircle {} out.gpkg --overwrite {}", command, options));
    return number("out.gpkg", "radius");
  }

  void write_dxf(const std::string& entities) const {
    std::string text = "0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF ";
    std::ranges::replace(text, ' ', '\n');
    write("plan.dxf", text);
  }

  /// Each house is given as its properties. The prefix of GML's own elements is g.
  void write_gml(const std::vector<std::string>& houses, const std::string& attributes = "") const {
    std::string text =
        fmt::format(R"(<Map xmlns="urn:example" xmlns:g="http://www.opengis.net/gml/3.2" {}>)", attributes);
    for (const std::string& house : houses)
      text += fmt::format("<g:featureMember><House>{}</House></g:featureMember>", house);
    write("houses.gml", text + "</Map>");
  }

  static std::string wall(const std::string& positions) {
    return fmt::format("<wall><g:LineString><g:posList>{}</g:posList></g:LineString></wall>", positions);
  }

  void write_esri(const std::string& geometry, int code, const std::string& more = "") const {
    write("roads.json",
          fmt::format(R"({{"geometryType": "esriGeometryPolyline", "spatialReference": {{"wkid": {}}},
        "fields": [], "features": [{{"attributes": {{}}, "geometry": {}}}]{}}})",
                      code, geometry, more));
  }

  const std::string fence = "0 LWPOLYLINE 8 0 90 3 70 1 10 0 20 0 10 12 20 0 10 0 20 9";
};

TEST_F(Datasets, AMifFileKeepsItsCrs) {
  write("line.csv", "WKT,n\n\"LINESTRING (1 0, 3 0)\",1\n");
  succeeds("ogr2ogr -f 'MapInfo File' line.mif line.csv -a_srs EPSG:4326");
  EXPECT_NEAR(radius_of("enclosing line.mif"), 111319.491, 1e-3);
}

TEST_F(Datasets, AMifFileWithABadNumberOrTooFewObjectsIsRefused) {
  const std::string header = "Version 300\nColumns 1\n  name Char(9)\nData\n";
  write("wall.mid", "\"a\"\n");
  for (const char* object : {"Line 5 0 5x0 9\n", "Pline 2\n5 0\n5x0 9\n"}) {
    write("wall.mif", header + object);
    fails("sepcircle enclosing wall.mif no.gpkg", "'5x0' for a coordinate");
  }
  write("wall.mif", header + "Line 5 0 5 8\n    Pen (1,2,0)\n");
  EXPECT_EQ(radius_of("enclosing wall.mif"), 4);
  write("wall.mid", "\"a\"\n\"b\"\n");
  fails("sepcircle enclosing wall.mif no.gpkg", "more rows than");
}

TEST_F(Datasets, AnOutlineCountsBesideASmallPolygonOfItsFeature) {
  write("block.csv",
        "WKT\n\"GEOMETRYCOLLECTION (POLYGON ((1 1, 2 1, 2 2, 1 1)), LINESTRING (0 0, 12 0, 0 9, 0 0))\"\n");
  EXPECT_EQ(radius_of("inscribed block.csv"), 3);
  EXPECT_EQ(radius_of("inscribed block.csv", "--whole"), 3);
  write("far.csv", "x,y\n90,90\n");
  EXPECT_EQ(radius_of("largest well.csv far.csv", "--within block.csv"), 3);
}

TEST_F(Datasets, OneOfAGmlFeaturesGeometriesMustBeChosen) {
  const std::string label = "<tag><Tag><anchor><g:Point><g:pos>9 4</g:pos></g:Point></anchor></Tag></tag>";
  write_gml({wall("-6 0 -6 9"), wall("5 0 5 9") + label + label});
  fails("sepcircle centered well.csv houses.gml no.gpkg", "in 'anchor' and 'wall'");
  EXPECT_EQ(radius_of("centered well.csv houses.gml", "--geometry-field Wall"), 3);
  fails("sepcircle centered well.csv houses.gml no.gpkg --geometry-field anchor", "one that each has once");
  write_gml({wall("5 0 5 9") + label});
  EXPECT_EQ(radius_of("centered well.csv houses.gml", "--geometry-field anchor"), 7);
  EXPECT_FALSE(fs::exists(folder / "houses.gfs"));
}

TEST_F(Datasets, ABadCoordinateInGmlIsFoundUnderAnyPrefix) {
  write_gml({"<pos>left</pos><Surface>tar</Surface>" + wall("5 0 5 9")});
  EXPECT_EQ(radius_of("centered well.csv houses.gml"), 3);
  write_gml({wall("5 0 5 nine")});
  fails("sepcircle centered well.csv houses.gml no.gpkg", "'nine' for a coordinate");
}

TEST_F(Datasets, GmlIsReadInTheCrsThatItsGeometriesName) {
  const auto wall_in = [](const std::string& crs) {
    return fmt::format(
        R"(<wall><g:LineString srsName="{}"><g:posList>500000 0 500010 0</g:posList></g:LineString></wall>)",
        crs);
  };
  write_gml({wall_in("EPSG:32632"), wall_in("urn:ogc:def:crs:EPSG::32632")});
  EXPECT_EQ(radius_of("enclosing houses.gml", "--margin 1m"), 6);
  write_gml({wall_in("EPSG:32632"), wall_in("EPSG:32633")});
  fails("sepcircle enclosing houses.gml no.gpkg --inside-crs EPSG:32632", "but a layer has one CRS");
  for (const auto& houses : {std::vector{wall_in("EPSG:3035"), wall_in("urn:ogc:def:crs:EPSG::3035")},
                             {wall_in("urn:adv:crs:ETRS89_UTM32")}}) {
    write_gml(houses);
    fails("sepcircle enclosing houses.gml no.gpkg", "state the CRS with --inside-crs");
    EXPECT_EQ(radius_of("enclosing houses.gml", "--inside-crs EPSG:32632"), 5);
  }
}

TEST_F(Datasets, GmlThatGdalWouldReadInPartIsRefused) {
  write_gml(
      {R"(<walls><g:MultiCurve><g:curveMember xmlns:x="http://www.w3.org/1999/xlink" x:href="#a"/></g:MultiCurve></walls>)"});
  fails("sepcircle enclosing houses.gml no.gpkg", "refers to another");
  write_gml({wall("0 1 7 4 0 7 4 4 7 2 4 7 0 4 7 0 1 7")});
  fails("sepcircle enclosing houses.gml no.gpkg", "no srsDimension");
}

TEST_F(Datasets, KmlKeepsEveryHoleAndNoPicture) {
  const auto ring = [](double from, double to) {
    return fmt::format(
        "<LinearRing><coordinates>{0},{0} {1},{0} {1},{1} {0},{1} {0},{0}</coordinates></LinearRing>", from,
        to);
  };
  const auto write_kml = [&](const std::string& more) {
    write("lot.kml",
          fmt::format(
              "<kml "
              "xmlns='http://www.opengis.net/kml/2.2'><Document><Placemark><Polygon><outerBoundaryIs>{}</"
              "outerBoundaryIs><innerBoundaryIs>{}{}</innerBoundaryIs></Polygon></Placemark>{}</Document></"
              "kml>",
              ring(1, 41), ring(11, 31), ring(2, 3), more));
  };
  write_kml(
      "<GroundOverlay><LatLonBox><north>5</north><south>1</south><east>6</east><west>3</west></LatLonBox></"
      "GroundOverlay>");
  EXPECT_NEAR(radius_of("inscribed lot.kml", "--planar"), 20 - std::sqrt(200), 1e-9);
  EXPECT_THAT(rows("out.gpkg", "status"), ElementsAre("ok"));
  fails("cp lot.kml other.kml; zip -q two.kmz lot.kml other.kml; sepcircle inscribed two.kmz no.gpkg",
        "would read a part");
  succeeds("ogr2ogr linked.kmz fence.csv -a_srs EPSG:4326; sepcircle inscribed linked.kmz linked.gpkg");
  write_kml("<NetworkLink><Link><href>other.kml</href></Link></NetworkLink>");
  fails("sepcircle inscribed lot.kml no.gpkg", "would read a part");
}

TEST_F(Datasets, ADimensionsBlockIsNoObstacleAndAMissingBlockIsABadOne) {
  const auto write_with = [&](const std::string& entity) {
    std::string text = fmt::format(
        "0 SECTION 2 HEADER 0 ENDSEC 0 SECTION 2 TABLES 0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 *D1 0 LINE 8 0 "
        "10 1 20 3 11 4 21 3 0 ENDBLK 0 ENDSEC 0 SECTION 2 "
        "ENTITIES {} {} 0 ENDSEC 0 EOF ",
        fence, entity);
    std::ranges::replace(text, ' ', '\n');
    write("plan.dxf", text);
  };
  write_with("0 DIMENSION 5 9A 8 0 2 *D1");
  EXPECT_EQ(radius_of("largest well.csv plan.dxf"), 3);
  write_with("0 INSERT 5 9A 8 0 2 *D1 10 0 20 0");
  EXPECT_LT(radius_of("largest well.csv plan.dxf"), 3);
  write_with("0 INSERT 8 0 2 shed 10 0 20 0");
  fails("sepcircle largest well.csv plan.dxf no.gpkg", "shed");
}

TEST_F(Datasets, ABrokenGmlGeometryIsSkippedOnlyOnRequest) {
  const std::string arc =
      "<wall><g:Curve><g:segments><g:Arc><g:posList>3 0 3 "
      "9</g:posList></g:Arc></g:segments></g:Curve></wall>";
  for (const auto& houses : {std::vector{arc, wall("5 0 5 9")}, {wall("5 0 5 9"), arc}}) {
    write_gml(houses);
    fails("sepcircle centered well.csv houses.gml no.gpkg", "--skip-invalid");
    EXPECT_EQ(radius_of("centered well.csv houses.gml", "--skip-invalid"), 3);
    fails("sepcircle enclosing houses.gml no.gpkg", "a feature of House in houses.gml cannot be read");
  }
}

TEST_F(Datasets, AnArchiveOrAFolderGivesItsOneDatasetOrIsRefused) {
  write("notes.txt", "Surveyed in M\xFCnster\n");
  write("codes.csv", "code,meaning\n1,fence\n");
  succeeds(R"(mkdir -p one/deep; ogr2ogr one/deep/fence.shp fence.csv; cp notes.txt codes.csv one
      cp -r one two; ogr2ogr two/other.gpkg well.csv; for name in one two; do python3 -m zipfile -c $name.zip $name; done
      python3 -m zipfile -c outer.zip one.zip)");
  for (const std::string name : {"one", "one/", "one.zip", "outer.zip", "/vsizip/one.zip"})
    EXPECT_EQ(radius_of("inscribed " + name), 3) << name;
  for (const std::string name : {"two", "two.zip", "/vsizip/two.zip"}) {
    fails("sepcircle inscribed " + name + " no.gpkg", "deep/fence.shp, ", 2);
    EXPECT_EQ(radius_of("inscribed " + name, "--inside-layer fence"), 3) << name;
  }
}

TEST_F(Datasets, ATableInDegreesTakesNoProjectedCrsFromAPrjFile) {
  write("ends.csv", "lon,lat\n1,0\n3,0\n");
  succeeds("ogr2ogr ends.shp well.csv -a_srs EPSG:32632");
  EXPECT_NEAR(radius_of("enclosing ends.csv", "--whole"), 111319.491, 1e-3);
  succeeds("rm ends.shp");
  fails("sepcircle enclosing ends.csv no.gpkg", "has degrees, but its .prj file is of");
  EXPECT_NEAR(radius_of("enclosing ends.csv", "--whole --inside-crs EPSG:4326"), 111319.491, 1e-3);
  write("ends.csv", "lon,lat\n500000,5000000\n500010,5000000\n");
  EXPECT_EQ(radius_of("enclosing ends.csv", "--whole"), 5);
}

TEST_F(Datasets, PostgisRowsHaveOneSridWhichIsTheLayers) {
  const Outcome outcome = run(start_postgis + R"sh(
      $bin/psql -h $PWD/server -U tester postgres -c "
        create table masts (kind int, geom geometry); create table seas (geog geography);
        insert into masts values (1, 'SRID=32632;LINESTRING (500000 0, 500010 0)'), (2, 'SRID=4326;LINESTRING (1 0, 3 0)');
        insert into seas values ('LINESTRING (1 0, 3 0)')"
      sepcircle enclosing "$db" mixed.gpkg --inside-layer masts 2> said || true
      sepcircle enclosing "$db" second.gpkg --inside-layer masts --inside-where 'kind = 2'
      sepcircle enclosing "$db" seas.gpkg --inside-layer seas)sh");
  if (outcome.status == 77) GTEST_SKIP() << "there is no PostgreSQL";
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_THAT(read("said"), HasSubstr("rows in SRID 4326 and in SRID 32632"));
  for (const char* name : {"second.gpkg", "seas.gpkg"})
    EXPECT_NEAR(number(name, "radius"), 111319.491, 1e-3) << name;
}

TEST_F(Datasets, SheetsTextsAndDimensionsAreNoObstacles) {
  for (const char* entity :
       {"0 LINE 67 1 8 0 10 3 20 0 11 3 21 5", "0 TEXT 8 0 10 3 20 3 40 1 1 Yard",
        "0 MTEXT 8 0 10 3 20 3 40 1 1 Yard",
        "0 DIMENSION 100 AcDbEntity 8 0 100 AcDbDimension 10 4 20 3 11 3 21 3 13 1 23 2 14 4 24 2",
        "0 VIEWPORT 67 1 8 0 10 3 20 3"}) {
    write_dxf(fence + ' ' + entity);
    EXPECT_EQ(succeeds("sepcircle largest well.csv plan.dxf out.gpkg --overwrite"), "1 ok\n") << entity;
    EXPECT_EQ(number("out.gpkg", "radius"), 3) << entity;
  }
  write("plan.mif", "Version 300\nColumns 1\n  id Integer\nData\nLine 5 0 5 9\nText \"Yard\"\n3 4 4 5\n");
  write("plan.mid", "1\n2\n");
  EXPECT_EQ(radius_of("centered well.csv plan.mif"), 3);
}

TEST_F(Datasets, ATextIsAFeatureAndAnEntityOnASheetIsAnEmptyOne) {
  write_dxf("0 TEXT 8 0 10 3 20 2 40 1 1 Yard 0 LINE 67 1 8 0 10 3 20 0 11 3 21 5");
  succeeds("sepcircle enclosing plan.dxf out.gpkg");
  EXPECT_THAT(rows("out.gpkg", "status center_x"), ElementsAre("ok|3", "empty|-"));
}

TEST_F(Datasets, AnEntityThatGdalPassesOverStopsTheRun) {
  for (const std::string kind : {"MPOLYGON", "REGION", "ACAD_PROXY_ENTITY"}) {
    write_dxf(fmt::format("{} 0 {} 8 0 70 1", fence, kind));
    fails("sepcircle largest well.csv plan.dxf no.gpkg", kind);
    fails("sepcircle inscribed plan.dxf no.gpkg", kind);
    EXPECT_EQ(radius_of("largest well.csv plan.dxf", "--skip-invalid"), 3);
  }
}

TEST_F(Datasets, SeparateLinesAndArcsEncloseAnArea) {
  // This is a running track of radius 30 that is turned by 30 degrees, so no arc ends exactly on a line.
  write_dxf(
      "0 ARC 8 0 10 0 20 0 40 30 50 120 51 300 0 LINE 8 0 10 -15 20 25.980762 11 71.602540 21 75.980762 "
      "0 LINE 8 0 10 15 20 -25.980762 11 101.602540 21 24.019238 0 ARC 8 0 10 86.602540 20 50 40 30 50 300 "
      "51 120");
  EXPECT_NEAR(radius_of("inscribed plan.dxf", "--whole"), 30, 1e-5);
  write_dxf(
      "0 ARC 8 0 10 0 20 0 40 50 50 0 51 100 0 ARC 8 0 10 0 20 0 40 50 50 100 51 360 0 CIRCLE 8 0 10 0 20 0 "
      "40 10");
  EXPECT_THAT(radius_of("inscribed plan.dxf", "--whole"),
              testing::AllOf(testing::Le(20), testing::Ge(19.999)));
}

TEST_F(Datasets, EsriJsonIsReadWholeInItsOwnCrs) {
  const std::string path = R"({"paths": [[[0, 0], [10, 0]]]})";
  for (const int code : {102100, 54009}) {
    write_esri(path, code);
    EXPECT_EQ(radius_of("enclosing roads.json", "--planar --output-crs EPSG:4326"), 5) << code;
  }
  write_esri(path, 999999);
  fails("sepcircle enclosing roads.json no.gpkg", "--inside-crs");
  EXPECT_EQ(radius_of("enclosing roads.json", "--inside-crs EPSG:32632"), 5);
  write_esri(R"({"curvePaths": [[[0, 0], {"c": [[10, 0], [5, 5]]}]]})", 32632);
  fails("sepcircle enclosing roads.json no.gpkg", "has curves");
  write_esri(path, 32632, R"(, "transform": {"scale": [2, 2]})");
  fails("sepcircle enclosing roads.json no.gpkg", "quantized");
  write_esri(R"({"paths": [[[0, 0], [10, 0]]], "spatialReference": {"wkid": 4326}})", 32632);
  fails("sepcircle enclosing roads.json no.gpkg", "several CRSs");
}

TEST_F(Datasets, APageOfADownloadIsRefused) {
  write_esri(R"({"paths": [[[0, 0], [10, 0]]]})", 32632, R"(, "exceededTransferLimit": true)");
  fails("sepcircle enclosing roads.json no.gpkg", "cut it short");
  const auto write_page = [&](const std::string& member) {
    std::string features;
    for (int i = 0; i < 3000; ++i)
      features += R"({"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 2]}},)";
    features.pop_back();
    write("page.geojson",
          fmt::format(R"({{"type": "FeatureCollection", "features": [{}], {}}})", features, member));
  };
  for (const char* member : {R"("properties": {"exceededTransferLimit":true})",
                             R"("numberMatched": 3001, "numberReturned": 3000)"}) {
    write_page(member);
    fails("sepcircle enclosing page.geojson no.gpkg", "cut it short");
  }
  write_page(R"("exceededTransferLimit": false, "numberMatched": 3000, "numberReturned": 3000)");
  EXPECT_EQ(radius_of("enclosing page.geojson"), 0);
  write_gml({wall("5 0 5 9")}, R"(numberMatched="7" numberReturned="1")");
  fails("sepcircle enclosing houses.gml no.gpkg", "cut it short");
}

TEST_F(Datasets, AJsonSequenceThatIsCutAnywhereInARecordIsRefused) {
  const std::string record =
      R"({"type":"Feature","properties":{"a":"}"},"geometry":{"type":"Point","coordinates":[9.25,47]}})";
  for (std::size_t size = 1; size < record.size(); size += 3) {
    write("cut.geojsonl", fmt::format("{0}\n{0}\n{1}", record, record.substr(0, size)));
    fails("sepcircle enclosing cut.geojsonl no.gpkg", "cut short");
  }
}

TEST_F(Datasets, GeoJsonThatIsNoneSaysWhy) {
  write("bad.geojson", "// wells\n{}");
  fails("sepcircle enclosing bad.geojson no.gpkg", "starts with {");
  write(
      "bad.geojson",
      R"({"type": "FeatureCollection", "features": [{"properties": {"a": 1}, "geometry": {"type": "Point", "coordinates": [9, 47]}}]})");
  fails("sepcircle enclosing bad.geojson no.gpkg", "its features lack");
}

TEST_F(Datasets, ACodePageKeepsTheLastLetterOfAFile) {
  write("last.csv", "x,y,name\n1,2,\xE0\xE1");
  succeeds("sepcircle enclosing last.csv out.gpkg --encoding CP1255");
  EXPECT_THAT(rows("out.gpkg", "name"), ElementsAre("\u05D0\u05D1"));
}

TEST_F(Datasets, ALongTableIsReadAcrossItsBlocks) {
  std::string text = "name,x,y\r\n";
  for (int i = 0; i < 9000; ++i) text += fmt::format("\"Ж,\r\n{0}€\",{0},1\r\n", i);
  write("long.csv", text);
  succeeds("iconv -f UTF-8 -t UTF-16 long.csv > wide.csv");
  for (const std::string name : {"long.csv", "wide.csv"}) {
    succeeds("sepcircle enclosing " + name + " out.gpkg --overwrite");
    const std::vector<std::string> found = rows("out.gpkg", "name center_x");
    ASSERT_EQ(found.size(), 9000U);
    for (std::size_t i = 0; i < found.size(); ++i) ASSERT_EQ(found[i], fmt::format("Ж,\r\n{0}€|{0}", i));
  }
  write("long.csv", text + "\xFF,1,2\r\n");
  fails("sepcircle enclosing long.csv no.gpkg", "line 18002 is not UTF-8");
}

}  // namespace
}  // namespace sepcircle::test
