// The GDAL driver, through GDAL's own programs.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

using Driver = HostProgram;

TEST_F(Driver, GivesTheCommandsRows) {
  succeeds(farm_command + "\nogr2ogr driver.gpkg " + farm_open_options);
  EXPECT_GT(rows("command.gpkg", farm_fields, "circles").size(), 5U);
  EXPECT_EQ(rows("driver.gpkg", farm_fields, "circles"), rows("command.gpkg", farm_fields, "circles"));
  EXPECT_EQ(rows("driver.gpkg", contact_fields, "contacts"),
            rows("command.gpkg", contact_fields, "contacts"));
}

TEST_F(Driver, PacksAndServesDisjointCirclesAgainAfterARewind) {
  write("twice.py", R"(
from osgeo import gdal
gdal.UseExceptions()
source = gdal.OpenEx("SEPCIRCLE:largest", open_options=[
    "INSIDE=examples/wells.geojson", "OBSTACLES=examples/ditches.geojson", "DISJOINT=YES", "PRIORITY=depth_m"])
first, second = ([row["radius"] for row in source.GetLayer(0)] for _ in range(2))
assert first == second and first.count(None) == 1, (first, second)
)");
  succeeds(R"(/usr/bin/python3 twice.py
    sepcircle pack examples/fields.geojson command.gpkg --radius 90 --add-obstacles examples/buildings.geojson
    ogr2ogr driver.gpkg SEPCIRCLE:pack -oo INSIDE=examples/fields.geojson -oo RADIUS=90 -oo ADD_OBSTACLES=examples/buildings.geojson)");
  const std::string fields = "inside_id status rank radius name wkt";
  EXPECT_GT(rows("command.gpkg", fields).size(), 20U);
  EXPECT_EQ(rows("driver.gpkg", fields), rows("command.gpkg", fields));
}

TEST_F(Driver, ListsItsOptions) {
  EXPECT_THAT(
      run("ogrinfo --format SEPCIRCLE").output,
      testing::AllOf(HasSubstr("OBSTACLE_LAYER"), HasSubstr("MAX_RADIUS"), Not(HasSubstr("OVERWRITE"))));
}

TEST_F(Driver, ServesFiltersSqlAndVrt) {
  write("fields.vrt",
        R"(<OGRVRTDataSource><OGRVRTLayer name="circles"><SrcDataSource>SEPCIRCLE:inscribed</SrcDataSource>
    <OpenOptions><OOI key="INSIDE">examples/fields.geojson</OOI></OpenOptions></OGRVRTLayer></OGRVRTDataSource>)");
  succeeds(
      "source='SEPCIRCLE:inscribed -oo INSIDE=examples/fields.geojson'\n"
      "ogr2ogr where.gpkg $source -where \"name = 'Home field'\"; ogr2ogr spat.gpkg $source -spat 701300 "
      "4503300 701301 4503301\n"
      "ogr2ogr sql.gpkg $source -sql 'select name from circles order by radius desc'; ogr2ogr vrt.gpkg "
      "fields.vrt");
  EXPECT_THAT(rows("where.gpkg", "name"), ElementsAre("Home field"));
  EXPECT_THAT(rows("spat.gpkg", "name"), ElementsAre("West field"));
  EXPECT_THAT(rows("sql.gpkg", "name"), ElementsAre("West field", "North field", "Home field"));
  EXPECT_EQ(rows("vrt.gpkg", "radius").size(), 3U);
}

TEST_F(Driver, RewindsCountsAndFailsInPython) {
  write("use.py", R"(
from osgeo import gdal
gdal.UseExceptions()
source = gdal.OpenEx("SEPCIRCLE:largest", open_options=["INSIDE=well.csv", "OBSTACLES=fence.csv", "CONTACTS=YES", "GEOMETRY=circle"])
circles, contacts = source.GetLayer(0), source.GetLayer(1)
print(circles.GetFeatureCount(), contacts.GetFeatureCount(), [f["radius"] for _ in range(2) for f in circles])
print(circles.GetFeature(1)["name"], circles.GetExtent())
try:
    gdal.OpenEx("SEPCIRCLE:largest", open_options=["INSIDE=well.csv", "OBSTACLES=fence.csv", "MARGIN=-1"])
except RuntimeError as error:
    print(error)
)");
  EXPECT_EQ(run("/usr/bin/python3 use.py").output,
            "1 3 [3.0, 3.0]\nwell (0.0, 6.0, 0.0, 6.0)\nMARGIN must be from 0 to 1e+15\n");
}

TEST_F(Driver, ReadsTablesAndUnitsAsTheCommandDoes) {
  write("odd.csv", "name;a;b\nM\xFChle;2;4\nfar;50;50\n");
  const std::string errors = succeeds(
      "ogr2ogr out.gpkg SEPCIRCLE:largest -oo INSIDE=odd.csv -oo OBSTACLES=fence.csv -oo X_FIELD=a -oo "
      "Y_FIELD=b "
      "-oo INSIDE_CRS=EPSG:32632 -oo OBSTACLE_CRS=EPSG:32632 -oo CLEARANCE=50cm -oo ONLY_SOLVED=YES -oo "
      "ENCODING=CP1252");
  EXPECT_THAT(run("ogrinfo SEPCIRCLE:enclosing -ro -oo INSIDE=odd.csv").errors,
              HasSubstr("with ENCODING CP1252"));
  EXPECT_THAT(errors, Not(HasSubstr("50cm")));
  EXPECT_THAT(rows("out.gpkg", "name radius"), ElementsAre("Mühle|2.5"));
}

TEST_F(Driver, MakesOgr2ogrFailWithTheCause) {
  write("bad.csv", "x,y\n1e18,0\n");
  for (const auto& [source, cause] :
       {std::pair{"SEPCIRCLE:biggest", "no command 'biggest'"},
        {"SEPCIRCLE:empty", "OBSTACLES is missing"},
        {"SEPCIRCLE:empty -oo OBSTACLES=bad.csv", "SKIP_INVALID"},
        {"SEPCIRCLE:empty -oo OBSTACLES=well.csv -oo CLEARENCE=2", "there is no open option CLEARENCE"},
        {"SEPCIRCLE:empty -oo OBSTACLES=well.csv -oo obstacles=fence.csv",
         "put more obstacles in ADD_OBSTACLES"},
        {"SEPCIRCLE:empty -oo OBSTACLES=well.csv -oo CLEARANCE=2 -oo CLEARANCE=1",
         "CLEARANCE is given twice"},
        {"SEPCIRCLE:empty -oo OBSTACLES=well.csv -oo MARGIN=2", "MARGIN does not apply to empty"}}) {
    const Outcome outcome = run(fmt::format("ogr2ogr -overwrite out.gpkg {}", source));
    EXPECT_EQ(outcome.status, 1) << source;
    EXPECT_THAT(outcome.errors, HasSubstr(cause));
  }
}

TEST_F(Driver, TakesRepeatedListsAndTheOptionsThatProgramsAdd) {
  write("near.csv", "x,y\n2,5\n");
  write("far.csv", "x,y\n2,6\n");
  succeeds(
      "ogr2ogr out.gpkg SEPCIRCLE:centered -oo INSIDE=well.csv -oo OBSTACLES=fence.csv -oo "
      "ADD_OBSTACLES=near.csv "
      "-oo ADD_OBSTACLES=far.csv -oo @NATIVE_DATA=YES -oo @LIST_ALL_TABLES=YES -oo VALIDATE_OPEN_OPTIONS=NO");
  EXPECT_EQ(number("out.gpkg", "radius"), 1);
  EXPECT_FALSE(open("out.gpkg")->GetLayer(0)->GetSpatialRef()->IsGeographic());
}

TEST_F(Driver, KeepsOgr2ogrFromWritingOverAnInput) {
  succeeds(
      "for name in farm.gpkg farm.shp; do ogr2ogr $name fence.csv -nln farm -oo KEEP_GEOM_COLUMNS=NO; done");
  const auto convert = [](const std::string& file, const char* options) {
    return fmt::format("ogr2ogr {0} SEPCIRCLE:inscribed -oo INSIDE={0} {1}", file, options);
  };
  for (const std::string& job : {convert("farm.gpkg", ""), convert("farm.gpkg", "-overwrite -nln FARM"),
                                 convert("farm.shp", "-overwrite"), convert("farm.shp", "-append")})
    EXPECT_THAT(run(job).errors, HasSubstr("is an input, and will not be written over")) << job;
  succeeds("ogr2ogr clipped.gpkg SEPCIRCLE:inscribed -oo INSIDE=farm.shp -clipsrc farm.shp");
  succeeds(convert("farm.gpkg", "-update"));
  EXPECT_THAT(rows("farm.gpkg", "radius", "circles"), ElementsAre("3"));
  EXPECT_THAT(rows("farm.gpkg", "id", "farm"), ElementsAre("1"));
}

TEST_F(Driver, WarnsOnceForBothLayers) {
  write("posts.csv", "n,x,y\n1,0,0\n2,12,0\n3,0,9\n4,,\n");
  const std::string said =
      succeeds("ogr2ogr out.gpkg SEPCIRCLE:empty -oo OBSTACLES=posts.csv -oo CONTACTS=YES");
  EXPECT_THAT(said, HasSubstr("has no geometry"));
  EXPECT_EQ(std::ranges::count(said, '\n'), 1) << said;
}

}  // namespace
}  // namespace sepcircle::test
