#include <ogrsf_frmts.h>

#include "sepcircle/ogr.h"
#include "support/geos.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

Shape ogr_shape(const char* wkt) {
  OGRGeometry* geometry = nullptr;
  EXPECT_EQ(OGRGeometryFactory::createFromWkt(wkt, nullptr, &geometry), OGRERR_NONE);
  return to_shape(*OGRGeometryUniquePtr{geometry});
}

TEST(Adapters, ReadEveryLinearTypeAlike) {
  const char* wkt =
      "GEOMETRYCOLLECTION Z (POINT Z (1 2 3), POINT Z EMPTY, MULTILINESTRING Z ((0 0 0, 1 1 1), (2 2 2, 3 3 "
      "3)), "
      "GEOMETRYCOLLECTION Z (MULTIPOLYGON Z (((0 0 0, 9 0 0, 0 9 0, 0 0 0), (1 1 0, 2 1 0, 1 2 0, 1 1 0)))))";
  for (const Shape& shape : {ogr_shape(wkt), to_shape(geos(), from_wkt(wkt).get())}) {
    EXPECT_EQ(shape.points, (Ring{{1, 2}}));
    EXPECT_EQ(shape.lines.size(), 2U);
    EXPECT_EQ(shape.polygons.at(0).size(), 2U);
    EXPECT_EQ(vertices(shape).size(), 13U);
  }
  EXPECT_EQ(ogr_shape("TIN (((0 0, 1 0, 0 1, 0 0)), ((1 0, 1 1, 0 1, 1 0)))").polygons.size(), 2U);
}

TEST(Adapters, RefuseDeepNesting) {
  std::string wkt = "POINT (1 2)";
  for (int i = 0; i <= max_nesting; ++i) wkt = "GEOMETRYCOLLECTION (" + wkt.append(")");
  EXPECT_THROW(to_shape(geos(), from_wkt(wkt).get()), std::length_error);
}

TEST(Adapters, ReadALayerByItsFids) {
  GDALAllRegister();
  const GDALDatasetUniquePtr dataset{GDALDataset::Open(
      R"({"type":"Feature","id":9,"geometry":{"type":"Polygon","coordinates":[[[0,0],[12,0],[0,9],[0,0]]]}})",
      GDAL_OF_VECTOR)};
  const auto index = ObstacleIndex::from(read_obstacles(*dataset->GetLayer(0), 0.5));
  const Circle circle = largest_circles(Ring{{3, 3}}, index).circles.at(0);
  EXPECT_EQ(circle.contacts.at(0).feature, 9);
  EXPECT_EQ(
      OGRGeometryUniquePtr { to_ogr(circle) } -> exportToWkt(),
      "CURVEPOLYGON (CIRCULARSTRING (5.5 3.0,3.0 5.5,0.5 3.0,3.0 0.5,5.5 3.0))");
}

TEST(Curves, ErrOnTheSafeSideInEitherDirection) {
  for (const char* wkt : {"CURVEPOLYGON (CIRCULARSTRING (10 0, -10 0, 10 0))",
                          "CURVEPOLYGON (CIRCULARSTRING (6 8, 8 -6, -6 -8, -8 6, 6 8))"}) {
    const Shape disk = ogr_shape(wkt);
    Obstacles obstacles;
    add_obstacle(obstacles, disk);
    obstacles.segments.push_back({{30, -50}, {30, 50}});
    const auto index = ObstacleIndex::from(obstacles);
    const double enclosing = enclosing_circle(vertices(disk)).circles.at(0).radius;
    const double inscribed = inscribed_circles(disk.polygons).circles.at(0).radius;
    const Point beside = largest_circles(Ring{{12, 1}}, index, {.max_radius = 9.9}).circles.at(0).center;
    EXPECT_TRUE(enclosing >= 10 && enclosing < 10.0001) << enclosing;
    EXPECT_TRUE(inscribed <= 10 && inscribed > 9.9999) << inscribed;
    EXPECT_GE(std::hypot(beside.x, beside.y), 19.9 - 1e-12);
  }
}

}  // namespace
}  // namespace sepcircle::test
