#include "job/real_text.h"

#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

/// The number in hexadecimal, and the text that is left.
std::string taken_by(std::optional<double> (*take)(std::string_view&), std::string_view text) {
  const std::optional<double> number = take(text);
  return number ? fmt::format("{:a}|{}", *number, text) : fmt::format("none|{}", text);
}

TEST(RealText, IsReadToTheNearestDoubleAndNoFurther) {
  for (const auto take : {job::take_real, job::take_real_by_strtod}) {
    for (const auto& [text, number, rest] : std::vector<std::tuple<const char*, double, const char*>>{
             {"5ft", 5, "ft"},
             {"-.5e+2 m", -50, " m"},
             {"3.e", 3, "e"},
             {"0x10", 0, "x10"},
             {"1,5", 1, ",5"},
             {"INFinit", HUGE_VAL, "init"},
             {"0e99999999999999999999", 0, ""},
             {"4.9e-324", 0x1p-1074, ""},
             {"9007199254740993", 0x1p53, ""},
             {"9007199254740993.000000000000000000001", 0x1p53 + 2, ""}})
      EXPECT_EQ(taken_by(take, text), fmt::format("{:a}|{}", number, rest));
    for (const char* text : {"", "-", ".", "+1", " 1", "e5", "1e999", "1e-999", "1e-99999999999999999999"})
      EXPECT_EQ(taken_by(take, text), fmt::format("none|{}", text));
  }
}

TEST(RealText, IsTheSameByStrtodAsByTheLibrary) {
  constexpr std::string_view letters = "00123456789..--+eEm ";
  Random random{1};
  for (unsigned i = 0; i < cases(20000); ++i) {
    std::string text(static_cast<std::size_t>(random.whole(1, 12)), ' ');
    for (char& letter : text) letter = letters.at(random.engine()() % letters.size());
    ASSERT_EQ(taken_by(job::take_real_by_strtod, text), taken_by(job::take_real, text)) << text;
    const double number = std::ldexp(random.real(-1, 1), random.whole(-1000, 1000));
    ASSERT_EQ(taken_by(job::take_real_by_strtod, fmt::format("{}", number)), fmt::format("{:a}|", number));
  }
}

}  // namespace
}  // namespace sepcircle::test
