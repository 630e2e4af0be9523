// Runs the commands of the manual as they stand there.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class Recipe : public Program {
 protected:
  /// Runs the first block of code under the heading.
  void follow(const std::string& heading, const std::string& name = "recipes.md") const {
    fs::copy_file(SOURCE_FOLDER "/docs/" + name, folder / name);
    const std::string page = read(name);
    const std::size_t section = page.find("## " + heading);
    ASSERT_NE(section, std::string::npos);
    const std::size_t start = page.find("```sh\n", section) + 6;
    succeeds(page.substr(start, page.find("```", start) - start));
  }
};

TEST_F(Recipe, Pivots) {
  follow("The largest irrigation pivot");
  EXPECT_THAT(rows("pivots.gpkg", "status", "circles"),
              testing::AllOf(testing::SizeIs(6), testing::Each("ok")));
  EXPECT_EQ(rows("pivots.gpkg", "config", "circles").at(1), "2");
}

TEST_F(Recipe, ClearRadius) {
  follow("The clear radius");
  EXPECT_THAT(rows("radii.gpkg", "status"), testing::AllOf(testing::SizeIs(6), testing::Each("ok")));
  EXPECT_THAT(rows("radii.gpkg", "nearest_layer"), testing::Each(testing::AnyOf("ditches", "buildings")));
}

TEST_F(Recipe, FolderOfFiles) {
  follow("A folder of files");
  for (int well = 1; well <= 3; ++well)
    EXPECT_THAT(rows(fmt::format("pivots/well{}.gpkg", well), "name status"),
                ElementsAre(fmt::format("Well {}|ok", well)));
}

TEST_F(Recipe, PackedFarm) {
  follow("Packing a farm");
  const std::vector<std::string> radii = rows("farm.gpkg", "radius");
  EXPECT_GE(std::ranges::count(radii, "120"), 14);
  for (const std::string& radius : radii) EXPECT_GE(std::stod(radius), 25);
}

TEST_F(Recipe, DealersSizes) {
  follow("Pivots in a dealer's sizes");
  const std::vector<std::string> radii = rows("sizes.gpkg", "radius", "circles");
  EXPECT_THAT(radii, testing::Each(testing::AnyOf("280", "140", "70")));
  std::size_t counted = 0;
  for (const std::string& count : rows("sizes.gpkg", "circles", "summary")) counted += std::stoul(count);
  EXPECT_EQ(counted, radii.size());
  for (const std::string& share : rows("sizes.gpkg", "share", "summary")) EXPECT_GT(std::stod(share), 0.4);
}

TEST_F(Recipe, LandingSites) {
  follow("Landing sites");
  EXPECT_THAT(rows("sites.gpkg", "rank"), ElementsAre("1", "2", "3", "4", "5", "6"));
  EXPECT_GE(number("sites.gpkg", "radius", 5), 40);
}

TEST_F(Recipe, ClearZones) {
  follow("A clear zone");
  EXPECT_THAT(rows("zones.gpkg", "status"),
              testing::AllOf(testing::SizeIs(5), testing::Contains("capped"), testing::Contains("ok")));
}

TEST_F(Recipe, Labels) {
  follow("Label points");
  EXPECT_THAT(rows("labels.geojson", "wkt"),
              testing::AllOf(testing::SizeIs(3), testing::Each(testing::StartsWith("POINT"))));
}

TEST_F(Recipe, LakeLabel) {
  follow("A label along a lake");
  EXPECT_THAT(rows("label.gpkg", "name"), ElementsAre("Long Water"));
  EXPECT_GT(number("label.gpkg", "length"), 1500);
}

TEST_F(Recipe, RiverWidth) {
  follow("A river's width");
  EXPECT_EQ(rows("river.gpkg", "width", "sections").size(),
            1 + static_cast<std::size_t>(number("river.gpkg", "length") / 25));
}

TEST_F(Recipe, SourceToMouth) {
  follow("A river from source to mouth");
  EXPECT_THAT(rows("course.gpkg", "wkt", "centerlines"),
              ElementsAre(testing::AllOf(HasSubstr("(705000 4503000,"), HasSubstr(",705870 4502815)"))));
}

TEST_F(Recipe, RoadNetwork) {
  follow("A road network");
  EXPECT_THAT(rows("streets.gpkg", "status"),
              testing::AllOf(testing::SizeIs(testing::Gt(7)), testing::Each("ok")));
  for (const std::string& width : rows("streets.gpkg", "min_width")) EXPECT_GT(std::stod(width), 4.9);
}

TEST_F(Recipe, NarrowParts) {
  follow("The parts of parcels");
  EXPECT_THAT(rows("strips.gpkg", "name min_width", "parts"), ElementsAre("13|3.5", "15|3"));
}

TEST_F(Recipe, Gaps) {
  follow("Gaps under 3 m");
  const std::vector<std::string> widths = rows("gaps.gpkg", "width");
  EXPECT_GT(widths.size(), 4U);
  for (const std::string& width : widths) EXPECT_LT(std::stod(width), 3);
}

TEST_F(Recipe, Plots) {
  follow("Plots within street blocks");
  double area = 0;
  for (const std::string& own : rows("plots.gpkg", "area")) area += std::stod(own);
  EXPECT_NEAR(area, 12860, 100);  // The ring road encloses that much.
}

TEST_F(Recipe, Buffers) {
  follow("Buffers that do not overlap");
  EXPECT_THAT(rows("yards.gpkg", "first_id second_id gap", "borders"),
              testing::IsSupersetOf({"0|1|0", "1|2|0", "2|3|0", "3|4|0"}));
}

// Bermuda is further than 400 nautical miles from other land, so it has a whole circle and a little more.
TEST_F(Recipe, MedianLines) {
  if (!fs::exists("/usr/share/qgis/resources/data/world_map.gpkg"))
    GTEST_SKIP() << "QGIS's world map is not installed";
  follow("Median lines at sea");
  succeeds("ogr2ogr bermuda.gpkg seas.gpkg zones -where \"name = 'Bermuda'\"");
  EXPECT_NEAR(number("bermuda.gpkg", "area"), 3.1416 * 379e3 * 379e3, 1e10);
}

TEST_F(Recipe, NetworkAndAxis) {
  follow("`centerline`", "lines.md");
  EXPECT_GT(rows("axis.gpkg", "rank").size(), 10 * rows("network.gpkg", "rank").size());
}

// Point Nemo is at 48.88 S, 123.39 W, some 2,690 km from land.
TEST_F(Recipe, MostRemotePoint) {
  if (!fs::exists("/usr/share/qgis/resources/data/world_map.gpkg"))
    GTEST_SKIP() << "QGIS's world map is not installed";
  follow("The ocean's most remote point");
  EXPECT_NEAR(number("remote.gpkg", "center_x"), -123.39, 0.5);
  EXPECT_NEAR(number("remote.gpkg", "center_y"), -48.88, 0.5);
  EXPECT_NEAR(number("remote.gpkg", "radius"), 2690e3, 25e3);
}

// The example has three lobes of 4 micrometres, and 1 of noise.
TEST_F(Recipe, Roundness) {
  follow("The roundness");
  EXPECT_NEAR(number("outer.csv", "radius") - number("inner.csv", "radius"), 0.009, 0.0015);
}

TEST_F(Recipe, PipelineStep) {
  if (run("gdal pipeline --help-doc=external | grep INPUT-OUTPUT").status != 0)
    GTEST_SKIP() << "this needs GDAL 3.13";
  follow("As a step of a pipeline", "gdal.md");
  succeeds(
      "sepcircle largest examples/wells.geojson examples/ditches.geojson all.gpkg\n"
      "ogr2ogr wanted.gpkg all.gpkg -where 'radius > 150'");
  const std::string fields = "name radius wkt";
  EXPECT_THAT(rows("large_pivots.gpkg", fields),
              testing::AllOf(Not(testing::IsEmpty()), rows("wanted.gpkg", fields)));
  succeeds(
      "gdal pipeline --config GDAL_ENABLE_EXTERNAL=YES read examples/fields.geojson ! "
      "external 'sepcircle inscribed <INPUT-OUTPUT> <INPUT-OUTPUT> --update' ! write both.gpkg");
  EXPECT_EQ(rows("both.gpkg", "name", "circles"), rows("both.gpkg", "name", "fields"));
}

// The step deletes the files that it named and no others, and fails unless it can open the output.
TEST_F(Recipe, PipelineStepsFilesAreAllThatTheCommandLeaves) {
  succeeds(
      "mkdir step; cd step; ogr2ogr input_1_1.gpkg ../examples/wells.geojson -where '1 = 0'\n"
      "sepcircle largest ./input_1_1.gpkg ../examples/ditches.geojson ./output_1_2.gpkg --quiet > "
      "../printed.txt\n"
      "ls -A > ../left.txt");
  EXPECT_EQ(read("left.txt") + read("printed.txt"), "input_1_1.gpkg\noutput_1_2.gpkg\n");
  EXPECT_THAT(rows("step/output_1_2.gpkg", "status", "circles"), testing::IsEmpty());
}

}  // namespace
}  // namespace sepcircle::test
