// A command that is one file, tests/added_command/diameter.cpp, reaches every front end. The copies of them
// that have it are in the build's folder `added`. tests/python/test_package.py tries it from Python.
#include <regex>

#include "job/request/command.h"
#include "support/programs.h"

namespace sepcircle::test {
namespace {

using testing::ElementsAre;
using AddedCommand = HostProgram;

TEST_F(AddedCommand, IsInTheCommandWithItsHelpAndPlot) {
  succeeds("$BUILD/added/sepcircle diameter fence.csv out.gpkg --plot out.svg");
  EXPECT_THAT(rows("out.gpkg", "status length id wkt", "diameters"),
              ElementsAre("ok|15|1|LINESTRING (12 0,0 9)"));
  EXPECT_THAT(read("out.svg"), HasSubstr(">diameter</text>"));
  succeeds("$BUILD/added/sepcircle diameter fence.csv long.gpkg --min-length 16");
  EXPECT_THAT(rows("long.gpkg", "status length wkt"), ElementsAre("empty|-|-"));
  EXPECT_THAT(run("$BUILD/added/sepcircle diameter --help").output,
              HasSubstr("Give no line that is shorter"));
  fails("$BUILD/added/sepcircle diameter fence.csv bad.gpkg --min-length -1", "--min-length must be from 0",
        2);
  fails("sepcircle diameter fence.csv bad.gpkg", "name a command first", 2);
}

TEST_F(AddedCommand, IsInTheDriver) {
  succeeds(
      "GDAL_DRIVER_PATH=$BUILD/added ogr2ogr out.gpkg SEPCIRCLE:diameter -oo INSIDE=fence.csv -oo "
      "MIN_LENGTH=3");
  EXPECT_THAT(rows("out.gpkg", "length wkt", "diameters"), ElementsAre("15|LINESTRING (12 0,0 9)"));
}

TEST_F(AddedCommand, IsInQgis) {
  if (run("command -v qgis_process.bin").status != 0) GTEST_SKIP() << "QGIS is not installed";
  succeeds(
      R"(mkdir plugins; cp -r $BUILD/qgis/sepcircle plugins; cp $BUILD/added/libsepcircle_c.so plugins/sepcircle/lib/*/
    export PATH=/usr/bin:$PATH HOME=$PWD QGIS_PLUGINPATH=$PWD/plugins QT_QPA_PLATFORM=offscreen SEPCIRCLE_QGIS_PROVIDER=python
    qgis_process.bin plugins enable sepcircle
    qgis_process.bin run sepcircle:diameter -- INPUT=fence.csv MIN_LENGTH=3 OUTPUT=out.gpkg)");
  EXPECT_THAT(rows("out.gpkg", "length wkt"), ElementsAre("15|LINESTRING (12 0,0 9)"));
}

/// Only a command's own file and the list may name it in code.
TEST(Commands, AreNamedNowhereElse) {
  std::string names;
  for (const job::Command* command : job::commands())
    names += fmt::format("{}{}", names.empty() ? "" : "|", command->name);
  const std::regex comparison{
      fmt::format(R"re((==|!=| in) \(?"({0})"|({0})_command|find_command\(")re", names)};
  int files = 0;
  for (const char* top : {"libsepcircle", "ogr_tool", "qgis_plugin", "python", "duckdb_extension"}) {
    for (const auto& entry : fs::recursive_directory_iterator{fs::path{SOURCE_FOLDER} / top}) {
      const std::string extension = entry.path().extension();
      if (extension != ".cpp" && extension != ".h" && extension != ".py") continue;
      if (entry.path().parent_path().filename() == "commands") continue;
      ++files;
      std::ifstream file{entry.path()};
      for (std::string line; std::getline(file, line);) {
        const bool is_suspect =
            line.find('"') != std::string::npos || line.find("_command") != std::string::npos;
        EXPECT_FALSE(is_suspect && std::regex_search(line, comparison)) << entry.path() << ": " << line;
      }
    }
  }
  EXPECT_GT(files, 300);
  EXPECT_TRUE(std::regex_search(R"(if command in ("empty", "cell"):)", comparison));
}

TEST(Commands, ExplainThemselvesInShortLabelsAndWholeSentences) {
  const auto is_sentence = [](std::string_view text) {
    return !text.empty() && std::isupper(text.front()) != 0 && text.ends_with('.');
  };
  for (const job::Command* command : job::commands()) {
    EXPECT_TRUE(is_sentence(command->help)) << command->name;
    for (const job::Field& field : command->table.fields) EXPECT_TRUE(is_sentence(field.help)) << field.name;
    for (const job::Option& option : command->all_options()) {
      EXPECT_TRUE(is_sentence(option.help)) << option.name;
      EXPECT_LE(std::ranges::count(std::string_view{option.label}, ' '), 4) << option.name;
      // Front ends find an option by its name alone, so it must be the same in every command but for its
      // help.
      const auto first =
          std::ranges::find(job::every_option(), std::string_view{option.name}, &job::Option::name);
      EXPECT_TRUE(first->type == option.type && first->member == option.member &&
                  std::string_view{first->label} == option.label)
          << option.name;
    }
  }
}

}  // namespace
}  // namespace sepcircle::test
