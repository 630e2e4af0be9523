// The layers of docs/architecture.md look one way only, and the core stands alone.
#include <regex>

#include "support/programs.h"

namespace sepcircle::test {
namespace {

const std::vector<std::string> layers{
    "numbers",       "work",         "text",           "geometry",    "walk",
    "overlay",       "paper",        "diagram",        "plane",       "axis",
    "zones",         "pack",         "globe/geodesy",  "globe/areas", "globe/charts",
    "globe/drawing", "globe/search", "globe",          "shapes",      "maps",
    "measure",       "api",          "job/provenance", "job/request", "job/query",
    "job/run",       "job/solvers",  "job/commands",   "c",           "adapters"};
const std::vector<std::string> accelerators{"globe/search/cocircular", "globe/search/sieve",
                                            "globe/search/tangent_plane", "globe/search/voronoi_bound"};

bool is_accelerator(const std::string& folder) { return std::ranges::count(accelerators, folder) != 0; }

/// Returns the position of a folder's layer, or the number of layers if it has none.
std::ptrdiff_t rank(const std::string& folder) {
  const std::string layer = is_accelerator(folder)         ? "globe/search"
                            : folder.starts_with("plane/") ? "plane"
                                                           : folder;
  return std::ranges::find(layers, layer) - layers.begin();
}

bool may_include(const std::string& folder, const fs::path& header) {
  static const std::regex gis_header{"(ogr|gdal|cpl_|geos|sqlite3|qgs|qgis|sepcircle/(ogr|geos)).*"};
  const std::string name = header.generic_string();
  if (std::regex_match(name, gis_header)) return folder == "adapters";
  if (name.starts_with("oneapi/")) return folder == "work" || name.ends_with("thread_specific.h");
  if (name.starts_with("CGAL/")) return folder == "numbers" || folder == "geometry" || folder == "paper";
  const std::string other = header.parent_path().generic_string();
  // What holds no geometry has no use for predicates, walks or the globe's own tools.
  static const std::regex geometry_header{
      "(numbers|geometry|overlay|walk|paper|diagram|plane/[a-z]+|globe/[a-z]+)/.*"};
  const bool holds_no_geometry = folder == "api" || folder.starts_with("job/");
  if (holds_no_geometry && std::regex_match(name, geometry_header) && name != "numbers/rounding_check.h")
    return false;
  // From outside, an accelerator is reached only through the header that has its name.
  if (is_accelerator(other) && other != folder && header.stem() != header.parent_path().filename())
    return false;
  return !name.starts_with("..") && rank(folder) < std::ssize(layers) &&
         (rank(other) <= rank(folder) || rank(other) == std::ssize(layers));
}

TEST(Layers, RuleRefusesALookDownwardsAndAnUnknownFolder) {
  EXPECT_TRUE(may_include("globe", "plane/plane.h"));
  EXPECT_FALSE(may_include("plane", "globe/geodesy/earth.h"));
  EXPECT_FALSE(may_include("globe/geodesy", "globe/search/patch.h"));
  EXPECT_FALSE(may_include("globe/search/sieve", "globe/globe.h"));
  EXPECT_FALSE(may_include("job/run", "job/commands/largest.cpp"));
  EXPECT_FALSE(may_include("job/query", "job/run/run.h"));
  EXPECT_FALSE(may_include("job/query", "geometry/convex_hull.h"));
  EXPECT_FALSE(may_include("api", "globe/areas/seams.h"));
  EXPECT_FALSE(may_include("shapes", "job/query/source.h"));
  EXPECT_FALSE(may_include("job", "vector"));
  EXPECT_FALSE(may_include("job/query", "ogr_geometry.h"));
  EXPECT_FALSE(may_include("walk", "CGAL/Gmpq.h"));
  EXPECT_FALSE(may_include("globe", "oneapi/tbb/parallel_for.h"));
  EXPECT_FALSE(may_include("engines", "vector"));
  EXPECT_FALSE(may_include("globe/engines", "vector"));
}

TEST(Layers, RuleKeepsAnAcceleratorBehindOneHeader) {
  EXPECT_TRUE(may_include("globe", "globe/search/sieve/sieve.h"));
  EXPECT_TRUE(may_include("globe/search/sieve", "globe/search/sieve/squares.h"));
  EXPECT_FALSE(may_include("globe/search", "globe/search/sieve/squares.h"));
}

TEST(Layers, IncludeOnlyThoseAboveThem) {
  const std::regex include{R"(#include ["<](.*)[">].*)"};
  int includes = 0;
  const fs::path source = SOURCE_FOLDER "/libsepcircle/src";
  for (const auto& entry : fs::recursive_directory_iterator{source}) {
    if (!entry.is_regular_file()) continue;
    std::ifstream file{entry.path()};
    std::smatch match;
    for (std::string line; std::getline(file, line);) {
      if (!line.starts_with('#') || !std::regex_match(line, match, include)) continue;
      EXPECT_TRUE(
          may_include(entry.path().parent_path().lexically_relative(source).generic_string(), match.str(1)))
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
