// Nothing that a user has is lost: not to other programs, other names, kills or a full disk.
#include <sqlite3.h>

#include <thread>

#include "support/programs.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

/// Another program with the file open.
class Connection {
 public:
  explicit Connection(const fs::path& file) {
    sqlite3_open(file.c_str(), &connection_);
    sqlite3_busy_timeout(connection_, 30'000);
  }
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;
  ~Connection() { sqlite3_close(connection_); }

  /// Each value and a bar, or the error.
  std::string operator()(const std::string& sql) const {
    std::string text;
    const auto append = [](void* all, int count, char** values, char** /*names*/) {
      for (const char* value : std::span{values, static_cast<std::size_t>(count)})
        *static_cast<std::string*>(all) += fmt::format("{}|", value != nullptr ? value : "-");
      return 0;
    };
    return sqlite3_exec(connection_, sql.c_str(), append, &text, nullptr) == SQLITE_OK
               ? text
               : sqlite3_errmsg(connection_);
  }

 private:
  sqlite3* connection_ = nullptr;
};

class Safety : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    succeeds("ogr2ogr town.gpkg well.csv -nln wells");
    sql("town.gpkg", "create table notes as select 'kept' as note");
  }

  std::string sql(const std::string& file,
                  const std::string& text) const {  // NOLINT(modernize-use-nodiscard)
    return Connection{folder / file}(text);
  }

  void write_points(const std::string& name, int count) const {
    std::string text = "x,y\n";
    for (int i = 0; i < count; ++i) text += fmt::format("{},{}\n", i % 100, i / 100);
    write(name, text);
  }

  void is_refused_and_kept(const std::string& script, const std::string& file,
                           const std::string& cause) const {
    const std::string before = read(file);
    fails(script, cause);
    EXPECT_EQ(read(file), before) << script;
  }
};

TEST_F(Safety, ALockIsWaitedForAndThenReported) {
  const Connection other{folder / "town.gpkg"};
  other("begin exclusive");
  fails("sepcircle enclosing well.csv town.gpkg --overwrite", "locked for 10 s");
  const std::jthread release{[&] {
    std::this_thread::sleep_for(std::chrono::seconds{1});
    other("insert into notes values ('late'); commit");
  }};
  succeeds("sepcircle enclosing well.csv town.gpkg --overwrite");
  EXPECT_EQ(sql("town.gpkg", "select * from notes; select count(*) from wells; select count(*) from circles"),
            "kept|late|1|1|");
}

TEST_F(Safety, AProgramThatHasTheFileOpenKeepsItsEditsAndSeesTheLayer) {
  for (const char* mode : {"wal", "delete"}) {
    const Connection other{folder / "town.gpkg"};
    other(fmt::format("pragma journal_mode = {}; delete from notes; insert into notes values ('before')",
                      mode));
    succeeds("sepcircle enclosing ./town.gpkg town.gpkg --inside-layer wells --update --overwrite");
    EXPECT_EQ(other("insert into notes values ('after'); select count(*) from circles"), "1|") << mode;
    EXPECT_EQ(sql("town.gpkg", "pragma integrity_check; select * from notes"), "ok|before|after|") << mode;
  }
}

TEST_F(Safety, TheLogOfADeletedDatabaseIsNotReplayed) {
  {
    const Connection other{folder / "town.gpkg"};
    other("pragma journal_mode = wal; create table more (x)");
    fs::copy_file(folder / "town.gpkg-wal", folder / "out.gpkg-wal");
  }
  succeeds("sepcircle enclosing well.csv out.gpkg");
  EXPECT_EQ(sql("out.gpkg", "pragma integrity_check; select count(*) from circles"), "ok|1|");
}

TEST_F(Safety, OverwritingKeepsPlainTables) {
  for (const std::string name : {"farm.sqlite", "farm.gpkg"}) {
    succeeds("sepcircle enclosing well.csv " + name);
    sql(name, "create table notes as select 'kept'");
    succeeds("sepcircle enclosing fence.csv --overwrite " + name);
    EXPECT_EQ(sql(name, "select * from notes; select radius from circles"), "kept|7.5|");
  }
}

TEST_F(Safety, WhatCannotBeOpenedIsNotReplaced) {
  write("damaged.gpkg", "encrypted" + read("town.gpkg").substr(9));
  is_refused_and_kept("sepcircle enclosing well.csv damaged.gpkg --overwrite", "damaged.gpkg",
                      "no database that can be opened");
  sql("plain.gpkg", "create table notes (x)");
  is_refused_and_kept("sepcircle enclosing well.csv plain.gpkg --overwrite", "plain.gpkg",
                      "cannot update plain.gpkg");
  is_refused_and_kept("sepcircle enclosing well.csv town.gpkg -f CSV --overwrite", "town.gpkg",
                      "is a database");
  write("blank.gpkg", "");
  succeeds("sepcircle enclosing well.csv blank.gpkg --overwrite");
}

TEST_F(Safety, AnInputIsKnownByAnyName) {
  succeeds(
      "ogr2ogr wells.shp town.gpkg wells -a_srs EPSG:32632; mkdir far; ln wells.shp far/linked.shp; cp "
      "well.csv wells.csv; "
      "zip -q box.shp.zip wells.{shp,shx,dbf}");
  const std::string plain =
      "<OGRVRTLayer name='wells'><SrcDataSource relativeToVRT='1'>{}</SrcDataSource></OGRVRTLayer>";
  const auto vrt = [&](const std::string& name, const std::string& layer, const std::string& source) {
    write(name, "<OGRVRTDataSource>" + fmt::format(fmt::runtime(layer), source) + "</OGRVRTDataSource>");
  };
  vrt("view.vrt", plain, "wells.shp");
  vrt("nested.vrt", plain, "view.vrt");
  vrt("union.vrt", "<OGRVRTUnionLayer name='all'>" + plain + "</OGRVRTUnionLayer>", "wells.shp");
  for (const char* input : {"view.vrt", "nested.vrt", "union.vrt"})
    is_refused_and_kept(fmt::format("sepcircle enclosing {} wells.shp --overwrite", input), "wells.shp",
                        "an input");
  succeeds("mkdir two; cp wells.{shp,shx,dbf} town.gpkg two");
  is_refused_and_kept("sepcircle enclosing 'two|layername=wells' two/wells.shp --overwrite", "two/wells.shp",
                      "an input");
  is_refused_and_kept("sepcircle enclosing wells.shp far/linked.shp --overwrite", "far/linked.shp",
                      "an input");
  is_refused_and_kept("sepcircle enclosing wells.csv wells.shp --overwrite", "wells.prj",
                      "wells.prj, which is part of an input");
  is_refused_and_kept("sepcircle enclosing /vsizip/box.shp.zip/wells.shp box.shp.zip --overwrite",
                      "box.shp.zip", "an input");
  is_refused_and_kept("sepcircle enclosing CSV:well.csv well.csv --overwrite", "well.csv", "an input");
  is_refused_and_kept("sepcircle enclosing /vsistdin/ well.csv --overwrite <well.csv", "well.csv",
                      "an input");

  vrt("table.vrt", plain, "town.gpkg");
  sql("town.gpkg",
      "create view seen as select geom from wells; insert into gpkg_contents (table_name, data_type) values "
      "('seen', 'features');"
      "insert into gpkg_geometry_columns values ('seen', 'geom', 'POINT', 0, 0, 0)");
  for (const char* input : {"table.vrt", "'town.gpkg|layername=seen'"}) {
    is_refused_and_kept(
        fmt::format("sepcircle enclosing {} town.gpkg --update --overwrite --output-layer wells", input),
        "town.gpkg", "the layer wells is an input");
  }
}

TEST_F(Safety, AFailureAfterTheOldLayerIsDroppedLeavesTheFileAsItWas) {
  write("bad.csv", "id,WKT\n1,LINESTRING (0 0)x\n");
  for (const std::string name : {"town.gpkg", "farm.sqlite"}) {
    succeeds("sepcircle enclosing well.csv --update " + name);
    is_refused_and_kept("sepcircle largest well.csv bad.csv --overwrite " + name, name, "obstacle 1 of bad");
  }
}

/// The output after a run that was cut short, which must be whole, and old or new.
class CutShort : public Safety {
 protected:
  static constexpr int new_rows = 12'000;
  static constexpr std::array ways{"fresh.gpkg",
                                   "old.gpkg --overwrite",
                                   "town.gpkg --update",
                                   "logged.gpkg --overwrite",
                                   "old.sqlite --overwrite",
                                   "old.geojson --overwrite --inside-crs EPSG:32632 --planar"};

  void SetUp() override {
    Safety::SetUp();
    write_points("many.csv", new_rows);
    succeeds(
        "mkdir start; cp town.gpkg start; cd start; cp town.gpkg old.gpkg\n"
        "for f in old.gpkg old.sqlite old.geojson; do sepcircle enclosing ../well.csv $f --overwrite "
        "--inside-crs EPSG:32632 --planar; done; "
        "cp old.gpkg logged.gpkg");
    sql("start/logged.gpkg", "pragma journal_mode = wal");
    sql("start/old.sqlite", "create table notes as select 'kept'");
  }

  /// Returns whether it is new.
  bool is_whole_and_new(const std::string& way) const {  // NOLINT(modernize-use-nodiscard)
    const std::string file = "work/" + way.substr(0, way.find(' '));
    if (way == "fresh.gpkg" && !fs::exists(folder / file)) return false;
    if (file.ends_with(".geojson")) {
      const std::size_t count = rows(file, "radius").size();
      EXPECT_THAT(count, testing::AnyOf(1, new_rows));
      return count == new_rows;
    }
    EXPECT_EQ(sql(file, "pragma integrity_check"), "ok|");
    const std::string count = sql(file, "select count(radius) from circles");
    const bool is_new = count == fmt::format("{}|", new_rows);
    EXPECT_TRUE(is_new || (way != "fresh.gpkg" &&
                           count == (way.ends_with("--update") ? "no such table: circles" : "1|")))
        << count;
    EXPECT_EQ(sql(file, "select * from notes"), way == "fresh.gpkg" ? "no such table: notes" : "kept|");
    if (!file.ends_with(".gpkg") || count.starts_with("no such")) return is_new;
    EXPECT_EQ(sql(file, "select count(*) from wells"), way == "fresh.gpkg" ? "no such table: wells" : "1|");
    EXPECT_EQ(sql(file, "select rtreecheck('rtree_circles_geom'); select count(*) from rtree_circles_geom"),
              "ok|" + count);
    EXPECT_EQ(sql(file, "select feature_count from gpkg_ogr_contents where table_name = 'circles'"), count);
    // Version 1.4 of GeoPackage has one more.
    EXPECT_EQ(sql(file, "select count(*) from sqlite_master where type = 'trigger' and tbl_name = 'circles'"),
              sql(file, "pragma user_version") >= "10400|" ? "9|" : "8|");
    return is_new;
  }

  static std::string command(const std::string& way) {
    return "sepcircle enclosing ../many.csv --geometry center -q " + way;
  }
};

TEST_F(CutShort, ByAKill) {
  std::array<double, ways.size()> seconds{};
  for (std::size_t way = 0; way < ways.size(); ++way) {
    const auto start = std::chrono::steady_clock::now();
    succeeds("rm -rf work; cp -r start work; cd work; " + command(ways.at(way)));
    seconds.at(way) = std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count();
    EXPECT_TRUE(is_whole_and_new(ways.at(way))) << ways.at(way);
  }
  unsigned finished = 0;
  for (unsigned seed = 0; seed < cases(20); ++seed) {
    const std::string way = ways.at(seed % ways.size());
    // Nothing is written while the program loads.
    const double moment = seconds.at(seed % ways.size()) * Random{seed}.real(0.4, 1);
    SCOPED_TRACE(fmt::format("{} after {} s", way, moment));
    run(fmt::format("rm -rf work; cp -r start work; cd work; timeout -s {} {} {}",
                    seed % 5 == 0 ? "INT" : "KILL", moment, command(way)));
    finished += is_whole_and_new(way) ? 1 : 0;
    succeeds(fmt::format("cd work; sepcircle enclosing ../well.csv --inside-crs EPSG:32632 --overwrite {}",
                         way.substr(0, way.find(' '))));
  }
  fmt::print("{} of {} runs had finished\n", finished, cases(20));
}

TEST_F(CutShort, ByAFullDisk) {
  if (run("mkdir work; unshare -rm mount -t tmpfs none work").status != 0)
    GTEST_SKIP() << "cannot mount a small disk";
  unsigned failed = 0;
  for (unsigned seed = 0; seed < cases(12); ++seed) {
    const std::string way = ways.at(seed % ways.size());
    const int kilobytes = Random{seed}.whole(450, 2600);
    SCOPED_TRACE(fmt::format("{} on {} kB", way, kilobytes));
    write(
        "fill.sh",
        fmt::format(
            "mount -t tmpfs -o size={}k none disk; cp start/* disk; cd disk; {}; s=$?; cp * ../work; exit $s",
            kilobytes, command(way)));
    const Outcome outcome = run("rm -rf work; mkdir -p work disk; unshare -rm bash fill.sh");
    EXPECT_EQ(is_whole_and_new(way), outcome.status == 0) << outcome.errors;
    EXPECT_EQ(outcome.errors.find("cannot ") != std::string::npos, outcome.status != 0) << outcome.errors;
    failed += outcome.status != 0 ? 1 : 0;
  }
  EXPECT_GT(failed, 0);
  fmt::print("{} of {} runs ran out of room\n", failed, cases(12));
}

}  // namespace
}  // namespace sepcircle::test
