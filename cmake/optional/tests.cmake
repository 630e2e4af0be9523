# GoogleTest with GoogleMock, and the two libraries that the tests take second opinions from.
find_package(GTest REQUIRED)
find_package(GEOS 3.11 CONFIG REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GMPXX REQUIRED IMPORTED_TARGET gmpxx)
target_link_libraries(optional::tests INTERFACE GTest::gmock GTest::gtest_main GEOS::geos_c PkgConfig::GMPXX)
set(program [[
#include <geos_c.h>
#include <gmock/gmock.h>
#include <gmpxx.h>
TEST(Trial, Links) { EXPECT_THAT(mpq_class{1}.get_str(), testing::Ne(GEOSversion())); }
]])
