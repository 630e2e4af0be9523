// A whole job in one run: a layer's own settings, groups of parcels, and what shapes the output.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class Planning : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    write("roads.csv",
          "kind,WKT\nroad,\"LINESTRING (0 0, 0 500)\"\ntrack,\"LINESTRING (50 0, 50 "
          "500)\"\npath,\"LINESTRING (70 0, 70 500)\"\n");
    write("houses.csv", "n,WKT\n1,\"LINESTRING (200 0, 200 500)\"\n");
    write("parcels.csv",
          "owner,crop,WKT\na,rye,\"POLYGON ((0 0, 10 0, 10 20, 0 20, 0 0))\"\nb,oats,\"POLYGON ((50 0, 52 0, "
          "52 2, 50 2, 50 0))\"\n"
          "a,peas,\"POLYGON ((10 0, 20 0, 20 20, 10 20, 10 0))\"\nb,none,\n");
  }

  [[nodiscard]] std::vector<std::string> solved(const std::string& job, const std::string& fields,
                                                const std::string& layer = "circles") const {
    succeeds(fmt::format("sepcircle {} out.gpkg --overwrite", job));
    return rows("out.gpkg", fields, layer);
  }
};

TEST_F(Planning, ALayersSettingsComeBeforeTheFlagsAndJoinTheirFilter) {
  succeeds("ogr2ogr town.gpkg roads.csv -nln roads; ogr2ogr -update town.gpkg houses.csv -nln houses");
  for (const char* roads : {"roads.csv|clearance=10", "town.gpkg|layername=roads|clearance=10",
                            "town.gpkg|clearance=10|layername=roads"}) {
    EXPECT_THAT(
        solved(
            fmt::format("empty \"{}|subset=kind = 'road'\" --add-obstacles houses.csv --clearance 30", roads),
            "center_x radius"),
        ElementsAre("90|80"));
  }
  EXPECT_THAT(solved("centered well.csv \"roads.csv|subset=kind <> 'road' OR kind = 'a|b'\" --obstacle-where "
                     "\"kind <> 'track'\"",
                     "radius"),
              ElementsAre("68"));
  EXPECT_THAT(solved("inscribed \"parcels.csv|clearance=1|subset=crop = 'rye'\" --clearance 3", "radius"),
              ElementsAre("4"));
  EXPECT_THAT(
      solved("centered well.csv houses.csv --within \"parcels.csv|clearance=0.5|subset=crop = 'rye'\"",
             "radius"),
      ElementsAre("1.5"));
}

TEST_F(Planning, RefusesSettingsThatWouldDoNothing) {
  fails("sepcircle largest 'well.csv|clearance=1' fence.csv out.gpkg", "give --margin", 2);
  fails("sepcircle cell well.csv 'fence.csv|clearance=1' out.gpkg", "cell takes none", 2);
  fails("sepcircle empty 'fence.csv|clearance=wide' out.gpkg", "not 'wide'", 2);
  fails("sepcircle empty 'fence.csv|clearance=-1' out.gpkg", "from 0", 2);
  fails("sepcircle empty 'fence.csv|subset=nothing = 1' out.gpkg", "the subset does not fit");
  fails("sepcircle empty fence.csv out.gpkg --edge-clearance 1", "needs --within", 2);
  fails("sepcircle empty fence.csv out.gpkg --disjoint", "needs --top", 2);
  fails("sepcircle empty fence.csv out.gpkg --top 2 --spacing 1", "needs --disjoint", 2);
  fails("sepcircle largest well.csv 'fence.csv|clearance=1' out.gpkg --engine voronoi",
        "cannot express a clearance", 2);
  fails("sepcircle pack parcels.csv out.gpkg --radius 1 --bridge 1", "needs --whole", 2);
  fails("sepcircle pack parcels.csv out.gpkg --sizes 1,,2", "not ''", 2);
  fails("sepcircle pack parcels.csv out.gpkg --sizes 1,0.0", "above 0", 2);
  fails("sepcircle pack parcels.csv out.gpkg --sizes 1 --radius 1", "not both", 2);
  fails("sepcircle inscribed parcels.csv out.gpkg --output-crs EPSG:4326", "--inside-crs", 2);
  fails(
      "sepcircle inscribed parcels.csv out.gpkg --inside-crs EPSG:32632 --output-crs EPSG:3857 --geometry "
      "circle",
      "another CRS", 2);
}

TEST_F(Planning, ASummaryKeepsInputOrderAndGoesWithItsCircles) {
  EXPECT_THAT(
      solved("pack parcels.csv --group-by owner --radius 10 --summary", "inside_id area crop", "summary"),
      ElementsAre("1|200|rye", "2|4|oats", "3|200|peas", "4|0|none"));
  EXPECT_THAT(rows("out.gpkg", "status radius owner crop", "circles"),
              ElementsAre("ok|10|a|no field crop", "not_separable|-|b|no field crop"));
  EXPECT_NEAR(std::stod(rows("out.gpkg", "share", "summary").at(2)), M_PI / 4, 1e-12);
  EXPECT_THAT(solved("pack parcels.csv --radius 5 --summary --only-solved --fields crop",
                     "circles crop owner", "summary"),
              ElementsAre("2|rye|no field owner", "0|oats|no field owner", "2|peas|no field owner"));
  succeeds("sepcircle pack parcels.csv out.gpkg --overwrite --radius 4");
  EXPECT_EQ(open("out.gpkg")->GetLayerByName("summary"), nullptr);
  succeeds("sepcircle pack parcels.csv out.csv --radius 5 --summary --fields ''");
  EXPECT_THAT(rows("out_summary.csv", "circles crop"), testing::Contains("2|no field crop"));
}

TEST_F(Planning, ContactsOfALabelNameTheOutlineOrTheObstacle) {
  write("post.csv", "n,WKT\n1,POINT (5 8)\n");
  EXPECT_THAT(solved("inscribed \"parcels.csv|subset=crop = 'oats'\" --add-obstacles post.csv --contacts",
                     "source_id layer", "contacts"),
              testing::Each("2|parcels"));
  write("post.csv", "n,WKT\n1,POINT (51 1)\n");
  EXPECT_THAT(solved("inscribed \"parcels.csv|subset=crop = 'oats'\" --add-obstacles post.csv --contacts",
                     "source_id layer", "contacts"),
              testing::UnorderedElementsAre("2|parcels", "2|parcels", "1|post"));
}

TEST_F(Planning, ARadiusRunsToTheFirstContactOrElseEast) {
  EXPECT_THAT(solved("centered well.csv roads.csv --geometry radius", "wkt"),
              ElementsAre("LINESTRING (2 4,0 4)"));
  EXPECT_THAT(solved("centered well.csv roads.csv --geometry radius --max-radius 1", "wkt"),
              ElementsAre("LINESTRING (2 4,3 4)"));
}

TEST_F(Planning, AnOutputIsCutOrJoinedAtTheAntimeridianAsItsCrsNeeds) {
  const auto shape = [&](const std::string& job) {
    succeeds(fmt::format("sepcircle {} out.gpkg --overwrite", job));
    const GDALDatasetUniquePtr dataset = open("out.gpkg");
    const OGRFeatureUniquePtr feature{dataset->GetLayer(0)->GetNextFeature()};
    const OGRMultiPolygon& parts = *feature->GetGeometryRef()->toMultiPolygon();
    EXPECT_TRUE(parts.IsValid()) << job;
    return std::pair{parts.getNumGeometries(), parts.get_Area()};
  };
  write("fiji.csv", "n,WKT\n1,\"POLYGON ((820000 0, 850000 0, 850000 30000, 820000 30000, 820000 0))\"\n");
  const auto [pieces, square_degrees] =
      shape("inscribed fiji.csv --inside-crs EPSG:32660 --output-crs EPSG:4326");
  EXPECT_EQ(pieces, 2);
  EXPECT_NEAR(square_degrees, M_PI * std::pow(15 / 111.1, 2), 1e-3);
  EXPECT_EQ(number("out.gpkg", "radius"), 15000);
  write("isle.csv", "n,WKT\n1,\"POLYGON ((179.9 0, 180.1 0, 180.1 0.2, 179.9 0.2, 179.9 0))\"\n");
  const auto [whole, square_metres] =
      shape("inscribed isle.csv --inside-crs EPSG:4326 --output-crs EPSG:32660");
  EXPECT_EQ(whole, 1);
  EXPECT_NEAR(square_metres / (M_PI * std::pow(number("out.gpkg", "radius"), 2)), 1, 0.005);
  fails(
      "sepcircle inscribed fiji.csv far.gpkg --inside-crs EPSG:32660 --output-crs '+proj=ortho +datum=WGS84'",
      "cannot reproject the result for feature 1");
  EXPECT_THAT(
      solved("inscribed fiji.csv --inside-crs EPSG:32660 --output-crs EPSG:32660 --geometry circle", "wkt")
          .at(0),
      HasSubstr("CIRCULARSTRING"));
}

TEST_F(Planning, APlotNumbersAShortListAndColoursItsRegion) {
  succeeds("sepcircle empty houses.csv out.gpkg --within parcels.csv --top 3 --disjoint --plot out.svg");
  EXPECT_THAT(read("out.svg"), testing::AllOf(HasSubstr(">region<"), HasSubstr(">3</text>")));
  // The line at x = 200 is far from the sites, and so is out of the picture.
  EXPECT_THAT(read("out.svg"), Not(HasSubstr("fill=\"none\"/>")));
}

TEST_F(Planning, InTheDriverASubsetMayHaveCommas) {
  if (is_sanitized) GTEST_SKIP() << "a sanitized plugin cannot be loaded into a program that is not";
  succeeds(
      "ogr2ogr out.gpkg SEPCIRCLE:centered -oo INSIDE=well.csv -oo OBSTACLES=houses.csv "
      "-oo \"ADD_OBSTACLES=roads.csv|clearance=8|subset=kind IN ('track', 'a,b'),houses.csv\"");
  EXPECT_THAT(rows("out.gpkg", "radius"), ElementsAre("40"));
}

}  // namespace
}  // namespace sepcircle::test
