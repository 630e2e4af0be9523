// The command on files in longitude and latitude.
#include "support/geodesics.h"
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class Degrees : public Program {
 protected:
  void layer(const std::string& name, const std::vector<std::string>& shapes) const {
    std::string text = "id,WKT\n";
    for (const std::string& shape : shapes) text += "0,\"" + shape + "\"\n";
    write(name + ".csv", text);
    succeeds(fmt::format("ogr2ogr -a_srs EPSG:4326 {0}.gpkg {0}.csv", name));
  }

  /// The first row's geometry, which must be valid.
  [[nodiscard]] std::unique_ptr<OGRGeometry> written(const std::string& name) const {
    const GDALDatasetUniquePtr dataset = open(name);
    const OGRFeatureUniquePtr row{dataset->GetLayer(0)->GetNextFeature()};
    std::unique_ptr<OGRGeometry> geometry{row->StealGeometry()};
    EXPECT_TRUE(geometry->IsValid());
    return geometry;
  }

  static bool holds(const OGRGeometry& geometry, double x, double y) {
    const OGRPoint point{x, y};
    return geometry.Intersects(&point) != FALSE;
  }

  const std::string west = "POLYGON ((176 10, 180 10, 180 30, 176 30, 176 10))";
  const std::string east = "POLYGON ((-180 10, -174 10, -174 30, -180 30, -180 10))";
};

TEST_F(Degrees, AnAreaGoesOnAcrossTheCutOnlyInItsOwnLayer) {
  layer("well", {"POINT (-178 15)"});
  layer("both", {west, east});
  layer("one", {fmt::format("MULTIPOLYGON ({}, {})", west.substr(8), east.substr(8))});
  layer("west", {west});
  layer("east", {east});
  succeeds(
      "sepcircle largest well.gpkg both.gpkg joined.gpkg\n"
      "sepcircle largest well.gpkg west.gpkg apart.gpkg --add-obstacles east.gpkg\n"
      "sepcircle inscribed both.gpkg each.gpkg\n"
      "sepcircle inscribed one.gpkg whole.gpkg");
  EXPECT_NEAR(number("joined.gpkg", "radius"), number("whole.gpkg", "radius"), 1e-3);
  EXPECT_NEAR(number("apart.gpkg", "radius"), number("each.gpkg", "radius", 1), 1e-3);
  EXPECT_GT(number("joined.gpkg", "radius"), 1.6 * number("apart.gpkg", "radius"));
  EXPECT_TRUE(holds(*written("joined.gpkg"), 179, 15));
}

TEST_F(Degrees, ACellIsCutAtTheAntimeridianAndFollowsGeodesics) {
  layer("well", {"POINT (179 55)"});
  layer("fence", {"LINESTRING (150 50, -150 50, -150 60, 150 60, 150 50)",
                  "LINESTRING (170 57, 171 57, 171 58, 170 57)"});
  succeeds("sepcircle cell well.gpkg fence.gpkg out.gpkg --pieces --plot out.svg");
  const auto cell = written("out.gpkg");
  const double north = geodesy::interpolate({150, 60}, {-150, 60}, 0.5).y;
  EXPECT_TRUE(holds(*cell, -179.99, north - 1e-3));
  EXPECT_FALSE(holds(*cell, -179.99, north + 1e-3));
  EXPECT_FALSE(holds(*cell, 179, 51));
  EXPECT_FALSE(holds(*cell, 170.7, 57.3));
  EXPECT_FALSE(holds(*cell, 0, 55));
  EXPECT_THAT(rows("out.gpkg", "role", "pieces"),
              ElementsAre("shell", "shell", "shell", "shell", "hole", "hole", "hole"));
}

TEST_F(Degrees, ACellIsClosedThroughThePoleThatItHolds) {
  layer("wells", {"POINT (10 -85)", "POINT (10 40)"});
  layer("fence", {"LINESTRING (0 -70, 120 -70, 240 -70, 360 -70)"});
  succeeds("sepcircle cell wells.gpkg fence.gpkg out.gpkg");
  EXPECT_THAT(rows("out.gpkg", "status"), ElementsAre("ok", "unbounded"));
  EXPECT_TRUE(holds(*written("out.gpkg"), -100, -90));
  EXPECT_FALSE(holds(*written("out.gpkg"), 60, -75));
}

}  // namespace
}  // namespace sepcircle::test
