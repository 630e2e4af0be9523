// An optional dependency that is missing, or half there, leaves out its own part and no more.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class OptionalParts : public HostProgram {
 protected:
  /// Configures with what `damage` has put under the prefix `half`, and returns the build's rules.
  std::string rules_after(const std::string& damage, const std::string& settings = "") {
    succeeds("mkdir -p half/{bin,include/qgis,lib/cmake/{GTest,Qt5},lib/pkgconfig}; cd half\n" + damage +
             "\ncd ..; cmake -S $SOURCE -B build -G Ninja -DCMAKE_PREFIX_PATH=$PWD/half " + settings);
    std::string rules = read("build/build.ninja");
    EXPECT_TRUE(has(rules, "build bin/sepcircle:") && has(rules, "sepcircle_qgis_zip"));
    return rules;
  }

  static bool has(const std::string& rules, const char* text) {
    return rules.find(text) != std::string::npos;
  }
};

TEST_F(OptionalParts, MayBeFoundWithPiecesMissing) {
  const std::string rules = rules_after(R"sh(
    for name in gtest gtest_main; do
      echo "add_library(GTest::$name INTERFACE IMPORTED)"
    done > lib/cmake/GTest/GTestConfig.cmake
    touch include/qgis/qgsprocessingprovider.h
    echo damaged > lib/libjemalloc.so
    printf '#!/bin/sh\nexit 127\n' > bin/patchelf; chmod +x bin/patchelf)sh");
  for (const char* part : {"library_tests", "libsepcircle_qgis.so", "libjemalloc", "bin/patchelf"})
    EXPECT_FALSE(has(rules, part)) << part;
}

TEST_F(OptionalParts, MayStopCMakeFromTheirOwnFiles) {
  const std::string rules = rules_after(R"(
    echo 'message(FATAL_ERROR "a library is gone")' | tee lib/cmake/Qt5/Qt5Config.cmake > lib/cmake/GTest/GTestConfig.cmake)");
  for (const char* part : {"library_tests", "libsepcircle_qgis.so"}) EXPECT_FALSE(has(rules, part)) << part;
}

TEST_F(OptionalParts, MayFailOnlyWhenCompiledOrLinked) {
  const std::string rules = rules_after(R"(
    printf 'Name: gmpxx\nDescription: half\nVersion: 6\nLibs: -lgone\n' > lib/pkgconfig/gmpxx.pc
    touch include/qgis/qgsprocessingprovider.h
    echo '#define _QGIS_VERSION_INT 32216' > include/qgis/qgsconfig.h)");
  for (const char* part : {"library_tests", "libsepcircle_qgis.so"}) EXPECT_FALSE(has(rules, part)) << part;
}

TEST_F(OptionalParts, MayBeAbsentWithoutTakingTheOthersAlong) {
  const std::string rules =
      rules_after("", "-DCMAKE_DISABLE_FIND_PACKAGE_Qt5=ON -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON");
  EXPECT_FALSE(has(rules, "libsepcircle_qgis.so"));
  EXPECT_TRUE(has(rules, "library_tests"));
}

}  // namespace
}  // namespace sepcircle::test
