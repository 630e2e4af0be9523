// What is advised when an output exists, and what a replaced file or layer keeps.
#include <unistd.h>

#include "support/programs.h"
#include "system/system.h"

namespace sepcircle::test {
namespace {

class Replacing : public Program {
 protected:
  void is_advised(const std::string& script, bool is_expected) const {
    const Outcome outcome = run(script);
    EXPECT_NE(outcome.status, 0) << script;
    EXPECT_EQ(outcome.errors.find("--overwrite") != std::string::npos, is_expected)
        << script << outcome.errors;
  }

  [[nodiscard]] std::string access_of(const std::string& files) const {
    return run("stat -c %a:%g " + files + " | sort -u | paste -sd ' ' | tr -d '\\n'").output;
  }

  const std::string group = std::to_string(getegid());
};

TEST_F(Replacing, IsAdvisedOnlyForAResult) {
  for (const char* extension :
       {"shp", "gpkg", "sqlite", "gdb", "geojson", "csv", "fgb", "tab", "gml", "kml", "xlsx"}) {
    succeeds(fmt::format(
        "ogr2ogr own.{0} examples/fields.geojson; sepcircle inscribed examples/fields.geojson ours.{0}",
        extension));
    const std::string run = "sepcircle inscribed --inside-crs EPSG:32632 fence.csv ";
    is_advised(run + "own." + extension, false);
    is_advised(run + "ours." + extension, true);
  }
  is_advised("sepcircle inscribed *.shp own.csv", false);
  succeeds("sepcircle passages examples/buildings.geojson necks.shp --below 1000");
  is_advised("sepcircle inscribed fence.csv necks.shp", true);

  succeeds("ogr2ogr -update own.gpkg fence.csv -nln circles; cp well.csv ours_contacts.csv; touch alone.prj");
  is_advised("sepcircle inscribed fence.csv own.gpkg --update", false);
  is_advised("sepcircle inscribed fence.csv ours.gpkg --update", true);
  is_advised("sepcircle inscribed fence.csv ours.csv --contacts", false);
  is_advised("sepcircle inscribed fence.csv alone.shp", false);

  succeeds("echo '<svg/>' > own.svg; sepcircle inscribed fence.csv plotted.csv --plot ours.svg");
  is_advised("sepcircle inscribed fence.csv new.csv --plot own.svg", false);
  is_advised("sepcircle inscribed fence.csv new.csv --plot ours.svg", true);
}

TEST_F(Replacing, KeepsWhatDependsOnALayerInSqlite) {
  for (const std::string name : {"out.gpkg", "out.sqlite"}) {
    const auto sql = [&](const std::string& text) {
      succeeds(fmt::format("ogrinfo {} -sql \"{}\"", name, text));
    };
    const std::string command = "sepcircle enclosing fence.csv --overwrite " + name;
    succeeds("sepcircle enclosing well.csv " + name);
    sql("create table notes (id integer references Circles on delete cascade)");
    fails(command, "a foreign key of notes depends on it");
    sql("drop table notes");
    sql("create trigger mine after insert on circles begin select 1; end");
    fails(command, "the trigger mine depends on it");
    sql("drop trigger mine");
    sql("create view named as select name from circles");
    fails(command, "the view named needs");
    sql("drop view named");
    sql("create view large as select radius from circles");
    fails(command + " --output-layer large --lco OVERWRITE=YES", "is no plain table of features");
    succeeds(command);
    EXPECT_THAT(run("ogrinfo " + name + " -sql 'select * from large'").output, HasSubstr("= 7.5"));
  }
  succeeds(
      "for i in 1 2; do sepcircle enclosing well.csv lite.sqlite --dsco SPATIALITE=YES --overwrite; done");
}

TEST_F(Replacing, IsDoneInAFolderThatOnlyTheUserCanRead) {
  write("watch.py", R"(
import os, subprocess
with open("many.csv", "w") as file:
    file.write("x,y\n" + "1,2\n" * 100000)
job, modes = subprocess.Popen("sepcircle enclosing many.csv out.csv --overwrite".split(), umask=0), set()
while job.poll() is None:
    try:
        if os.listdir(".out.csv.partial") == ["out.csv"]:
            modes.add(oct(os.stat(".out.csv.partial").st_mode & 0o777))
    except FileNotFoundError:
        pass
print(*modes)
)");
  EXPECT_EQ(run("python3 watch.py").output, "0o700\n");
  EXPECT_EQ(run("mkdir -m 777 .out.csv.partial; touch .out.csv.partial/left; python3 watch.py").output,
            "0o700\n");
}

TEST_F(Replacing, KeepsTheModeOfEachFile) {
  const std::string command = "umask 022; sepcircle inscribed fence.csv --overwrite ";
  succeeds(command + "out.shp --plot out.svg; " + command + "out.gdb");
  EXPECT_EQ(access_of("out.{shp,dbf,svg}"), "644:" + group);
  succeeds("chmod 600 out.{shp,shx,cpg,svg} out.gdb/*; chmod 640 out.dbf; chmod 710 out.gdb");
  succeeds(command + "out.shp --plot out.svg --inside-crs EPSG:32632; " + command + "out.gdb");
  EXPECT_EQ(access_of("out.{shp,shx,cpg,prj,svg} out.gdb/*"), "600:" + group);
  EXPECT_EQ(access_of("out.dbf out.gdb"), fmt::format("640:{0} 710:{0}", group));
}

TEST_F(Replacing, KeepsAnAccessList) {
  // In Linux's form, this lets the owner and the user 1234 read, and not the group.
  const std::string list{
      "\2\0\0\0\1\0\6\0\xff\xff\xff\xff\2\0\4\0\xd2\4\0\0\4\0\0\0\xff\xff\xff\xff"
      "\x10\0\4\0\xff\xff\xff\xff\x20\0\0\0\xff\xff\xff\xff",
      44};
  write("out.csv", "old\n");
  if (!tool::set_access_list(folder / "out.csv", list)) GTEST_SKIP() << "the file system has no access lists";
  succeeds("sepcircle inscribed fence.csv out.csv --overwrite");
  EXPECT_EQ(tool::access_list_of(folder / "out.csv"), list);
}

TEST_F(Replacing, KeepsTheGroupOrElseGivesNobodyMore) {
  if (geteuid() != 0) GTEST_SKIP() << "only the superuser can set up other groups";
  const std::string command = "sepcircle inscribed fence.csv --overwrite ";
  succeeds("mkdir -m 2775 team; chgrp 1234 team; umask 002; " + command + "team/out.shp");
  EXPECT_EQ(access_of("team/out.*"), "664:1234");
  succeeds("chown 4321:2345 team/out.*; chmod 640 team/out.*; " + command + "team/out.shp");
  EXPECT_EQ(access_of("team/out.*"), "640:2345");
  EXPECT_EQ(run("stat -c %u team/out.shp").output, "4321\n");
  succeeds("setpriv --bounding-set -chown " + command + "team/out.shp");
  EXPECT_EQ(access_of("team/out.*"), "600:1234");
}

TEST_F(Replacing, SparesASecondOutputThatIsNoResult) {
  succeeds("ogr2ogr own.gpkg well.csv -nln contacts; ogr2ogr -update own.gpkg well.csv -nln summary");
  fails("sepcircle inscribed fence.csv own.gpkg --overwrite --contacts", "does not look like a result");
  fails("sepcircle pack fence.csv own.gpkg --radius 1 --overwrite --summary", "does not look like a result");
  for (const char* layer : {"contacts", "summary"})
    EXPECT_THAT(rows("own.gpkg", "name", layer), ElementsAre("well"));
  for (const std::string extension : {"csv", "shp", "geojson"}) {
    const std::string own = "a_contacts." + extension;
    const std::string command = "sepcircle inscribed examples/fields.geojson --overwrite a." + extension;
    succeeds(fmt::format("ogr2ogr {0} examples/wells.geojson; {1}", own, command));
    const std::string before = read(own);
    fails(command + " --contacts", own + " exists, and it does not look like a result");
    EXPECT_EQ(read(own), before);
    succeeds("rm a_contacts.*");
  }
  const std::string drawing = "sepcircle inscribed fence.csv a.dxf --overwrite";
  succeeds("ogr2ogr a_contacts.dxf well.csv; touch -d yesterday a_contacts.dxf; " + drawing);
  EXPECT_THAT(run(drawing + " --contacts").errors, HasSubstr("a_contacts.dxf exists"));
}

TEST_F(Replacing, TakesItsOwnSecondOutputEvenIfThatHasNoRows) {
  for (const char* extension : {"gpkg", "sqlite", "gdb", "csv", "shp", "geojson", "geojsonl", "fgb", "tab",
                                "mif", "gmt", "dxf", "xlsx", "kml"}) {
    succeeds(fmt::format(R"(for rows in '1 = 1' '1 = 0' '1 = 1'; do
      sepcircle inscribed examples/fields.geojson out.{} --overwrite --contacts --inside-where "$rows"; done; rm -r out*)",
                         extension));
  }
}

TEST_F(Replacing, WithUpdateSparesAFileThatCannotGainALayer) {
  for (const std::string name : {"book.xlsx", "book.ods", "map.kml"}) {
    succeeds("ogr2ogr " + name + " examples/wells.geojson");
    const std::string before = read(name);
    const std::string command = "sepcircle inscribed examples/fields.geojson --overwrite " + name;
    fails(command + " --update", "would be lost");
    EXPECT_EQ(read(name), before);
    succeeds(command);
  }
  succeeds("sepcircle inscribed fence.csv book.xlsx --update --overwrite");
}

TEST_F(Replacing, MakesANewSecondFileNoMoreOpenThanTheFirst) {
  for (const std::string name : {"p.csv", "p.shp"}) {
    const std::string command = "umask 022; sepcircle inscribed fence.csv --overwrite " + name;
    succeeds(fmt::format("{0}; chmod 600 p.*; {0} --contacts", command));
    EXPECT_EQ(access_of("p_contacts.*"), "600:" + group);
  }
}

}  // namespace
}  // namespace sepcircle::test
