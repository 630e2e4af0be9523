// Checks on real towns, and on the reference cases.
#include "support/real_data.h"

#include "geometry/box.h"

namespace sepcircle::test {
namespace {

double length_of(const Geos& line) {
  double length = 0;
  GEOSLength_r(geos(), line.get(), &length);
  return length;
}

class Town : public RealData, public testing::WithParamInterface<const char*> {
 protected:
  [[nodiscard]] static std::string file() { return fmt::format("data/{}.gpkg", GetParam()); }

  void solve(const std::string& source, const std::string& obstacles, const std::string& output) const {
    succeeds(
        fmt::format("sepcircle largest {0} {0} --inside-layer buildings --obstacle-layer {1} --overwrite {2}",
                    source, obstacles, output));
  }

  void check_with_geos(const std::string& obstacle_layer) const {
    solve(file(), obstacle_layer, "out.gpkg --geometry polygon");
    const std::vector<Item> buildings = items(file(), "buildings");
    const std::vector<Item> polygons = items("out.gpkg", "circles");
    const std::vector<Circle> found = circles("out.gpkg");
    ASSERT_EQ(found.size(), buildings.size());
    std::vector<Item> obstacles = items(file(), obstacle_layer);
    const std::shared_ptr<GEOSSTRtree> tree{GEOSSTRtree_create_r(geos(), 10),
                                            [](GEOSSTRtree* t) { GEOSSTRtree_destroy_r(geos(), t); }};
    for (Item& item : obstacles) {
      if (obstacle_layer == "buildings") item.geos = owned(GEOSBoundary_r(geos(), item.geos.get()));
      GEOSSTRtree_insert_r(geos(), tree.get(), item.geos.get(), &item);
    }
    std::size_t checked = 0;
    for (std::size_t i = 0; i < found.size(); ++i) {
      const auto& [center, radius, configuration, contacts] = found[i];
      if (radius < 0) continue;
      ++checked;
      const double slack = 1e-8 + 1e-12 * radius;
      const Geos middle = geos_point(center);
      for (const Point& p : vertices(buildings[i].shape))
        ASSERT_LE(distance(middle.get(), geos_point(p).get()), radius + slack);
      ASSERT_EQ(GEOSCovers_r(geos(), polygons[i].geos.get(),
                             owned(GEOSConvexHull_r(geos(), buildings[i].geos.get())).get()),
                1)
          << buildings[i].fid;
      std::vector<const Item*> near;
      GEOSSTRtree_query_r(
          geos(), tree.get(), polygons[i].geos.get(),
          [](void* item, void* list) {
            static_cast<std::vector<const Item*>*>(list)->push_back(static_cast<Item*>(item));
          },
          &near);
      for (const Item* obstacle : near) {
        if (obstacle_layer == "buildings" && obstacle->fid == buildings[i].fid) continue;
        const double room = distance(middle.get(), obstacle->geos.get());
        ASSERT_GE(room, radius - slack) << buildings[i].fid;
        ASSERT_TRUE(room > radius + 1e-3 || GEOSRelatePattern_r(geos(), polygons[i].geos.get(),
                                                                obstacle->geos.get(), "FF*******") == 1)
            << buildings[i].fid;
      }
    }
    EXPECT_GT(checked, found.size() / 5);
  }
};

TEST_P(Town, CirclesAmongRoadsSatisfyGeos) { check_with_geos("roads"); }
TEST_P(Town, CirclesAmongBuildingsSatisfyGeos) { check_with_geos("buildings"); }

TEST_P(Town, EnginesAgreeOnEveryBuilding) {
  solve(file(), "roads", "auto.csv --all --contacts --geometry center");
  solve(file(), "roads", "paper.csv --all --contacts --geometry center --engine voronoi");
  succeeds("cmp auto.csv paper.csv; cmp auto_contacts.csv paper_contacts.csv");
}

TEST_P(Town, DegreesAgreeWithTheProjectionWithinItsScale) {
  succeeds("ogr2ogr -t_srs EPSG:4326 degrees.gpkg " + file());
  solve(file(), "roads", "plane.gpkg");
  solve("degrees.gpkg", "roads", "globe.gpkg --geometry center");
  const std::vector<Circle> plane = circles("plane.gpkg");
  const std::vector<Circle> globe = circles("globe.gpkg");
  for (std::size_t i = 0; i < plane.size(); ++i) {
    // A circle far larger than the town is decided by the Earth's curve.
    if (std::max(plane[i].radius, globe[i].radius) < 2e4) {
      ASSERT_NEAR(globe[i].radius, plane[i].radius, 4.1e-4 * std::abs(plane[i].radius) + 0.01) << i;
    }
  }
}

TEST_P(Town, CellsAgreeWithGeos) {
  Obstacles roads;
  for (const Item& item : items(file(), "roads")) add_obstacle(roads, item.shape);
  const GeosFaces faces{roads.segments};
  const auto index = ObstacleIndex::from(roads);
  const std::vector<Item> buildings = items(file(), "buildings");
  for (std::size_t i = 0; i < buildings.size(); i += 10) {
    const Point corner = vertices(buildings[i].shape).front();
    const CellSolution solution = find_cell({&corner, 1}, index);
    if (solution.status == Status::not_separable) continue;
    ASSERT_NEAR(solution.status == Status::ok ? area_of(*solution.cell) : 0, faces.area_at(corner), 1e-4)
        << i;
  }
}

INSTANTIATE_TEST_SUITE_P(, Town, testing::Values("monaco", "liechtenstein", "bayreuth"),
                         [](const auto& town) { return town.param; });

class Companions : public RealData,
                   public testing::WithParamInterface<std::pair<const char*, const char*>> {};

TEST_P(Companions, AreAtLeastAsGoodAsGeosAndWithinItsTolerance) {
  const std::string file = fmt::format("data/{}.gpkg", GetParam().first);
  succeeds(fmt::format(
      "for c in inscribed enclosing; do sepcircle $c {0} $c.gpkg --inside-layer {1} --planar; done\n"
      "sepcircle empty {0} empty.gpkg --obstacle-layer {1} --planar --outlines",
      file, GetParam().second));
  const std::vector<Item> polygons = items(file, GetParam().second);
  const std::vector<Circle> inscribed = circles("inscribed.gpkg");
  const std::vector<Circle> enclosing = circles("enclosing.gpkg");
  std::vector<GEOSGeometry*> outlines;
  for (std::size_t i = 0; i < polygons.size(); ++i) {
    const GEOSGeometry* polygon = polygons[i].geos.get();
    if (polygon == nullptr || GEOSisEmpty_r(geos(), polygon) == 1) continue;
    outlines.push_back(GEOSBoundary_r(geos(), polygon));
    const Box box = Box::around(vertices(polygons[i].shape));
    const double tolerance = std::max(box.width(), box.height()) / 1000;
    // Part by part, as GEOS would take the outline of a part that overlaps another for an obstacle.
    double theirs = 0;
    for (int part = 0; part < GEOSGetNumGeometries_r(geos(), polygon); ++part) {
      const GEOSGeometry* one = GEOSGetGeometryN_r(geos(), polygon, part);
      const Geos spoke = owned(GEOSMaximumInscribedCircle_r(geos(), one, tolerance));
      if (spoke) theirs = std::max(theirs, length_of(spoke));  // It refuses a ring with no area.
    }
    EXPECT_GE(std::max(inscribed[i].radius, 0.0), theirs - 1e-8) << polygons[i].fid;
    EXPECT_LE(inscribed[i].radius, theirs + tolerance) << polygons[i].fid;
    EXPECT_TRUE(theirs == 0 || distance(geos_point(inscribed[i].center).get(), polygon) == 0)
        << polygons[i].fid;
    double radius = 0;
    GEOSGeometry* center = nullptr;
    owned(GEOSMinimumBoundingCircle_r(geos(), polygon, &radius, &center));
    owned(center);
    ASSERT_NEAR(enclosing[i].radius, radius, 1e-8) << polygons[i].fid;
  }
  const Geos all = owned(GEOSGeom_createCollection_r(geos(), GEOS_GEOMETRYCOLLECTION, outlines.data(),
                                                     static_cast<unsigned>(outlines.size())));
  EXPECT_NEAR(number("empty.gpkg", "radius"),
              length_of(owned(GEOSLargestEmptyCircle_r(geos(), all.get(), nullptr, 1e-3))) + 5e-4,
              5e-4 + 1e-8);
}

INSTANTIATE_TEST_SUITE_P(
    , Companions,
    testing::Values(std::pair{"natural_earth", "lakes"}, std::pair{"natural_earth", "countries"},
                    std::pair{"monaco", "buildings"}, std::pair{"liechtenstein", "buildings"},
                    std::pair{"bayreuth", "buildings"}, std::pair{"monaco", "landuse"},
                    std::pair{"liechtenstein", "landuse"}, std::pair{"bayreuth", "landuse"}),
    [](const auto& layer) { return fmt::format("{}_{}", layer.param.first, layer.param.second); });

/// The case that is left out has an obstacle with the feature's coordinates and id, which is the feature
/// itself.
TEST_F(RealData, ReferenceCasesAreRight) {
  succeeds(
      "cp -rL reference/cases .; chmod -R u+w cases; sed -i '/\"cocircular 147\"/d' cases/largest.jsonl\n"
      "reference/check-cases $BUILD/bin/sepcircle cases/* "
      "reference/hard-cases/globe-regions.jsonl\n"
      "reference/check-cases $BUILD/bin/sepcircle cases/{largest.jsonl,*.csv} -- --engine voronoi");
}

class CheckGroup : public RealData, public testing::WithParamInterface<const char*> {};

INSTANTIATE_TEST_SUITE_P(, CheckGroup,
                         testing::Values("core", "files", "frames", "in_qgis", "planning", "lines",
                                         "qgis_workflows", "safety", "defaults", "datasets", "shapes",
                                         "rivers", "zones", "in_duckdb"),
                         [](const auto& tested) { return std::string{tested.param}; });

TEST_P(CheckGroup, IsAllRight) {
  if (!fs::exists(folder / "reference/checks/run")) GTEST_SKIP() << "the reference folder has no checks/run";
  if (is_sanitized || !fs::exists(BUILD_FOLDER "/venv"))
    GTEST_SKIP() << "it needs the build that scripts/test makes";
  succeeds(fmt::format("SEPCIRCLE_BUILD=$BUILD reference/checks/run {}", GetParam()));
}

TEST_F(RealData, AFarmGetsMorePivotsThanALatticeGivesIt) {
  for (const auto& [radius, least] : {std::pair{104, 18}, {100, 19}, {98, 23}, {70, 60}}) {
    succeeds(
        fmt::format("sepcircle pack 'reference/data/farm.gpkg|layername=block' out.gpkg --overwrite --solid "
                    "--clearance 5 "
                    "--add-obstacles 'reference/data/farm.gpkg|layername=obstacles' --radius {}",
                    radius));
    EXPECT_GE(rows("out.gpkg", "radius").size(), least) << radius;
  }
}

TEST_F(RealData, EverydaySituationsAreRight) { succeeds("reference/check-files $BUILD/bin/sepcircle"); }

TEST_F(RealData, PublicSamplesKeepTheirRowsAndText) {
  for (const std::string name : {"curve.gpkg", "curvepolygon.gpkg", "line_zm.gpkg", "multisurface.gpkg",
                                 "test_gpkg_nulls.gpkg", "naturalearth_lowres.shp", "utf8-property.shp"}) {
    succeeds("sepcircle enclosing data/formats/" + name + " out.gpkg --overwrite --planar");
    EXPECT_EQ(rows("out.gpkg", "name"), rows("data/formats/" + name, "name")) << name;
    EXPECT_THAT(rows("out.gpkg", "status"), testing::Each("ok")) << name;
  }
  succeeds("sepcircle enclosing data/formats/latin1-property.shp out.gpkg --overwrite --encoding ISO-8859-1");
  EXPECT_THAT(rows("out.gpkg", "name"), ElementsAre("México"));
}

}  // namespace
}  // namespace sepcircle::test
