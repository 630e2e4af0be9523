// The field of --explain, end to end.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class Explain : public Program {
 protected:
  [[nodiscard]] std::vector<std::string> reasons(const std::string& job,
                                                 const std::string& layer = "circles") const {
    succeeds(fmt::format("sepcircle {} out.gpkg --overwrite --explain", job));
    return rows("out.gpkg", "reason", layer);
  }
};

TEST_F(Explain, EachCauseHasItsOwnWords) {
  write("in.csv",
        "n,WKT\n1,\"LINESTRING (-1 1, 1 1)\"\n2,POINT (50 50)\n3,POINT (2 2)\n4,\n5,POINT (1e300 "
        "0)\n6,\"LINESTRING (1 1, 5 1)\"\n");
  EXPECT_THAT(reasons("largest in.csv fence.csv"),
              ElementsAre("an obstacle is in the way", "nothing limits the size of the circle", "-",
                          "the feature has no geometry", HasSubstr("past a limit"), "-"));
  EXPECT_EQ(reasons("largest --max-radius 1 in.csv fence.csv").back(),
            "the feature needs more than the maximum radius");
  EXPECT_EQ(reasons("centered --within fence.csv in.csv well.csv").at(1),
            "no circle round the feature keeps within the region");
  EXPECT_THAT(
      reasons("cell in.csv fence.csv", "cells"),
      ElementsAre(HasSubstr("divides"), HasSubstr("do not enclose"), "-", testing::_, testing::_, "-"));
  EXPECT_THAT(reasons("inscribed well.csv"), ElementsAre("the feature encloses no area"));
  EXPECT_THAT(reasons("inscribed --min-radius 4 fence.csv"),
              ElementsAre("no circle of the minimum radius fits"));
  EXPECT_THAT(reasons("pack --radius 4 fence.csv"), ElementsAre("there is no room for a circle"));
}

TEST_F(Explain, AUsersOwnColumnIsDisplacedOnlyWhenAsked) {
  write("in.csv", "reason,WKT\nmine,POINT (2 2)\n");
  succeeds(
      "sepcircle largest in.csv fence.csv plain.gpkg\nsepcircle largest in.csv fence.csv asked.gpkg "
      "--explain");
  EXPECT_THAT(rows("plain.gpkg", "reason"), ElementsAre("mine"));
  EXPECT_THAT(rows("asked.gpkg", "reason reason_2"), ElementsAre("-|mine"));
}

}  // namespace
}  // namespace sepcircle::test
