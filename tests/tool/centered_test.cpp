// The command `centered`, end to end.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

using CenteredCommand = Program;

TEST_F(CenteredCommand, NamesTheNearestObstacleAndItsLayer) {
  write("wells.csv", "n,WKT\n1,POINT (1 0)\n2,POINT (18 0)\n3,POINT (0 0)\n4,POINT (10 90)\n");
  write("roads.csv", "n,WKT\n1,\"LINESTRING (0 -5, 0 5)\"\n");
  write("masts.csv", "n,WKT\n1,POINT (50 0)\n2,POINT (21 4)\n");
  succeeds("sepcircle centered wells.csv roads.csv out.gpkg --add-obstacles masts.csv --max-radius 30");
  EXPECT_THAT(
      rows("out.gpkg", "status center_x radius blocker_id nearest_id nearest_layer"),
      ElementsAre("ok|1|1|-|1|roads", "ok|18|5|-|2|masts", "not_separable|-|-|1|-|-", "capped|10|30|-|-|-"));
}

TEST_F(CenteredCommand, AnEarlierCircleCanBeTheNearest) {
  write("wells.csv", "n,WKT\n1,POINT (2 0)\n2,POINT (9 0)\n");
  write("roads.csv", "n,WKT\n1,\"LINESTRING (0 -5, 0 5)\"\n");
  succeeds("sepcircle centered wells.csv roads.csv out.gpkg --disjoint --spacing 1");
  EXPECT_THAT(rows("out.gpkg", "radius nearest_id nearest_layer"), ElementsAre("2|1|roads", "4|1|wells"));
  fails("sepcircle centered wells.csv roads.csv more.gpkg --spacing 1", "needs --disjoint", 2);
}

}  // namespace
}  // namespace sepcircle::test
