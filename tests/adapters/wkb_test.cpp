// WKB, against OGR's reading and writing of it.
#include "shapes/wkb.h"

#include "adapters/ogr_geometry.h"
#include "sepcircle/ogr.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

constexpr std::array samples{
    "POINT (1 2)",
    "POINT EMPTY",
    "POINT ZM (1 2 3 4)",
    "LINESTRING M (0 0 7, 1 1 8)",
    "MULTIPOINT Z (1 2 3, 4 5 6)",
    "MULTILINESTRING ((0 0, 1 1), (2 2, 3 4))",
    "MULTIPOLYGON (((0 0, 9 0, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1)), ((9 9, 8 9, 9 8, 9 9)))",
    "GEOMETRYCOLLECTION (POLYGON EMPTY, GEOMETRYCOLLECTION (POINT (5 6), LINESTRING EMPTY))",
    "MULTICURVE (CIRCULARSTRING (0 0, 1 1, 2 0), COMPOUNDCURVE ((0 0, 1 0), CIRCULARSTRING (1 0, 2 1, 3 0)))",
    "MULTISURFACE (CURVEPOLYGON (CIRCULARSTRING (9 0, -9 0, 9 0), (1 1, 2 1, 1 2, 1 1)))",
    "TIN Z (((0 0 1, 1 0 1, 0 1 1, 0 0 1)))",
    "POLYHEDRALSURFACE Z (((0 0 1, 1 0 1, 1 1 2, 0 1 1, 0 0 1)))"};

Geometry geometry_of(const char* wkt) {
  OGRGeometry* geometry = nullptr;
  EXPECT_EQ(OGRGeometryFactory::createFromWkt(wkt, nullptr, &geometry), OGRERR_NONE) << wkt;
  return Geometry{geometry};
}

std::string wkb_of(const OGRGeometry& geometry, OGRwkbByteOrder order = wkbNDR,
                   OGRwkbVariant variant = wkbVariantIso) {
  std::string bytes(geometry.WkbSize(), '\0');
  geometry.exportToWkb(order, reinterpret_cast<unsigned char*>(bytes.data()), variant);
  return bytes;
}

TEST(Wkb, GivesTheShapeThatOgrGives) {
  for (const char* wkt : samples) {
    const Geometry geometry = geometry_of(wkt);
    const Shape wanted = to_shape(*geometry);
    std::vector<std::string> forms{wkb_of(*geometry), wkb_of(*geometry, wkbXDR)};
    // The older dialect has neither M nor an empty point.
    if (geometry->IsMeasured() == FALSE && geometry->IsEmpty() == FALSE)
      forms.push_back(wkb_of(*geometry, wkbNDR, wkbVariantOldOgc));
    for (const std::string& bytes : forms) {
      const Shape shape = shape_from_wkb(bytes);
      EXPECT_TRUE(shape.points == wanted.points && shape.lines == wanted.lines &&
                  shape.polygons == wanted.polygons)
          << wkt;
    }
  }
}

TEST(Wkb, SkipsTheSridAndTheFlaggedCoordinatesOfPostgis) {
  const std::string points = wkb_of(*geometry_of("LINESTRING ZM (1 2 3 4, 5 6 7 8)")).substr(5);
  const std::string header{"\x01\x02\x00\x00\xE0\xE6\x10\x00\x00", 9};
  EXPECT_EQ(shape_from_wkb(header + points).lines.at(0), (Ring{{1, 2}, {5, 6}}));
}

TEST(Wkb, RefusesWhatIsCutShortOrNestedTooDeep) {
  for (const char* wkt : samples) {
    const std::string bytes = wkb_of(*geometry_of(wkt));
    for (std::size_t size = 0; size < bytes.size(); ++size)
      EXPECT_THROW(shape_from_wkb(bytes.substr(0, size)), std::invalid_argument) << wkt << size;
  }
  EXPECT_THROW(shape_from_wkb({"\x01\x02\x00\x00\x00\xFF\xFF\xFF\xFF", 9}), std::invalid_argument);
  std::string nested;
  for (int i = 0; i < 100'000; ++i) nested.append("\x01\x07\x00\x00\x00\x01\x00\x00\x00", 9);
  EXPECT_THROW(shape_from_wkb(nested), std::length_error);
}

TEST(Wkb, IsWrittenAsOgrWritesIt) {
  const Polygon polygon{{{0, 0}, {9, 0}, {0, 9}}, {{1, 1}, {2, 1}, {1, 2}, {1, 1}}};
  for (const RowGeometry& geometry : std::vector<RowGeometry>{
           Point{1, 2}, polygon[0], polygon, MultiPolygon{polygon, polygon}, TrueCircle{{1, 2}, 3}}) {
    std::string bytes;
    append_wkb(geometry, bytes);
    EXPECT_EQ(bytes, wkb_of(*ogr_geometry(geometry))) << geometry.index();
  }
}

}  // namespace
}  // namespace sepcircle::test
