// The layers of docs/architecture.md look one way only, and the core stands alone.
#include <regex>

#include "support/programs.h"

namespace sepcircle::test {
namespace {

const std::vector<std::string> layers{"numbers", "work",  "geometry", "walk", "paper", "plane",
                                      "pack",    "globe", "api",      "job",  "c",     "adapters"};

/// Whether a file in the folder `layer` may include `header`.
bool may_include(const std::string& layer, const std::string& header) {
  const auto rank = [](const std::string& name) { return std::ranges::find(layers, name) - layers.begin(); };
  static const std::regex gis_header{"(ogr|gdal|cpl_|geos|sqlite3|qgs|qgis|sepcircle/(ogr|geos)).*"};
  if (std::regex_match(header, gis_header)) return layer == "adapters";
  if (header.starts_with("oneapi/")) return layer == "work" || header.ends_with("thread_specific.h");
  if (header.starts_with("CGAL/")) return layer == "numbers" || layer == "paper";
  const auto other = rank(header.substr(0, header.find('/')));
  return !header.starts_with("..") && rank(layer) < std::ssize(layers) &&
         (other <= rank(layer) || other == std::ssize(layers));
}

TEST(Layers, RuleRefusesALookDownwardsAndAnUnknownFolder) {
  EXPECT_TRUE(may_include("globe", "plane/plane.h"));
  EXPECT_FALSE(may_include("plane", "globe/geodesy/earth.h"));
  EXPECT_FALSE(may_include("job", "ogr_geometry.h"));
  EXPECT_FALSE(may_include("walk", "CGAL/Gmpq.h"));
  EXPECT_FALSE(may_include("globe", "oneapi/tbb/parallel_for.h"));
  EXPECT_FALSE(may_include("engines", "vector"));
}

TEST(Layers, IncludeOnlyThoseAboveThem) {
  const std::regex include{R"(#include ["<](.*)[">].*)"};
  int includes = 0;
  for (const auto& entry : fs::recursive_directory_iterator{SOURCE_FOLDER "/libsepcircle/src"}) {
    if (!entry.is_regular_file()) continue;
    std::ifstream file{entry.path()};
    std::smatch match;
    for (std::string line; std::getline(file, line);) {
      if (!line.starts_with('#') || !std::regex_match(line, match, include)) continue;
      EXPECT_TRUE(may_include(entry.path().parent_path().filename(), match[1]))
          << entry.path() << ": " << line;
      ++includes;
    }
  }
  EXPECT_GT(includes, 300);
}

using Core = HostProgram;

TEST_F(Core, LoadsNoGisLibrary) {
  EXPECT_THAT(
      run("ldd $BUILD/lib/libsepcircle_core.so").output,
      testing::AllOf(HasSubstr("libtbb"), Not(testing::ContainsRegex("lib(gdal|geos|proj|qgis|sqlite)"))));
}

using Scripts = Program;

TEST_F(Scripts, SayWhatIsMissingWhereThereIsNoApt) {
  const Outcome outcome = run(R"(source "$SOURCE/scripts/common.sh"; build_folder=$PWD/build
    has_apt() { false; }
    install_packages build
    configure -DCMAKE_DISABLE_FIND_PACKAGE_CGAL=ON -DCMAKE_DISABLE_FIND_PACKAGE_GDAL=ON)");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.errors, testing::EndsWith("):\n  CGAL 5.5 or later\n  GDAL 3.6 or later\n"));
}

}  // namespace
}  // namespace sepcircle::test
