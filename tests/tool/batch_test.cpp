// Many files in one command.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class Batch : public Program {
 protected:
  /// A square lot of that side, with a corner at the origin.
  void write_lot(const std::string& name, int side) const {
    fs::create_directories((folder / name).parent_path());
    write(name, fmt::format("WKT,n\n\"POLYGON ((0 0, {0} 0, {0} {0}, 0 {0}, 0 0))\",1\n", side));
  }

  void write_lots() const {
    for (const int side : {10, 20, 30}) write_lot(fmt::format("in/lot{}.csv", side), side);
  }

  [[nodiscard]] std::string listing(const std::string& name) const {
    return run("ls -A " + name + " | xargs").output;
  }

  [[nodiscard]] bool keeps_notes() const {
    return run("python3 -c \"import os; os.setxattr('well.csv', 'user.a', b'')\"").status == 0;
  }

  const std::string line = "sepcircle inscribed 'in/*' 'out/{name}.gpkg'";
};

TEST_F(Batch, EachFileGetsAnOutputOfItsOwn) {
  write_lots();
  succeeds("cd in; ogr2ogr 'a [1].shp' lot10.csv; ogr2ogr b.tab lot20.csv; zip -q c.shp.zip a*");
  EXPECT_EQ(succeeds("sepcircle inscribed 'in/*' 'out/deep/{name}.gpkg' --plot 'plots/{name}.svg'"),
            "6 of 6 files solved (6 ok)\n");
  EXPECT_EQ(listing("out/deep"), "a [1].gpkg b.gpkg c.gpkg lot10.gpkg lot20.gpkg lot30.gpkg\n");
  for (const int side : {10, 20, 30})
    EXPECT_EQ(number(fmt::format("out/deep/lot{}.gpkg", side), "radius"), side / 2);
  EXPECT_THAT(read("plots/lot20.svg"), HasSubstr("lot20"));
}

TEST_F(Batch, EachFileGetsALayerOfItsOwn) {
  write_lots();
  const std::string layers = "sepcircle inscribed 'in/*.CSV' out.gpkg --output-layer '{name}' --contacts";
  succeeds(layers);
  EXPECT_THAT(rows("out.gpkg", "radius", "lot30"), ElementsAre("15"));
  EXPECT_EQ(rows("out.gpkg", "side", "lot10_contacts").size(), 4U);
  EXPECT_THAT(succeeds(layers), HasSubstr("3 done before"));
  write_lot("in/a.csv", 4);
  fails("touch -d tomorrow in/lot30.csv; " + layers, "out.gpkg is older than in/lot30.csv");
  succeeds("ogr2ogr own.gpkg well.csv");
  fails("sepcircle inscribed 'in/*' own.gpkg --output-layer '{name}'", "give --update");
  fails("sepcircle inscribed 'in/*' out.geojson --output-layer '{name}'", "put {name} in its name", 2);
}

TEST_F(Batch, GivesWhatSingleRunsGiveInAnyCrsAndWithAnyFields) {
  succeeds(R"(mkdir in; wells=examples/wells.geojson; ditches=examples/ditches.geojson
      ogr2ogr in/plain.gpkg $wells; ogr2ogr in/again.shp $wells; ogr2ogr in/bare.gpkg $wells -select depth_m
      ogr2ogr in/degrees.gpkg $wells -t_srs EPSG:4326; ogr2ogr in/web.gpkg $wells -t_srs EPSG:3857
      ogr2ogr in/ditches.gpkg $ditches; options="--add-obstacles examples/buildings.geojson --clearance 2m --geometry center"
      for threads in 1 3; do sepcircle centered 'in/*' $ditches "out$threads/{name}.csv" $options --threads $threads; done
      mkdir single; for file in in/*.{gpkg,shp}; do name=${file#in/}; sepcircle centered $file $ditches single/${name%.*}.csv $options; done
      diff -r single out1; diff -r single out3)");
  EXPECT_EQ(listing("out3"), "again.csv bare.csv degrees.csv ditches.csv plain.csv web.csv\n");
}

TEST_F(Batch, SharedObstaclesAreReadOnce) {
  write_lots();
  write("posts.csv", "x,y\n0,0\n,\nNA,NA\n");
  const std::string said = succeeds(line + " --add-obstacles posts.csv");
  EXPECT_EQ(std::ranges::count(said, '\n'), 2) << said;
  EXPECT_THAT(said, HasSubstr("1 obstacle of posts in posts.csv has no geometry"));
}

TEST_F(Batch, ANameInAnotherInputPicksTheJobsOwnFile) {
  write_lot("in/a*.csv", 10);
  write_lot("in/ab.csv", 10);
  write_lot("ponds/a*_1.csv", 2);
  write_lot("ponds/ab_1.csv", 12);
  succeeds(line + " --add-obstacles 'ponds/{name}_?.csv'");
  EXPECT_THAT(rows("out/a*.gpkg", "status"), ElementsAre("ok"));
  EXPECT_THAT(rows("out/ab.gpkg", "status"), ElementsAre("not_separable"));
}

TEST_F(Batch, AFailureStopsNoOtherJobAndTheSameLineFinishesTheRest) {
  write_lots();
  write("in/lot15.csv", "nothing,here\n");
  const Outcome first = run(line);
  EXPECT_EQ(first.status, 1);
  EXPECT_THAT(
      first.errors,
      testing::StartsWith("3 of 4 files solved (3 ok); 1 failed\nsepcircle: in/lot15.csv: cannot open"));
  EXPECT_EQ(listing("out"), "lot10.gpkg lot20.gpkg lot30.gpkg\n");
  const auto made = fs::last_write_time(folder / "out/lot20.gpkg");
  write_lot("in/lot15.csv", 15);
  EXPECT_THAT(succeeds(line + " --threads 1"),
              testing::StartsWith("1 of 4 files solved (1 ok); 3 done before"));
  EXPECT_EQ(fs::last_write_time(folder / "out/lot20.gpkg"), made);
  EXPECT_EQ(succeeds(line + " --overwrite"), "4 of 4 files solved (4 ok)\n");
}

TEST_F(Batch, AnOutputThatIsOutOfDateOrNoResultIsNotTakenAsDone) {
  write_lots();
  succeeds(line + "; touch -d tomorrow in/lot10.csv; rm out/lot20.gpkg; ogr2ogr out/lot20.gpkg well.csv");
  const Outcome again = run(line);
  EXPECT_EQ(again.status, 1);
  EXPECT_THAT(again.errors, testing::AllOf(HasSubstr("out/lot10.gpkg is older than in/lot10.csv"),
                                           HasSubstr("lot20.gpkg exists")));
  if (!keeps_notes()) GTEST_SKIP() << "this file system keeps no notes";
  EXPECT_THAT(run(line + " --clearance 1").errors, HasSubstr("out/lot30.gpkg was made with other options"));
}

TEST_F(Batch, OtherTilesMakeAResultOutOfDate) {
  write_lots();
  write_lot("ponds/a.csv", 1);
  succeeds(line + " --add-obstacles 'ponds/*'; cp -p ponds/a.csv ponds/b.csv");
  if (!keeps_notes()) GTEST_SKIP() << "this file system keeps no notes";
  EXPECT_THAT(run(line + " --add-obstacles 'ponds/*'").errors,
              HasSubstr("made with other options or inputs"));
}

TEST_F(Batch, TheSameLineFinishesOutputsThatLieAmongTheInputs) {
  if (!keeps_notes()) GTEST_SKIP() << "this file system keeps no notes";
  write_lots();
  const std::string beside =
      "sepcircle inscribed 'in/*' 'in/{name}_out.shp' --contacts --plot 'in/{name}.svg'";
  succeeds(beside + "; rm in/lot10_out_contacts.* in/lot20.svg");
  EXPECT_THAT(succeeds(beside), testing::StartsWith("2 of 3 files solved (2 ok); 1 done before"));
  EXPECT_EQ(rows("in/lot10_out_contacts.shp", "side").size(), 4U);
}

TEST_F(Batch, AResultOfASingleRunIsNotReplacedForItsPlot) {
  write_lots();
  succeeds("mkdir out; sepcircle inscribed in/lot10.csv out/lot10.gpkg --clearance 1");
  EXPECT_THAT(run(line + " --plot 'out/{name}.svg'").errors, HasSubstr("lot10.gpkg exists"));
  EXPECT_EQ(number("out/lot10.gpkg", "radius"), 4);
}

TEST_F(Batch, LayersOfTwoLinesAreNotTakenAsDone) {
  if (!keeps_notes()) GTEST_SKIP() << "this file system keeps no notes";
  write_lots();
  const std::string layers = "sepcircle inscribed 'in/*' out.gpkg --output-layer '{name}'";
  succeeds(layers);
  write("in/lot30.csv", "nothing\n");
  EXPECT_EQ(run(layers + " --clearance 1 --overwrite").status, 1);
  fails(layers + " --clearance 1", "other options");
  write_lots();
  EXPECT_THAT(succeeds(layers + " --clearance 1 --overwrite; " + layers + " --clearance 1"),
              HasSubstr("3 done before"));
}

TEST_F(Batch, AnEditBehindAVrtMakesAResultOutOfDate) {
  write_lots();
  write("view.vrt",
        "<OGRVRTDataSource><OGRVRTLayer "
        "name='well'><SrcDataSource>well.csv</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
  succeeds(line + " --add-obstacles view.vrt; touch -d tomorrow well.csv");
  EXPECT_THAT(run(line + " --add-obstacles view.vrt").errors, HasSubstr("is older than well.csv"));
}

TEST_F(Batch, AKillLeavesWholeLayersInASharedOutput) {
  for (int side = 1; side <= 150; ++side) write_lot(fmt::format("in/n{}.csv", side), side);
  const std::string layers = "sepcircle inscribed 'in/*' out.gpkg --output-layer '{name}'";
  succeeds(
      layers +
      R"sh( & until find . -name out.gpkg -size +500k | grep .; do sleep 0.01; done; kill -9 $!; wait $! || true
      )sh" +
      layers + R"sh(
      python3 -c "
import sqlite3
count = lambda sql: sqlite3.connect('out.gpkg').execute('select count(*) from ' + sql).fetchone()[0]
assert count('gpkg_contents where max_x > 0') == count('gpkg_ogr_contents where feature_count = 1') == 150
assert count('sqlite_master where type = \'trigger\' and tbl_name glob \'n*\'') == 150 * count('sqlite_master where type = \'trigger\' and tbl_name = \'n1\'')")sh");
  EXPECT_THAT(rows("out.gpkg", "radius", "n150"), ElementsAre("75"));
}

TEST_F(Batch, EachFileGetsATableOfItsOwnOnAServer) {
  for (const char* name : {"north.2024", "south.2024", "o'neil-2"})
    write_lot(fmt::format("in/{}.csv", name), 4);
  const Outcome outcome = run(start_postgis + R"sh(
      psql() { $bin/psql -h $PWD/server -U tester postgres -Atc "$1"; }; psql 'create schema t'
      batch() { sepcircle inscribed 'in/*' "$db" --output-layer '{name}' "$@" 2>> said; }
      batch; batch; batch --lco SCHEMA=t; batch --lco SCHEMA=t
      psql "select string_agg(f_table_name, ' ' order by f_table_name) from geometry_columns where f_table_schema = 't'" > tables
      cp in/north.2024.csv in/North-2024.csv; batch --overwrite || true)sh");
  if (outcome.status == 77) GTEST_SKIP() << "there is no PostgreSQL";
  ASSERT_EQ(outcome.status, 0) << outcome.errors << read("said");
  EXPECT_EQ(read("tables"), "north_2024 o_neil_2 south_2024\n");
  EXPECT_THAT(read("said"),
              testing::MatchesRegex("(3 of 3[^\n]*\n0 of 3[^\n]*\n){2}.*would both write the layer.*"));
}

TEST_F(Batch, AnInterruptLeavesWholeOutputsAndTheSameLineGoesOn) {
  for (int side = 1; side <= 120; ++side) write_lot(fmt::format("in/{}.csv", side), side);
  succeeds(line + R"( & until ls out/*.gpkg; do sleep 0.01; done; kill $!; wait $! || true
      find out -name '*.partial' | diff - /dev/null; )" +
           line);
  for (int side = 1; side <= 120; ++side)
    EXPECT_EQ(2 * number(fmt::format("out/{}.gpkg", side), "radius"), side);
}

TEST_F(Batch, IsCheckedAsAWholeBeforeAnythingIsWritten) {
  write_lots();
  fails(line + " --add-obstacles missing.gpkg", "cannot open missing.gpkg");
  fails(line + " --plot all.svg", "put {name} in --plot", 2);
  fails("sepcircle inscribed 'none/*' 'out/{name}.gpkg'", "no dataset matches none/*");
  fails("sepcircle inscribed 'in/**/*' 'out/{name}.gpkg'", "a pattern has no **", 2);
  fails("sepcircle inscribed in/* 'out/{name}.gpkg'", "a pattern needs quotes", 2);
  fails("sepcircle inscribed 'in/*' out.gpkg", "out/{name}.gpkg", 2);
  write_lot("in/lot10_contacts.csv", 4);
  fails("sepcircle inscribed 'in/*' 'out/{name}.shp' --contacts", "would both write", 2);
  write_lot("in/LOT20.csv", 4);
  fails("sepcircle inscribed 'in/*' out.gpkg --output-layer '{name}'", "would both write the layer", 2);
  EXPECT_EQ(run("find . -name '*.gpkg' -o -name '*.shp'").output, "");
}

TEST_F(Batch, NoJobWritesOverAnothersInput) {
  write_lot("in/a.csv", 4);
  write_lot("in/a_new.csv", 6);
  fails("sepcircle inscribed 'in/*' 'in/{name}_new.csv' --overwrite", "in/a_new.csv is an input");
  write_lot("ponds/a-1.csv", 1);
  fails("sepcircle inscribed 'in/*' 'in/{name}_new.csv' --overwrite --add-obstacles 'ponds/{name}-*'",
        "in/a_new.csv is an input");
  write_lot("out/a.csv", 8);
  fails("sepcircle inscribed 'in/*' 'out/{name}.csv' --overwrite --add-obstacles missing.csv",
        "cannot open missing.csv");
  write("in/view.vrt",
        "<OGRVRTDataSource><OGRVRTLayer "
        "name='a'><SrcDataSource>out/a.csv</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
  fails("sepcircle inscribed 'in/*' 'out/{name}.csv' --overwrite", "out/a.csv is an input");
  EXPECT_EQ(listing("out"), "a.csv\n");
  succeeds("mkdir own; ogr2ogr own/a.gpkg in/a.csv; sepcircle inscribed 'own/*' 'own/{name}.gpkg' --update");
  EXPECT_THAT(rows("own/a.gpkg", "radius", "circles"), ElementsAre("2"));
}

TEST_F(Batch, AllTheMatchesOfObstaclesAndOfARegionAreRead) {
  // There are more tiles than the process may have files open.
  fs::create_directory(folder / "tiles");
  for (int i = 0; i < 150; ++i)
    write(fmt::format("tiles/{}.csv", i),
          fmt::format("WKT\n\"SRID=32632;POINT (500900 0)\"\n\"SRID=32632;POINT ({} 0)\"\n", 500160 - i));
  write("site.csv", "WKT\nSRID=32632;POINT (500000 0)\n");
  succeeds("ulimit -n 60; sepcircle centered site.csv 'tiles/*' out.gpkg");
  EXPECT_THAT(rows("out.gpkg", "radius nearest_layer"), ElementsAre("11|149"));
  succeeds(R"(mkdir land; for x in 499990 500000; do
        echo "WKT,n
\"POLYGON (($x -9, $((x + 10)) -9, $((x + 10)) 9, $x 9, $x -9))\",1" > $x.csv; ogr2ogr $x.gpkg $x.csv -a_srs EPSG:32632; done
      mv 499990.gpkg land; ogr2ogr land/east.gpkg 500000.gpkg -t_srs EPSG:32633
      sepcircle centered site.csv 'tiles/*' within.gpkg --within 'land/*')");
  EXPECT_NEAR(number("within.gpkg", "radius"), 9, 1e-6);
  // A sanitized driver cannot be loaded into ogr2ogr.
  if (is_sanitized) return;
  succeeds(
      "ulimit -n 60; ogr2ogr driver.gpkg SEPCIRCLE:centered -oo INSIDE=site.csv -oo 'OBSTACLES=tiles/*.csv'");
  EXPECT_EQ(number("driver.gpkg", "radius"), 11);
}

}  // namespace
}  // namespace sepcircle::test
