#include "numbers/filtered_sign.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

TEST(Exact, KnowsThatNestedRootsCancel) {
  const Exact two = sqrt(Exact{2.0});
  const Exact three = sqrt(Exact{3.0});
  EXPECT_EQ((two + three - sqrt(Exact{5.0} + Exact{2.0} * sqrt(Exact{6.0}))).sign(), 0);
  EXPECT_EQ((two + three - sqrt(Exact{5.0} + Exact{2.0} * sqrt(Exact{6.0}) + Exact{0x1p-1000})).sign(), -1);
}

TEST(Exact, RoundsToNearestThroughCancellation) {
  EXPECT_EQ(rounded_quotient(sqrt(Exact{2.0}), Exact{1.0}), std::sqrt(2.0));
  EXPECT_EQ(rounded_quotient(sqrt(Exact{0x1p600} + Exact{1.0}) - Exact{0x1p300}, Exact{1.0}), 0x1p-301);
  EXPECT_EQ(rounded_quotient(Exact{1.0} + Exact{0x1p-53}, Exact{1.0}), 1.0);
}

TEST(Residual, IsExactWithOrWithoutTheInstruction) {
  std::mt19937_64 random{1};
  const auto draw = [&] {
    return std::ldexp(static_cast<double>(random() >> 11U), static_cast<int>(random() % 400) - 250);
  };
  for (int i = 0; i < 2000; ++i) {
    const double a = draw();
    const double b = -draw();
    const double rest = residual(a, b, a * b);
    ASSERT_EQ((Exact{a} * Exact{b} - Exact{a * b} - Exact{rest}).sign(), 0);
#if defined(__x86_64__) && defined(__SIZEOF_FLOAT128__)
    ASSERT_EQ(residual_in_quadruple(a, b, a * b), rest);
#endif
    const double c = a * (1 + i / 7.0);
    ASSERT_EQ(portable_hypot(a, c),
              rounded_quotient(sqrt(Exact{a} * Exact{a} + Exact{c} * Exact{c}), Exact{1.0}));
  }
  EXPECT_EQ(portable_hypot(0x3p-1074, -0x4p-1074), 0x5p-1074);
}

TEST(Ball, HoldsTheExactValue) {
  for (unsigned seed = 0; seed < cases(2000); ++seed) {
    Random random{seed};
    const double scale = std::ldexp(1.0, random.whole(-600, 40));
    const double a = random.real(-1, 1) * scale;
    const double b = a * (1 + random.real(-1, 1) * std::ldexp(1.0, -random.whole(0, 52)));
    const double c = random.real(0.5, 3);
    const auto formula = [&]<class T>(NumberType<T>) {
      return sqrt(T{a} * T{a} + T{b} * T{b}) * T{c} - sqrt(T{a} * T{a} * T{2.0}) * T{c};
    };
    const Exact truth = formula(NumberType<Exact>{});
    const Interval fast = formula(NumberType<Interval>{}) / Interval{c};
    const FineInterval fine = formula(NumberType<FineInterval>{}) / FineInterval{c};
    const auto is_within = [&](const Exact& value, double bound) {
      return ((value + bound) * c - truth).sign() >= 0 && ((value - bound) * c - truth).sign() <= 0;
    };
    ASSERT_TRUE(is_within(fast.estimate(), fast.bound())) << seed;
    ASSERT_TRUE(is_within(Exact{fine.value().high} + fine.value().low, fine.bound())) << seed;
  }
}

}  // namespace
}  // namespace sepcircle::test
