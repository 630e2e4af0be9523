#include "job/request/priority.h"

#include <gtest/gtest.h>

#include <vector>

namespace sepcircle::test {
namespace {

TEST(Priority, OrdersNumbersAndDatesAsEachFrontEndWritesThem) {
  const std::vector<std::vector<const char*>> rising{
      {"", "-inf", "-2", "false", "0.5", "True", " 9 ", "+10", "1e3", "9007199254740992", "9007199254740993"},
      {"NaN", "1999-12-31", "2000/01/02", "2000-01-02T00:00:00.5", "2000-01-02 03:05", "2000-2-1"},
      {"2000-01-01T08:00+09:00", "2000/01/01 05:45:01+0545", "2000-01-01T00:00:02Z", "1999-12-31 23:30:00-01",
       "2000-01-01 01:00 UTC"}};
  for (const auto& texts : rising) {
    for (std::size_t i = 1; i < texts.size(); ++i)
      EXPECT_LT(job::parse_priority(texts[i - 1]).value(), job::parse_priority(texts[i]).value()) << texts[i];
  }
  for (const char* text :
       {"high", "2,5", "12/31/1999", "2000-01", "3 m", "2000-01-123", "2000-02-30", "2000-01-02 3:00 PM"})
    EXPECT_FALSE(job::parse_priority(text)) << text;
}

}  // namespace
}  // namespace sepcircle::test
