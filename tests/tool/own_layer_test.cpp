// A feature is no obstacle to itself, and no obstacle vanishes.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

/// Only leaving out the well b, and nothing else, gives it a radius of 100.
class OwnLayer : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    write("wells.csv", "name,x,y\na,400,500\nb,500,500\nc,600,500\nd,500,600\ne,500,400\n");
    succeeds(
        "mkdir farm; for f in town.gpkg farm/wells.shp; do ogr2ogr $f wells.csv -oo X_POSSIBLE_NAMES=x -oo "
        "Y_POSSIBLE_NAMES=y; done");
  }

  [[nodiscard]] double radius_of_b(const std::string& inputs) const {
    succeeds("rm -f out.gpkg; sepcircle largest " + inputs +
             " out.gpkg --overwrite --planar --inside-where \"name = 'b'\"");
    return number("out.gpkg", "radius");
  }
};

TEST_F(OwnLayer, IsKnownByAnyName) {
  write("view.vrt",
        "<OGRVRTDataSource><OGRVRTLayer name='other'><SrcDataSource>town.gpkg</SrcDataSource>"
        "<SrcSQL>select geom, name from wells order by name desc</SrcSQL></OGRVRTLayer></OGRVRTDataSource>");
  succeeds("ln town.gpkg linked.gpkg; zip -qr farm.zip farm");
  for (const char* inputs : {"farm farm/wells.shp", "farm/wells.dbf farm/../farm/wells.shp",
                             "town.gpkg linked.gpkg", "view.vrt town.gpkg", "GPKG:town.gpkg:wells town.gpkg",
                             "farm.zip /vsizip/farm.zip/farm", "wells.csv ./wells.csv"}) {
    EXPECT_EQ(radius_of_b(inputs), 100) << inputs;
  }
}

TEST_F(OwnLayer, IsKnownInACopyOrAnExtract) {
  succeeds(
      R"(ogr2ogr some.shp town.gpkg -where "name > 'a'"; ogr2ogr other.gpkg town.gpkg -sql "select geom, name || '2' as name from wells order by name desc")");
  for (const char* inputs : {"some.shp town.gpkg", "wells.csv farm", "town.gpkg wells.csv"})
    EXPECT_EQ(radius_of_b(inputs), 100) << inputs;
  EXPECT_NEAR(radius_of_b("town.gpkg other.gpkg"), 70.71, 0.01);
}

TEST_F(OwnLayer, IsKnownThroughViewsFiltersAndRepeatedIds) {
  succeeds(R"sh(for s in "create view v as select geom, name from wells" \
    "insert into gpkg_contents (table_name, data_type, srs_id) values ('v', 'features', 0)" \
    "insert into gpkg_geometry_columns values ('v', 'geom', 'POINT', 0, 0, 0)"; do ogrinfo -q town.gpkg -sql "$s"; done)sh");
  EXPECT_EQ(radius_of_b("town.gpkg town.gpkg --inside-layer v --obstacle-layer v"), 100);
  EXPECT_EQ(radius_of_b("town.gpkg town.gpkg --inside-layer v --obstacle-layer wells"), 100);
  std::string lines;
  for (const std::string& row : rows("wells.csv", "name x y")) {
    lines += fmt::format(
        R"({{"type": "Feature", "id": 1, "properties": {{"name": "{}"}}, "geometry": {{"type": "Point", "coordinates": [{}, {}]}}}})"
        "\n",
        row[0], row.substr(2, 3), row.substr(6));
  }
  write("wells.geojsonl", lines);
  EXPECT_EQ(radius_of_b("wells.geojsonl wells.geojsonl"), 100);
}

TEST_F(OwnLayer, TwinsAreObstaclesToEachOtherButNotToTheirGroup) {
  write("twins.csv", read("wells.csv") + "b,500,500\n");
  EXPECT_NEAR(radius_of_b("twins.csv twins.csv --contacts"), 70.71, 0.01);
  EXPECT_THAT(rows("out.gpkg", "inside_id side source_id", "contacts"),
              testing::IsSupersetOf({"2|obstacle|6", "6|obstacle|2"}));
  EXPECT_EQ(radius_of_b("twins.csv twins.csv --group-by name"), 100);
  write("namesake.csv", read("wells.csv") + "f,500,500\n");
  EXPECT_NEAR(radius_of_b("namesake.csv namesake.csv --obstacle-where \"name <> 'b'\""), 70.71, 0.01);
}

class LostGeometry : public Program {
 protected:
  void write_json(const std::string& name, const std::string& geometry) const {
    const std::string feature = R"({"type": "Feature", "properties": {}, "geometry": )";
    const std::string whole =
        feature + R"({"type": "LineString", "coordinates": [[0, 0], [12, 0], [0, 9], [0, 0]]}})";
    write(name, name.ends_with('l')
                    ? fmt::format("{}\n{}{}}}\n", whole, feature, geometry)
                    : fmt::format(R"({{"type": "FeatureCollection", "features": [{}, {}{}}}]}})", whole,
                                  feature, geometry));
  }

  const std::string flat = " out.gpkg --overwrite --planar --inside-crs EPSG:4326";
};

TEST_F(LostGeometry, StopsTheRunIfItIsAnObstacles) {
  for (
      const char* geometry :
      {R"({"type": "LineString", "coordinates": [[6, 0], [6], [6, 9]]})",
       R"({"type": "MultiLineString", "coordinates": [[[0, 0], [0, 1]], [[6, 0], [6]]]})",
       R"({"type": "Polygon", "coordinates": [[[0, 0], [12, 0], [0, 9], [0, 0]], [[1, 1], ["a", 2], [1, 1]]]})",
       R"({"type": "Linestrin", "coordinates": [[0, 0], [1, 1]]})", R"({"type": "Point"})"}) {
    for (const std::string name : {"walls.geojson", "walls.geojsonl"}) {
      SCOPED_TRACE(geometry);
      write_json(name, geometry);
      fails("sepcircle largest well.csv " + name + flat, "--skip-invalid");
      EXPECT_THAT(succeeds("sepcircle largest well.csv --skip-invalid " + name + flat), HasSubstr("walls"));
      EXPECT_EQ(number("out.gpkg", "radius"), 3);
    }
  }
}

TEST_F(LostGeometry, IsNeverTakenForAWholeFeatureOrRegion) {
  write_json("broken.geojson", R"({"type": "LineString", "coordinates": [[6, 0], [6]]})");
  succeeds("sepcircle enclosing broken.geojson" + flat);
  EXPECT_THAT(rows("out.gpkg", "status"), ElementsAre("ok", "invalid"));
  write_json(
      "part.geojson",
      R"({"type": "MultiPolygon", "coordinates": [[[[0, 0], [9, 0], [0, 9], [0, 0]]], [[[6, 0], [6]]]]})");
  fails("sepcircle enclosing part.geojson" + flat, "part of a feature of part");
  fails(
      "sepcircle empty fence.csv out.gpkg --overwrite --planar --obstacle-crs EPSG:4326 --within "
      "part.geojson",
      "--within");
}

TEST_F(LostGeometry, IsNotAssumedOfObstaclesThatHaveNone) {
  write_json("walls.geojson", "null");
  EXPECT_THAT(succeeds("sepcircle largest well.csv walls.geojson" + flat),
              HasSubstr("1 obstacle of walls in walls.geojson has no geometry"));
}

}  // namespace
}  // namespace sepcircle::test
