// The plugin, installed from its zip into a new profile of the real QGIS.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class Qgis : public HostProgram {
 protected:
  void SetUp() override {
    HostProgram::SetUp();
    if (!fs::exists(BUILD_FOLDER "/qgis")) GTEST_SKIP() << "the QGIS plugin was not built";
    write(
        "qgis.sh",
        R"(export HOME=$PWD XDG_DATA_HOME=$PWD/data XDG_RUNTIME_DIR=$PWD QT_QPA_PLATFORM=offscreen PATH=/usr/bin:$PATH
      plugins=$XDG_DATA_HOME/QGIS/QGIS3/profiles/default/python/plugins
      process=$(command -v qgis_process.bin || command -v qgis_process)
      mkdir -p $plugins; unzip -qo $BUILD/sepcircle-qgis-*.zip -d $plugins
    )");
  }
};

TEST_F(Qgis, ProcessGivesTheCommandsRows) {
  succeeds(
      "source qgis.sh; $process plugins enable sepcircle\n" + farm_command +
      "\n$process run sepcircle:largest -- INPUT=examples/wells.geojson OBSTACLES=examples/ditches.geojson "
      "ADD_OBSTACLES=examples/buildings.geojson CLEARANCE_FIELD=half_width MARGIN=5 ALL=true "
      "OUTPUT=qgis.gpkg CONTACTS=contacts.gpkg");
  EXPECT_EQ(rows("qgis.gpkg", farm_fields), rows("command.gpkg", farm_fields, "circles"));
  EXPECT_EQ(rows("contacts.gpkg", contact_fields), rows("command.gpkg", contact_fields, "contacts"));
}

// The model was saved by release 1.0, and must run in every later one.
TEST_F(Qgis, RunsASavedModel) {
  succeeds(
      "source qgis.sh; $process plugins enable sepcircle\n"
      "$process run $SOURCE/tests/qgis/pivots_1.0.model3 -- wells=well.csv ditches=fence.csv "
      "'native:buffer_1:zones=out.gpkg'");
  EXPECT_THAT(rows("out.gpkg", "name radius"), ElementsAre("well|2.5"));
}

TEST_F(Qgis, PassesThePyqgisTests) {
  succeeds("source qgis.sh; PYTHONPATH=$plugins /usr/bin/python3 -B $SOURCE/tests/qgis/pyqgis_checks.py");
}

TEST_F(Qgis, SaysSoIfItsLibraryIsMissingOrForAnotherRelease) {
  const std::string list =
      "; $process plugins enable sepcircle; $process list > list.txt; grep -q native:buffer list.txt; ! grep "
      "sepcircle: list.txt";
  EXPECT_THAT(succeeds("source qgis.sh; rm $plugins/sepcircle/libsepcircle_qgis.so" + list),
              HasSubstr("Cannot use libsepcircle_qgis.so"));
  EXPECT_THAT(succeeds("rm -r data; source qgis.sh; echo 'int sepcircle_qgis_version() { return 31000; }' |\n"
                       "cc -shared -xc - -o $plugins/sepcircle/libsepcircle_qgis.so" +
                       list),
              HasSubstr("built for QGIS 3.10"));
}

}  // namespace
}  // namespace sepcircle::test
