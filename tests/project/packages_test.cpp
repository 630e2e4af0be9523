// What is installed works away from the build folder.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

using Packages = HostProgram;

TEST_F(Packages, DebsHoldWorkingProgramsAndALibrary) {
  if (run("command -v dpkg-shlibdeps").status != 0) GTEST_SKIP() << "this is not Debian";
  succeeds(R"sh(cpack --config "$BUILD/CPackConfig.cmake" -B debs
    test "$(ls debs/*.deb | wc -l)" -le 5
    for deb in debs/*.deb; do dpkg-deb -x "$deb" root; done
    dpkg-deb -f debs/sepcircle_*.deb Depends > depends.txt
    export GDAL_DRIVER_PATH=$(echo "$PWD"/root/usr/lib/*/gdalplugins)
    root/usr/bin/sepcircle largest well.csv fence.csv command.gpkg
    ogr2ogr driver.gpkg SEPCIRCLE:largest -oo INSIDE=well.csv -oo OBSTACLES=fence.csv
    zgrep -q 'max\\-radius' root/usr/share/man/man1/sepcircle.1.gz
    source root/usr/share/bash-completion/completions/sepcircle
    COMP_WORDS=(sepcircle empty --cen) COMP_CWORD=2; _sepcircle; test "$COMPREPLY" = --center-within

    cmake -S "$SOURCE/examples/consumer" -B consumer -DCMAKE_PREFIX_PATH="$PWD/root/usr"; cmake --build consumer
    consumer/pivot > cmake.txt
    export PKG_CONFIG_PATH=$(echo "$PWD"/root/usr/lib/*/pkgconfig)
    c++ -std=c++20 "$SOURCE/examples/consumer/pivot.cpp" $(pkg-config --cflags --libs sepcircle) -o pivot
    LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. ./pivot > pkgconfig.txt

    dpkg-deb -f debs/libsepcircle-core*.deb Depends > core_depends.txt
    cp -r "$SOURCE/examples/consumer" on_core; sed -i s/sepcircle::sepcircle/sepcircle::core/ on_core/CMakeLists.txt
    cmake -S on_core -B on_core -DCMAKE_PREFIX_PATH="$PWD/root/usr"; cmake --build on_core
    on_core/pivot > core.txt)sh");
  EXPECT_THAT(read("core_depends.txt"), testing::AllOf(HasSubstr("libtbb"), Not(HasSubstr("gdal"))));
  EXPECT_EQ(read("core.txt"), "ok: radius 3\n");
  EXPECT_THAT(read("depends.txt"),
              testing::AllOf(HasSubstr("libgdal"), HasSubstr("libtbb"), Not(HasSubstr("qgis"))));
  EXPECT_THAT(rows("command.gpkg", "radius"), ElementsAre("3"));
  EXPECT_THAT(rows("driver.gpkg", "radius"), ElementsAre("3"));
  EXPECT_EQ(read("cmake.txt"), "ok: radius 3\n");
  EXPECT_EQ(read("pkgconfig.txt"), "ok: radius 3\n");
}

}  // namespace
}  // namespace sepcircle::test
