// The rows, messages and pictures of centerline, narrowest and passages.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class Lines : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    write("roads.csv",
          "name,WKT\nlane,\"POLYGON ((0 0, 100 0, 100 20, 0 20, 0 0))\"\npost,POINT (1 1)\nnone,\n"
          "flat,\"POLYGON ((0 0, 5 5, 9 9, 0 0))\"\n");
  }

  [[nodiscard]] std::vector<std::string> solved(const std::string& job, const std::string& fields,
                                                const std::string& layer) const {
    succeeds(fmt::format("sepcircle {} out.gpkg --overwrite", job));
    return rows("out.gpkg", fields, layer);
  }
};

TEST_F(Lines, EveryFeatureKeepsARowThatSaysWhy) {
  EXPECT_THAT(solved("centerline roads.csv --explain",
                     "name status from_node to_node length mean_width reason wkt", "centerlines"),
              ElementsAre("lane|ok|1|2|80|20|-|LINESTRING (10 10,90 10)",
                          "post|not_separable|-|-|-|-|the feature encloses no area|-",
                          "none|empty|-|-|-|-|the feature has no geometry|-",
                          "flat|not_separable|-|-|-|-|the feature encloses no area|-"));
  EXPECT_EQ(solved("narrowest roads.csv --below 20 --explain", "status reason", "necks").at(0),
            "unbounded|no place is that narrow");
  EXPECT_THAT(solved("narrowest roads.csv --only-solved --clearance 1", "rank width kind", "necks"),
              ElementsAre("1|18|end"));
}

TEST_F(Lines, SectionsCountTheirStationsFromTheExtendedStart) {
  EXPECT_THAT(solved("centerline roads.csv --extend --clearance 2 --sections 40 --plot out.svg",
                     "station width wkt", "sections"),
              ElementsAre("40|16|LINESTRING (42 18,42 10,42 2)", "80|16|LINESTRING (82 18,82 10,82 2)"));
  EXPECT_EQ(rows("out.gpkg", "length wkt", "centerlines").at(0), "96|LINESTRING (2 10,10 10,90 10,98 10)");
  EXPECT_THAT(read("out.svg"), testing::AllOf(HasSubstr(">centerline<"), HasSubstr(">section<")));
}

TEST_F(Lines, PassagesNameBothSides) {
  write("posts.csv", "n,WKT\n1,POINT (50 1)\n2,POINT (50 4)\n");
  EXPECT_THAT(solved("passages posts.csv --within roads.csv --below 3.5",
                     "width first_id first_layer second_id second_layer", "necks"),
              ElementsAre("1|-|-|1|posts", "3|1|posts|2|posts"));
  EXPECT_THAT(solved("passages posts.csv --below 3", "width", "necks"), testing::IsEmpty());
}

TEST_F(Lines, TakeAnArcAsOneWall) {
  write("tanks.csv",
        "n,WKT\n1,\"CIRCULARSTRING (0 0, 10 0, 0 0)\"\n2,\"CIRCULARSTRING (12 0, 22 0, 12 0)\"\n");
  const std::vector<std::string> widths = solved("passages tanks.csv --below 3", "width", "necks");
  ASSERT_EQ(widths.size(), 1U);
  EXPECT_NEAR(std::stod(widths.front()), 2, 2e-4);
}

TEST_F(Lines, SectionsAndPartsCarryTheirFeaturesAttributes) {
  EXPECT_THAT(solved("centerline roads.csv --sections 50", "name station", "sections"),
              testing::Contains("lane|50"));
  write("yards.csv",
        "name,WKT\nmill,\"POLYGON ((0 0, 50 0, 50 20, 90 20, 90 22, 50 22, 50 50, 0 50, 0 0))\"\n");
  EXPECT_THAT(solved("narrowest yards.csv --below 5 --parts", "name min_width", "parts"),
              ElementsAre("mill|2"));
  // The strip is 80, less the cap of a circle of radius 2.5 over a chord of 2.
  const double cap = 2.5 * 2.5 * std::asin(0.4) - std::sqrt(2.5 * 2.5 - 1);
  EXPECT_NEAR(std::stod(rows("out.gpkg", "area", "parts").at(0)), 80 - cap, 0.05);
}

TEST_F(Lines, RoadsThatOverlapKeepTheirOwnLines) {
  write("cross.csv",
        "name,WKT\nside,\"POLYGON ((-3 -50, 3 -50, 3 50, -3 50, -3 -50))\"\n"
        "main,\"POLYGON ((-50 -6, 50 -6, 50 6, -50 6, -50 -6))\"\n");
  EXPECT_THAT(solved("centerline cross.csv --connect", "name length min_width", "centerlines"),
              ElementsAre("side|47|6", "side|47|6", "main|44|12", "main|44|12"));
}

TEST_F(Lines, SayWhyThereIsNoRoute) {
  write("stops.csv", "n,WKT\n1,POINT (5 5)\n2,POINT (95 5)\n");
  write("astray.csv", "n,WKT\n1,POINT (5 5)\n2,POINT (95 -5)\n");
  const auto reason = [&](const std::string& more) {
    return solved("centerline roads.csv --explain --through " + more, "reason", "centerlines").at(0);
  };
  EXPECT_THAT(reason("stops.csv --clearance 11"), HasSubstr("close every way"));
  EXPECT_THAT(reason("astray.csv"), HasSubstr("outside the feature"));
}

TEST_F(Lines, RefuseOptionsThatContradictEachOther) {
  write("stops.csv", "n,WKT\n1,POINT (5 5)\n2,POINT (95 5)\n");
  write("banks.csv", "n,WKT\n1,\"LINESTRING (0 0, 90 0)\"\n2,\"LINESTRING (0 9, 90 9)\"\n");
  fails("sepcircle narrowest roads.csv out.gpkg --parts", "--below", 2);
  fails("sepcircle centerline roads.csv out.gpkg --keep label --sections 5", "no sections", 2);
  fails("sepcircle centerline roads.csv out.gpkg --connect --whole", "leave out --whole", 2);
  fails("sepcircle centerline roads.csv out.gpkg --through stops.csv --keep main", "not both", 2);
  fails("sepcircle centerline roads.csv out.gpkg --through banks.csv", "is no point");
  fails("sepcircle centerline banks.csv out.gpkg --whole", "add a line across each end");
  EXPECT_FALSE(fs::exists(folder / "out.gpkg"));
}

TEST_F(Lines, RefuseWhatTheyCannotDoAndNameTheFeature) {
  fails("sepcircle passages fence.csv out.gpkg", "give --below", 2);
  fails("sepcircle centerline roads.csv out.gpkg --keep all --min-branch 1", "not both", 2);
  fails("sepcircle centerline roads.csv out.gpkg --sections 1e-6",
        "feature 1 of roads: it would have more than 2000000 sections");
  write("earth.csv", "n,WKT\n1,\"POLYGON ((-180 -90, 180 -90, 180 90, -180 90, -180 -90))\"\n");
  fails("sepcircle narrowest earth.csv out.gpkg --inside-crs EPSG:4326",
        "feature 1 of earth: it covers too much of the Earth");
  EXPECT_FALSE(fs::exists(folder / "out.gpkg"));
}

}  // namespace
}  // namespace sepcircle::test
