// Writing to PostGIS replaces the one table that is named, and loses nothing else.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class Postgis : public Program {
 protected:
  void SetUp() override {
    Program::SetUp();
    const Outcome outcome = run(start_postgis + R"sh(
      sql() { $bin/psql -h $PWD/server -U tester postgres -qAt -v ON_ERROR_STOP=1 "$@"; }
      stop() { $as $bin/pg_ctl -D server/data -m immediate stop; }
      (declare -p db bin as; declare -f sql stop) > db.sh
      trap - EXIT)sh");
    if (outcome.status == 77) GTEST_SKIP() << "PostgreSQL is not installed";
    ASSERT_EQ(outcome.status, 0) << outcome.errors;
    sql("create schema trial");
  }

  void TearDown() override {
    run("source db.sh; stop");
    Program::TearDown();
  }

  std::string sql(const std::string& text) const {  // NOLINT(modernize-use-nodiscard)
    write("query.sql", text);
    const Outcome outcome = run("source db.sh; sql -f query.sql | paste -sd ' ' | tr -d '\\n'");
    EXPECT_EQ(outcome.status, 0) << text << outcome.errors;
    return outcome.output;
  }

  [[nodiscard]] std::string tables() const {
    return sql(R"(select schemaname || '.' || tablename from pg_tables where schemaname in ('public', 'trial')
                  and tablename <> 'spatial_ref_sys' order by schemaname, tablename)");
  }

  /// The well's circle has the radius 0, and the fence's 7.5.
  static std::string enclose(const std::string& input, const std::string& options = "") {
    return fmt::format(R"(source db.sh; timeout 60 sepcircle enclosing {} "$db"{})", input, options);
  }
};

TEST_F(Postgis, RefusesToReplaceATableThatAnythingDependsOn) {
  succeeds(enclose("well.csv", " --contacts"));
  const std::string before = tables();
  for (const auto& [create, drop, named] : std::initializer_list<std::array<std::string, 3>>{
           {"create view v as select * from circles", "drop view v", "view v depends on table circles"},
           {"create materialized view m as select * from circles", "drop materialized view m",
            "view m depends"},
           {"create view d as select * from contacts", "drop view d", "cannot replace contacts"},
           {"create table notes (id int references circles)", "drop table notes", "notes_id_fkey"},
           {"create table w (id int8 primary key); "
            "alter table circles add foreign key (inside_id) references w not valid",
            "drop table w cascade", "circles_inside_id_fkey"},
           {"create table child () inherits (circles)", "drop table child", "table child depends"},
           {"create table parent (); alter table circles inherit parent",
            "alter table circles no inherit parent; drop table parent", "table parent depends"},
           {"create function f(circles) returns int as 'select 1' language sql", "drop function f",
            "function f"},
           {"create trigger t before update on circles for each row "
            "execute function suppress_redundant_updates_trigger()",
            "drop trigger t on circles", "trigger t"},
           {"create policy p on circles using (true)", "drop policy p on circles", "policy p"}}) {
    sql(create);
    fails(enclose("fence.csv", " --overwrite --lco OVERWRITE=YES"), named);
    sql(drop);
  }
  EXPECT_EQ(sql("select radius from circles"), "0");
  EXPECT_EQ(tables(), before);
  sql("create index on circles (radius)");
  succeeds(enclose("fence.csv", " --overwrite"));
  EXPECT_EQ(sql("select radius from circles"), "7.5");
  EXPECT_EQ(sql("select relname from pg_class where relname ~ 'circle|contacts' order by 1"),
            "circles circles_ogc_fid_seq circles_pkey circles_wkb_geometry_geom_idx");
}

TEST_F(Postgis, MatchesSchemaAndNameExactly) {
  succeeds(enclose("well.csv", " --contacts"));
  fails(enclose("well.csv", " --lco OVERWRITE=YES"), "has a layer circles: give --overwrite");
  for (const char* way :
       {" --lco SCHEMA=trial", " --output-layer trial.circles", "' active_schema=trial'", "' schemas=trial'",
        "' options=-csearch_path=trial,public'", " --output-layer public.circles --lco SCHEMA=trial"}) {
    succeeds(enclose("fence.csv", std::string{way} + " --overwrite"));
    EXPECT_EQ(tables(), "public.circles public.contacts trial.circles") << way;
    EXPECT_EQ(sql("select radius from circles; select radius from trial.circles; delete from trial.circles"),
              "0 7.5")
        << way;
  }
  succeeds(enclose("well.csv", " --output-layer Zones --lco LAUNDER=NO"));
  for (int i = 0; i < 2; ++i)
    succeeds(enclose("fence.csv", " --output-layer Zones --overwrite --lco OVERWRITE=YES"));
  EXPECT_EQ(sql(R"(select radius from "Zones"; select radius from zones)"), "0 7.5");
  succeeds(enclose("well.csv", " --output-layer Zones --lco LAUNDER=NO --overwrite"));
  EXPECT_EQ(sql(R"(select radius from "Zones"; select radius from zones)"), "0 7.5");

  const std::string longest(63, 'n');
  succeeds(enclose("well.csv", " --output-layer " + longest));
  fails(enclose("fence.csv", " --overwrite --output-layer " + longest + "2"), "would cut the name");
  EXPECT_EQ(sql("select radius from " + longest), "0");
  for (int i = 0; i < 2; ++i)
    succeeds(
        enclose("fence.csv", R"sh( --overwrite --lco LAUNDER=NO --output-layer "it's \"a\\b\"; (c)")sh"));
  EXPECT_EQ(sql(R"sql(select radius from "it's ""a\b""; (c)")sql"), "7.5");
  fails(enclose("well.csv", " --lco SCHEMA=Trial"), R"(no schema "Trial")");
}

TEST_F(Postgis, ReplacesOnlyAPlainTableOfFeatures) {
  sql(R"(create table notes as select 'kept';
         create table lots (geom geometry); create view seen as select * from lots;
         create table whole (n int, geom geometry) partition by list (n);
         create table part partition of whole default)");
  for (const std::string name : {"notes", "seen", "whole"})
    fails(enclose("well.csv", " --overwrite --output-layer " + name), "is no plain table of features");
  fails(enclose("well.csv", " --overwrite --output-layer part"), "table whole depends on it");
  fails(enclose("well.csv", " --output-layer lots"), "does not look like a result");
}

TEST_F(Postgis, NeverWritesOverATableThatAnInputReads) {
  succeeds(R"(source db.sh; ogr2ogr "$db" fence.csv -nln lot; ogr2ogr "$db" fence.csv -nln trial.x)");
  sql(R"(create view near as select * from lot; create view trial.far as select * from near;
         create table parent (like trial.x); alter table trial.x inherit parent)");
  for (const auto& [input, output] : {std::pair{"near", "lot"},
                                      {"trial.far", "public.LOT"},
                                      {"parent", "trial.x"},
                                      {"trial.x", "x --lco SCHEMA=trial"}}) {
    fails(enclose(R"("$db")", fmt::format(" --overwrite --inside-layer {} --output-layer {}", input, output)),
          "is an input");
  }
  fails(enclose(R"("$db active_schema=trial")", " --overwrite --inside-layer x --output-layer trial.x"),
        "is an input");
  for (int i = 0; i < 2; ++i)
    succeeds(enclose(R"("$db active_schema=trial")", " --overwrite --inside-layer x --output-layer x"));
  // A filter may read the old result, which stays unlocked until the end.
  succeeds(
      enclose(R"("$db")",
              " --overwrite --inside-layer lot --output-layer x --inside-where 'exists (select from x)'"));
  EXPECT_EQ(sql("select radius from x; select count(*) from trial.x; select count(*) from lot"), "7.5 1 1");
}

TEST_F(Postgis, AnOrdinaryUserReplacesATableAlsoByAnEmptyOne) {
  sql("create role ann login; grant all on schema trial to ann");
  succeeds(enclose("well.csv"));
  const std::string as_ann = "' user=ann' --overwrite";
  fails(enclose("well.csv", as_ann), "permission denied for table circles");
  succeeds(enclose("well.csv", as_ann + " --lco SCHEMA=trial --contacts"));
  succeeds(enclose("fence.csv", as_ann + " --lco SCHEMA=trial --inside-where 'id = 0'"));
  EXPECT_EQ(tables(), "public.circles trial.circles");
  EXPECT_EQ(sql("select count(*) from trial.circles"), "0");
}

TEST_F(Postgis, AFeatureOfAViewIsNoObstacleToItself) {
  sql(R"(create table posts as select n, st_point(n * n, 0) as here, st_point(0, 0) as there
         from generate_series(1, 2) n; create view first as select n, here from posts where n = 1)");
  succeeds(R"sh(source db.sh
    sepcircle centered "$db" "$db" out.csv --inside-layer first --obstacle-layer 'posts(here)')sh");
  EXPECT_EQ(number("out.csv", "radius"), 3);
  fails(enclose(R"("$db")", " --inside-layer 'posts(here)' --output-layer posts --overwrite"), "is an input");
}

TEST_F(Postgis, AnotherSessionsLockIsWaitedForAndThenReported) {
  succeeds(enclose("well.csv") + R"(; ogr2ogr "$db" fence.csv -nln lot)");
  succeeds(R"(source db.sh; sql -c 'begin; lock circles; select pg_sleep(100)' &>/dev/null &
    until sql -c "select 1 from pg_stat_activity where wait_event = 'PgSleep'" | grep 1; do sleep 0.1; done)");
  fails(enclose(R"("$db")", " --inside-layer lot --overwrite"), "locked for 10 s");
}

TEST_F(Postgis, ARunThatWorksPrintsNoPassword) {
  const std::string errors =
      succeeds(R"(source db.sh; sql -c 'create table nothing as select null::geometry as geom'
    for name in "pg:${db#PG:} password=Madeup42" "postgresql://tester:Madeup42@/postgres?host=$PWD/server"; do
      sepcircle largest well.csv "$name" "$name" --obstacle-layer nothing --overwrite
    done)");
  EXPECT_THAT(errors, HasSubstr("nothing in pg:host="));
  EXPECT_THAT(errors, Not(HasSubstr("Madeup42")));
}

TEST_F(Postgis, TheDriverHasReadATableBeforeItsHostReplacesIt) {
  if (is_sanitized) GTEST_SKIP() << "a sanitized plugin cannot be loaded into a program that is not";
  succeeds(R"(source db.sh; ogr2ogr "$db" fence.csv -nln lot
    timeout 60 /usr/bin/python3 -c 'import sys; from osgeo import gdal
source = gdal.OpenEx("SEPCIRCLE:inscribed", open_options=["INSIDE=" + sys.argv[1]])
gdal.VectorTranslate(sys.argv[1], source, accessMode="overwrite", layerName="lot")' "$db")");
  EXPECT_EQ(sql("select radius from lot"), "3");
}

TEST_F(Postgis, TheDriverKeepsOgr2ogrOffItsInputTables) {
  if (is_sanitized) GTEST_SKIP() << "a sanitized plugin cannot be loaded into a program that is not";
  succeeds(R"(source db.sh; ogr2ogr "$db" fence.csv -nln lot; ogr2ogr "$db" fence.csv -nln trial.x)");
  sql("create view near as select * from lot");
  const auto convert = [](const char* input, const char* output) {
    return fmt::format(
        R"(source db.sh; timeout 60 ogr2ogr {} SEPCIRCLE:inscribed -oo INSIDE="$db" -oo INSIDE_LAYER={})",
        output, input);
  };
  for (const auto& [input, output] : {std::pair{"lot", R"(-overwrite -nln lot "$db")"},
                                      {"lot", R"(-append -nln public.lot "$db password=Madeup")"},
                                      {"near", R"(-overwrite -nln LOT "$db")"},
                                      {"trial.x", R"(-nln x -lco SCHEMA=trial -lco OVERWRITE=YES "$db")"},
                                      {"trial.x", R"(-overwrite -nln x "$db active_schema=trial")"}}) {
    const Outcome outcome = run(convert(input, output));
    EXPECT_NE(outcome.status, 0) << output;
    EXPECT_THAT(outcome.errors, testing::AllOf(HasSubstr("is an input"), Not(HasSubstr("Madeup")))) << output;
  }
  EXPECT_EQ(sql("select id from near; select id from trial.x"), "1 1");
  for (int i = 0; i < 2; ++i) EXPECT_EQ(succeeds(convert("trial.x", R"(-overwrite -nln x "$db")")), "");
  EXPECT_EQ(sql("select radius from x"), "3");
}

}  // namespace
}  // namespace sepcircle::test
