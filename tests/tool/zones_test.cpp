// The rows, messages and pictures of zones.
#include <regex>

#include "support/programs.h"

namespace sepcircle::test {
namespace {

class ZonesCommand : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    write("houses.csv",
          "street,WKT\nhigh,\"POLYGON ((1010 10, 1020 10, 1020 20, 1010 20, 1010 10))\"\n"
          "high,\"POLYGON ((1026 10, 1030 10, 1030 20, 1026 20, 1026 10))\"\nlow,\"POLYGON ((1030 10, 1050 "
          "10, 1050 20, 1030 20, 1030 10))\"\n"
          "low,POINT (1015 15)\nlow,\n");
    write("site.csv", "n,WKT\n1,\"POLYGON ((1000 0, 1060 0, 1060 30, 1000 30, 1000 0))\"\n");
  }

  [[nodiscard]] std::vector<std::string> solved(const std::string& job, const std::string& fields,
                                                const std::string& layer = "zones") const {
    succeeds(fmt::format("sepcircle zones {} out.gpkg --overwrite", job));
    return rows("out.gpkg", fields, layer);
  }
};

TEST_F(ZonesCommand, EveryFeatureKeepsARowThatSaysWhy) {
  EXPECT_THAT(solved("houses.csv --within site.csv --colors --explain", "street status area color_id reason"),
              ElementsAre("high|ok|690|1|-", "high|ok|210|2|-", "low|ok|900|1|-",
                          HasSubstr("low|not_separable|-|-|other features cover it"),
                          "low|empty|-|-|the feature has no geometry"));
}

TEST_F(ZonesCommand, BordersNameTheirFeaturesOrTheirGroups) {
  EXPECT_THAT(solved("houses.csv --within site.csv --borders", "first_id second_id gap", "borders"),
              ElementsAre("1|2|6", "2|3|0"));
  EXPECT_THAT(solved("houses.csv --within site.csv --borders --group-by street",
                     "first_id first_group second_group gap", "borders"),
              ElementsAre("-|high|low|0"));
  EXPECT_THAT(rows("out.gpkg", "street area", "zones"), ElementsAre("high|900", "low|900"));
}

TEST_F(ZonesCommand, BlocksAreSolidUnlessTheyAreOutlines) {
  EXPECT_THAT(solved("houses.csv --add-obstacles site.csv --max-distance 99 --explain", "reason").at(0),
              HasSubstr("outlines"));
  EXPECT_EQ(solved("houses.csv --add-obstacles site.csv --max-distance 99 --outlines", "area").at(0), "690");
}

TEST_F(ZonesCommand, AFeatureIsNoBarrierToItself) {
  EXPECT_EQ(solved("houses.csv --add-obstacles houses.csv --within site.csv", "area").at(0), "690");
}

TEST_F(ZonesCommand, ParcelsThatShareAnArcHaveOneBorder) {
  write("parcels.csv",
        "n,WKT\n1,\"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (1030 5, 1040 15, 1030 25), (1030 25, 1010 "
        "25, 1010 5, 1030 5)))\"\n"
        "2,\"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (1030 25, 1040 15, 1030 5), (1030 5, 1050 5, 1050 "
        "25, 1030 25)))\"\n");
  EXPECT_THAT(solved("parcels.csv --within site.csv --borders", "gap", "borders"), ElementsAre("0"));
  EXPECT_THAT(rows("out.gpkg", "wkt", "zones"), testing::Each(Not(HasSubstr("),("))));
  EXPECT_NEAR(number("out.gpkg", "area"), 900 + 50 * 3.14159, 0.01);
}

TEST_F(ZonesCommand, OnePointNeedsALimit) {
  write("well.csv", "n,WKT\n1,POINT (1000 5)\n");
  fails("sepcircle zones well.csv out.gpkg", "give --max-distance or --within", 2);
}

TEST_F(ZonesCommand, APlotGivesNeighboursDifferentColours) {
  succeeds("sepcircle zones houses.csv out.gpkg --plot out.svg");
  const std::string plot = read("out.svg");
  const std::regex fill{R"( fill="(#\w+)\"><title>zone)"};
  const std::vector<std::string> fills{std::sregex_token_iterator{plot.begin(), plot.end(), fill, 1}, {}};
  EXPECT_THAT(fills, ElementsAre(Not(fills.at(1)), testing::_, Not(fills.at(1))));
}

}  // namespace
}  // namespace sepcircle::test
