#include "api/self_check.h"

#include <gmock/gmock.h>

#include <cfenv>

namespace sepcircle::test {
namespace {

TEST(SelfCheck, PassesAndLeavesTheRoundingAlone) {
  EXPECT_NO_THROW(self_check());
  EXPECT_EQ(std::fegetround(), FE_TONEAREST);
}

TEST(SelfCheck, RefusesAnyOtherRoundingAndSaysHowToReportIt) {
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    ASSERT_EQ(std::fesetround(mode), 0);
    EXPECT_THAT(self_check, testing::ThrowsMessage<std::runtime_error>(testing::AllOf(
                                testing::HasSubstr("not rounded to the nearest"),
                                testing::HasSubstr("report this"), testing::HasSubstr(SEPCIRCLE_VERSION))));
    std::fesetround(FE_TONEAREST);
  }
}

}  // namespace
}  // namespace sepcircle::test
