/// Runs the real programs in a folder of their own, and reads what they write.
#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <ogrsf_frmts.h>
#include <sys/wait.h>

#include <filesystem>
#include <fstream>
#include <sstream>

namespace sepcircle::test {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

struct Outcome {
  int status = 0;
  std::string output;
  std::string errors;
};

class Program : public testing::Test {
 protected:
  void SetUp() override {
    GDALAllRegister();
    std::string name = fs::temp_directory_path() / "sepcircle-XXXXXX";
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    folder = name;
    fs::create_directory_symlink(SOURCE_FOLDER "/examples", folder / "examples");
    write("well.csv", "name,WKT\nwell,POINT (2 4)\n");
    write("fence.csv", "id,WKT\n1,\"POLYGON ((0 0, 12 0, 0 9, 0 0))\"\n");
  }

  void TearDown() override { fs::remove_all(folder); }

  void write(const std::string& name, const std::string& bytes) const {
    std::ofstream{folder / name, std::ios::binary} << bytes;
  }

  [[nodiscard]] std::string read(const std::string& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream{folder / name, std::ios::binary}.rdbuf();
    return bytes.str();
  }

  /// A bash script, with the build's command and driver at hand.
  Outcome run(const std::string& script) const {  // NOLINT(modernize-use-nodiscard)
    write(".script",
          fmt::format("set -eo pipefail\nSOURCE='{}' BUILD='{}'\ncd '{}'\n"
                      "export PATH=\"$BUILD/bin:$PATH\" GDAL_DRIVER_PATH=\"$BUILD/lib/gdalplugins\"\n{}{}\n",
                      SOURCE_FOLDER, BUILD_FOLDER, folder.string(),
                      is_sanitized ? "unset GDAL_DRIVER_PATH\n" : "", script));
    const int status = std::system(
        fmt::format("cd '{}' && bash .script </dev/null >.output 2>.errors", folder.string()).c_str());
    return {WEXITSTATUS(status), read(".output"), read(".errors")};
  }

  /// Returns standard error.
  std::string succeeds(const std::string& script) const {  // NOLINT(modernize-use-nodiscard)
    const Outcome outcome = run(script);
    EXPECT_EQ(outcome.status, 0) << script << "\n" << outcome.output << outcome.errors;
    return outcome.errors;
  }

  /// Expects one line that names the cause, and no staging folder left behind.
  void fails(const std::string& script, const std::string& cause, int status = 1) const {
    const Outcome outcome = run(script);
    EXPECT_EQ(outcome.status, status) << script << "\n" << outcome.errors;
    EXPECT_THAT(outcome.errors, HasSubstr(cause)) << script;
    EXPECT_EQ(std::ranges::count(outcome.errors, '\n'), 1) << outcome.errors;
    for (const auto& entry : fs::directory_iterator{folder})
      EXPECT_NE(entry.path().extension(), ".partial") << script;
  }

  [[nodiscard]] GDALDatasetUniquePtr open(const std::string& name) const {
    GDALDatasetUniquePtr dataset{GDALDataset::Open((folder / name).c_str(), GDAL_OF_VECTOR)};
    if (!dataset) throw std::runtime_error{"cannot open " + name};
    return dataset;
  }

  /// Each row's values with bars between. Null is "-", and the field "wkt" is the geometry.
  [[nodiscard]] std::vector<std::string> rows(const std::string& name, const std::string& fields,
                                              const std::string& layer_name = "") const {
    const GDALDatasetUniquePtr dataset = open(name);
    OGRLayer* layer = layer_name.empty() ? dataset->GetLayer(0) : dataset->GetLayerByName(layer_name.c_str());
    if (layer == nullptr) throw std::runtime_error{name + " lacks the layer"};
    const CPLStringList names{CSLTokenizeString2(fields.c_str(), " ", 0)};
    std::vector<std::string> result;
    for (const auto& feature : *layer) {
      std::string& row = result.emplace_back();
      for (int i = 0; i < names.size(); ++i) row += (i > 0 ? "|" : "") + value(*feature, names[i]);
    }
    return result;
  }

  [[nodiscard]] double number(const std::string& name, const std::string& field, std::size_t row = 0) const {
    return std::stod(rows(name, field).at(row));
  }

#ifdef SEPCIRCLE_SANITIZED
  static constexpr bool is_sanitized = true;
#else
  static constexpr bool is_sanitized = false;
#endif

  fs::path folder;

 private:
  static std::string value(const OGRFeature& feature, const std::string& name) {
    if (name == "wkt")
      return feature.GetGeometryRef() != nullptr ? feature.GetGeometryRef()->exportToWkt() : "-";
    const int index = feature.GetFieldIndex(name.c_str());
    if (index < 0) return "no field " + name;
    if (feature.IsFieldSetAndNotNull(index) == 0) return "-";
    return feature.GetFieldDefnRef(index)->GetType() == OFTReal
               ? fmt::format("{}", feature.GetFieldAsDouble(index))
               : feature.GetFieldAsString(index);
  }
};

/// For tests that load the build's plugins into other programs.
class HostProgram : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    if (is_sanitized) GTEST_SKIP() << "a sanitized plugin cannot be loaded into a program that is not";
  }
};

/// Starts a server on a socket in the folder `server`, and sets $db. Exits with 77 if there is no PostgreSQL.
inline const std::string start_postgis = R"(bin=$(echo /usr/lib/postgresql/*/bin | cut -d ' ' -f 1)
    test -x $bin/initdb || exit 77
    as=; mkdir server; chmod 755 .
    if ((EUID == 0)); then chown postgres server; as='runuser -u postgres --'; fi
    $as $bin/initdb -D server/data -A trust -U tester --no-sync
    trap '$as $bin/pg_ctl -D server/data -m immediate stop' EXIT
    $as $bin/pg_ctl -D server/data -w -l server/log -o "-k $PWD/server -c listen_addresses= -c fsync=off" start
    db="PG:host=$PWD/server user=tester dbname=postgres"
    $bin/psql -h $PWD/server -U tester postgres -c 'create extension postgis'
)";

/// The example farm's job, as the command and as open options.
inline const std::string farm_command =
    "sepcircle largest examples/wells.geojson examples/ditches.geojson command.gpkg --add-obstacles "
    "examples/buildings.geojson "
    "--clearance-field half_width --clearance 0 --margin 5 --all --contacts";
inline const std::string farm_open_options =
    "SEPCIRCLE:largest -oo INSIDE=examples/wells.geojson -oo OBSTACLES=examples/ditches.geojson "
    "-oo ADD_OBSTACLES=examples/buildings.geojson -oo CLEARANCE_FIELD=half_width -oo MARGIN=5 -oo ALL=YES "
    "-oo CONTACTS=YES -oo CLEARANCE=0";
inline const std::string farm_fields =
    "inside_id status rank center_x center_y radius contacts config blocker_id name depth_m wkt";
inline const std::string contact_fields = "circle_id inside_id rank side source_id wkt";

}  // namespace sepcircle::test
