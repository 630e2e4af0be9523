// The options that choose among a feature's circles: --per-part, --top and --min-radius.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class ShortList : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    // The largest part has two rooms, with circles of 5 and 4.
    write("land.csv",
          "n,WKT\n1,\"MULTIPOLYGON (((40 0, 42 0, 42 2, 40 2, 40 0)), ((30 0, 36 0, 36 6, 30 6, 30 0)), "
          "((0 0, 20 0, 20 8, 12 8, 12 1, 10 1, 10 10, 0 10, 0 0)))\"\n2,\"POLYGON ((0 0, 1 0, 1 1, 0 1, 0 "
          "0))\"\n");
  }

  [[nodiscard]] std::vector<std::string> solved(const std::string& job, const std::string& fields) const {
    succeeds(fmt::format("sepcircle {} out.gpkg --overwrite", job));
    return rows("out.gpkg", fields);
  }
};

TEST_F(ShortList, EachPartGetsItsLargestCircle) {
  EXPECT_THAT(solved("inscribed --per-part land.csv", "inside_id rank radius"),
              ElementsAre("1|1|5", "1|2|3", "1|3|1", "2|1|0.5"));
  EXPECT_THAT(solved("inscribed --per-part --min-radius 3 land.csv", "status radius"),
              ElementsAre("ok|5", "ok|3", "not_separable|-"));
  EXPECT_THAT(solved("inscribed --per-part --max-radius 4 land.csv", "status radius"),
              ElementsAre("capped|4", "capped|3", "capped|1", "ok|0.5"));
}

TEST_F(ShortList, TopGivesTheFirstLocalMaxima) {
  EXPECT_THAT(solved("inscribed --top 3 land.csv", "radius"), ElementsAre("5", "4", "3", "0.5"));
  EXPECT_THAT(solved("inscribed --top 3 --min-radius 3.5 land.csv", "radius"), ElementsAre("5", "4", "-"));
}

TEST_F(ShortList, OnTheGlobePartsThatTheMapCutsAreOne) {
  write("isles.csv",
        "n,WKT\n1,\"MULTIPOLYGON (((179 0, 180 0, 180 2, 179 2, 179 0)), ((-180 0, -179 0, -179 2, -180 2, "
        "-180 0)), "
        "((170 0, 171 0, 171 1, 170 1, 170 0)))\"\n"
        "2,\"MULTIPOLYGON (((0 0, 0.001 0, 0.001 0.001, 0 0.001, 0 0)), ((0.002 0, 0.004 0, 0.004 0.002, "
        "0.002 0.002, 0.002 0)))\"\n");
  std::vector<double> radii;
  for (const std::string& radius : solved("inscribed --per-part --inside-crs EPSG:4326 isles.csv", "radius"))
    radii.push_back(std::stod(radius));
  // A degree of latitude at the equator is 110,574 m.
  using testing::DoubleNear;
  EXPECT_THAT(radii, ElementsAre(DoubleNear(110'574, 30), DoubleNear(55'287, 10), DoubleNear(110.574, 0.01),
                                 DoubleNear(55.287, 0.01)));
}

TEST_F(ShortList, EmptyLeavesOutSmallGapsWithoutAWarning) {
  const Outcome outcome =
      run("sepcircle empty land.csv out.gpkg --within land.csv --outlines --top 10 --min-radius 3");
  EXPECT_THAT(outcome.errors, testing::Not(HasSubstr("--top")));
  EXPECT_THAT(rows("out.gpkg", "radius"), ElementsAre("5", "4", "3"));
  EXPECT_THAT(solved("empty --within land.csv --outlines --min-radius 6 land.csv", "status"),
              ElementsAre("not_separable"));
}

TEST_F(ShortList, ConflictsAreRefused) {
  fails("sepcircle inscribed land.csv out.gpkg --per-part --all", "--per-part or --all", 2);
  fails("sepcircle inscribed land.csv out.gpkg --per-part --top 2", "--per-part or --top", 2);
  fails("sepcircle inscribed land.csv out.gpkg --top 2 --all", "--top or --all", 2);
  fails("sepcircle inscribed land.csv out.gpkg --min-radius 2 --max-radius 1", "at least --min-radius", 2);
  fails("sepcircle empty land.csv out.gpkg --min-radius 2 --max-radius 1", "at least --min-radius", 2);
}

}  // namespace
}  // namespace sepcircle::test
