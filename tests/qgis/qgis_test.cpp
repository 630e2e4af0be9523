// The plugin, installed from its zip into a new profile of the real QGIS.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class QgisProfile : public HostProgram {
 protected:
  void SetUp() override {
    HostProgram::SetUp();
    if (!fs::exists(BUILD_FOLDER "/qgis") || run("command -v qgis_process").status != 0)
      GTEST_SKIP() << "QGIS or its plugin is missing";
    write(
        "qgis.sh",
        R"(export HOME=$PWD XDG_DATA_HOME=$PWD/data XDG_RUNTIME_DIR=$PWD QT_QPA_PLATFORM=offscreen PATH=/usr/bin:$PATH
      plugins=$XDG_DATA_HOME/QGIS/QGIS3/profiles/default/python/plugins
      process=$(command -v qgis_process.bin || command -v qgis_process)
      # This allocator overwrites what it frees, so an object that is freed while Qt uses it always crashes.
      export PYTHONMALLOC=debug
      check() { PYTHONPATH=$plugins ${QGIS_PYTHON:-/usr/bin/python3} -B "$SOURCE/tests/qgis/$1.py"; }
      mkdir -p $plugins; unzip -qo ${SEPCIRCLE_ZIP:-$BUILD/sepcircle-qgis-*.zip} -d $plugins
    )");
  }
};

class Qgis : public QgisProfile, public testing::WithParamInterface<const char*> {
 protected:
  void SetUp() override {
    QgisProfile::SetUp();
    write("qgis.sh", read("qgis.sh") + "export SEPCIRCLE_QGIS_PROVIDER=" + GetParam());
  }
};

INSTANTIATE_TEST_SUITE_P(, Qgis, testing::Values("automatic", "python"),
                         [](const auto& tested) { return std::string{tested.param}; });

TEST_P(Qgis, ProcessGivesTheCommandsRows) {
  succeeds(
      "source qgis.sh; $process plugins enable sepcircle\n" + farm_command +
      "\n$process run sepcircle:largest -- INPUT=examples/wells.geojson OBSTACLES=examples/ditches.geojson "
      "ADD_OBSTACLES=examples/buildings.geojson CLEARANCE_FIELD=half_width CLEARANCE=0 MARGIN=5 ALL=true "
      "OUTPUT=qgis.gpkg CONTACTS=contacts.gpkg");
  EXPECT_EQ(rows("qgis.gpkg", farm_fields), rows("command.gpkg", farm_fields, "circles"));
  EXPECT_EQ(rows("contacts.gpkg", contact_fields), rows("command.gpkg", contact_fields, "contacts"));
}

// The model was saved by release 1.0, and must run in every later one.
TEST_P(Qgis, RunsASavedModel) {
  succeeds(
      "source qgis.sh; $process plugins enable sepcircle\n"
      "$process run $SOURCE/tests/qgis/pivots_1.0.model3 -- wells=well.csv ditches=fence.csv "
      "'native:buffer_1:zones=out.gpkg'");
  EXPECT_THAT(rows("out.gpkg", "name radius"), ElementsAre("well|2.5"));
}

TEST_P(Qgis, PassesThePyqgisTests) { succeeds("source qgis.sh; check pyqgis_checks"); }

TEST_P(Qgis, PassesTheTestsOfItsGuards) { succeeds("source qgis.sh; check guard_checks"); }

TEST_P(Qgis, PassesTheTestsOfReading) { succeeds("source qgis.sh; check reading_checks"); }

TEST_P(Qgis, PassesTheTestsOfReplacing) { succeeds("source qgis.sh; check replacing_checks"); }

TEST_P(Qgis, PassesTheTestsOfModelsAndBatches) {
  const std::string log = succeeds(
      "source qgis.sh; SEPCIRCLE_REFERENCE=${SEPCIRCLE_REFERENCE:-$SOURCE/../shared} check workflow_checks");
  if (log.find("skipped") != std::string::npos)
    fmt::print("The town was skipped: it needs the reference folder\n");
}

TEST_P(Qgis, PassesTheTestsOnPostgis) {
  const Outcome outcome = run(start_postgis + "source qgis.sh; SERVER=$PWD/server check postgis_checks");
  if (outcome.status == 77) GTEST_SKIP() << "PostgreSQL is not installed";
  EXPECT_EQ(outcome.status, 0) << outcome.errors;
}

TEST_P(Qgis, WritesToPostgisButNotOverAnInput) {
  const Outcome outcome = run(start_postgis + R"sh(source qgis.sh; $process plugins enable sepcircle
    ogr2ogr "$db" examples/wells.geojson
    server="dbname='postgres' host=$PWD/server user='tester'"
    solve() {
      $process run sepcircle:largest -- "INPUT=postgres://$server key='ogc_fid' table=\"public\".\"wells\" (wkb_geometry)" \
        OBSTACLES=examples/ditches.geojson "OUTPUT=$1"
    }
    if solve "postgis:$server port=5432 table=\"wells\" (geom)" 2> refusal.txt; then exit 1; fi
    solve "postgres://$server table=\"public\".\"circles\" (geom)"
    ogr2ogr back.gpkg "$db" circles wells)sh");
  if (outcome.status == 77) GTEST_SKIP() << "PostgreSQL is not installed";
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_THAT(read("refusal.txt"), HasSubstr("\"Largest circles\" is an input"));
  EXPECT_EQ(rows("back.gpkg", "name", "circles"), rows("back.gpkg", "name", "wells"));
}

TEST_P(Qgis, ShowsItsDialogsAndHelp) { succeeds("source qgis.sh; check dialog_checks"); }

TEST_P(Qgis, ShowsResultsReadyToRead) { succeeds("source qgis.sh; check result_checks"); }

TEST_P(Qgis, HasFunctionsInExpressions) { succeeds("source qgis.sh; check expression_checks"); }

TEST_F(QgisProfile, BothProvidersOfferAndGiveTheSame) {
  if (!fs::exists(BUILD_FOLDER "/qgis/sepcircle/libsepcircle_qgis.so"))
    GTEST_SKIP() << "the provider in C++ was not built";
  succeeds("source qgis.sh; check same_in_both");
}

const std::string list_algorithms =
    "\n$process plugins enable sepcircle; $process list > list.txt; grep -q native:buffer list.txt";

TEST_F(QgisProfile, NeverLoadsALibraryForAnotherRelease) {
  succeeds(R"(source qgis.sh; cd $plugins/sepcircle
    cc -shared -xc /dev/null -Wl,-soname,libqgis_core.so.3.10.0 -o libqgis_core.so.3.10.0
    echo 'void abort(void); __attribute__((constructor)) void crash(void) { abort(); }' > crash.c
    cc -shared -fPIC crash.c -Wl,--no-as-needed,-rpath,$PWD libqgis_core.so.3.10.0 -o libsepcircle_qgis.so; cd -)" +
           list_algorithms);
  EXPECT_THAT(read("list.txt"), HasSubstr("sepcircle:largest"));
}

TEST_F(QgisProfile, SaysHowToBuildACoreThatItLacks) {
  EXPECT_THAT(
      succeeds("source qgis.sh; rm -r $plugins/sepcircle/{libsepcircle_qgis.so,lib}" + list_algorithms),
      testing::AllOf(HasSubstr("has no core for Linux"), HasSubstr("cmake -B build")));
  EXPECT_THAT(read("list.txt"), Not(HasSubstr("sepcircle:")));
}

TEST_F(QgisProfile, RefusesACoreThatFailsItsSelfCheck) {
  EXPECT_THAT(
      succeeds(
          "source qgis.sh; cp $BUILD/lib/libmiscompiled_c.so $plugins/sepcircle/lib/*/libsepcircle_c.so" +
          list_algorithms),
      testing::AllOf(HasSubstr("fails its self-check"), HasSubstr("report this whole message")));
  EXPECT_THAT(read("list.txt"), Not(HasSubstr("sepcircle:")));
}

TEST_F(QgisProfile, MeetsTheRepositorysRulesAndExportsOnlyTheCInterface) {
  succeeds(R"sh(source qgis.sh; cd $plugins; test "$(ls)" = sepcircle; cd sepcircle; test -s LICENSE
    for key in name qgisMinimumVersion description about version author email repository tracker homepage; do
      grep -q "^$key=." metadata.txt
    done
    test -z "$(find . -name '.?*' -o -name __pycache__ -o -type l)"
    test "$(stat -c %s $BUILD/sepcircle-qgis-*.zip)" -lt 25000000
    nm -D --defined-only --format=just-symbols lib/linux-*/libsepcircle_c.so | sort > exported
    grep -oP '^SEPCIRCLE_C_API .*\Ksepcircle_\w+(?=\()' $SOURCE/libsepcircle/include/sepcircle/sepcircle_c.h |
      sort | diff - exported)sh");
}

}  // namespace
}  // namespace sepcircle::test
