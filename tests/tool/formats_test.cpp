// Every vector format that a user might pick is written and read back.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

struct Kind {
  const char* extension;
  bool holds_bare_rows = true;
  bool holds_fields = true;
};

class Formats : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    write("wells.csv", "label,code,x,y\nMühle,123456789012,500400,5000500\nbeyond,2,499000,5000000\n");
    write("field.csv",
          "id,WKT\n1,\"POLYGON ((500000 5000000, 501000 5000000, 501000 5001000, 500000 5001000, 500000 "
          "5000000))\"\n");
  }

  const std::string job =
      "sepcircle largest wells.csv field.csv --inside-crs EPSG:32632 --obstacle-crs EPSG:32632 -q ";
};

class EachFormat : public Formats, public testing::WithParamInterface<Kind> {};

TEST_P(EachFormat, KeepsEveryRowOrNamesTheWayOut) {
  const Kind& kind = GetParam();
  const std::string name = std::string{"out."} + kind.extension;
  std::string command = job + name;
  // Newer releases of GDAL can write a row without geometry to more formats.
  const Outcome outcome = run(command);
  const bool holds_bare_rows = kind.holds_bare_rows || outcome.status == 0;
  if (!holds_bare_rows) {
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.errors, HasSubstr("--only-solved"));
    EXPECT_FALSE(fs::exists(folder / name));
    succeeds(command += " --only-solved");
  }
  EXPECT_TRUE(fs::exists(folder / name)) << outcome.errors;
  succeeds(command + " --overwrite");
  const GDALDatasetUniquePtr dataset = open(name);
  OGRLayer& layer = *dataset->GetLayer(0);
  layer.GetLayerDefn();  // GDAL's JML reader leaks a parser if it rewinds before it has read the fields.
  EXPECT_EQ(layer.GetFeatureCount(), holds_bare_rows ? 2 : 1);
  layer.ResetReading();
  const OGRFeatureUniquePtr first{layer.GetNextFeature()};
  const int text = first->GetFieldIndex("WKT");
  EXPECT_TRUE(first->GetGeometryRef() != nullptr ||
              (text >= 0 && STARTS_WITH(first->GetFieldAsString(text), "POLYGON")));
  if (!kind.holds_fields) return;

  EXPECT_EQ(first->GetFieldAsDouble("radius"), 500);
  EXPECT_EQ(first->GetFieldAsDouble("code"), 123456789012);
  EXPECT_STREQ(first->GetFieldAsString("label"), "Mühle");
}

INSTANTIATE_TEST_SUITE_P(
    , EachFormat,
    testing::Values(Kind{"gpkg"}, Kind{"sqlite"}, Kind{"shp"}, Kind{"shz"}, Kind{"shp.zip"}, Kind{"geojson"},
                    Kind{"geojsonl"}, Kind{"csv"}, Kind{"xlsx"}, Kind{"ods"}, Kind{"tab"}, Kind{"mif"},
                    Kind{"gdb"}, Kind{"gml"}, Kind{"kml"}, Kind{"kmz"}, Kind{"jml"}, Kind{"fgb", false},
                    Kind{"gmt", false}, Kind{"pdf", false}, Kind{"nc", false}, Kind{"mbtiles", false},
                    Kind{"dxf", false, false}, Kind{"dgn", false, false}),
    [](const auto& kind) { return std::string{CPLString{kind.param.extension}.replaceAll('.', '_')}; });

TEST_F(Formats, OnlySolvedKeepsTheCountAndTheContactsIds) {
  write("wells.csv", "x,y\n499000,5000000\n500400,5000500\n");
  EXPECT_THAT(succeeds(job.substr(0, job.size() - 3) + "out.gpkg --only-solved --contacts"),
              HasSubstr("1 ok, 1 unbounded"));
  EXPECT_THAT(rows("out.gpkg", "inside_id"), ElementsAre("2"));
  EXPECT_THAT(rows("out.gpkg", "circle_id", "contacts"),
              testing::AllOf(testing::SizeIs(4), testing::Each("1")));
}

TEST_F(Formats, WhatAFormatCannotHoldIsRefusedOrGuarded) {
  write("long.csv", "code,x,y\n1234567890123456789,1,2\n");
  fails("sepcircle enclosing long.csv out.tab", "more digits than MapInfo holds");
  fails(job + "out.gpx", "--geometry center", 2);
  write("formula.csv", "note,x,y\nof:=1+1,1,2\n");
  succeeds("sepcircle enclosing formula.csv out.ods");
  EXPECT_THAT(rows("out.ods", "note"), ElementsAre("'of:=1+1"));
}

TEST_F(Formats, GpxTakesCentresInDegrees) {
  succeeds("sepcircle enclosing fence.csv out.gpx --inside-crs EPSG:4326 --planar --geometry center");
  EXPECT_THAT(rows("out.gpx", "wkt ogr_radius"), ElementsAre("POINT (6.0 4.5)|7.5"));
}

TEST_F(Formats, MapInfosTwoFormsLeaveEachOtherAlone) {
  succeeds(job + "out.mif; " + job + "out.tab; " + job + "out.tab --overwrite");
  EXPECT_THAT(rows("out.mif", "label"), ElementsAre("Mühle", "beyond"));
}

}  // namespace
}  // namespace sepcircle::test
