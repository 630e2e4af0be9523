// A message names the cause, and never quotes SQL.
#include "messages/gdal_errors.h"
#include "messages/gdal_warnings.h"
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class Messages : public Program {
 protected:
  void write_wide_table(int columns) const {
    std::string header = "x,y";
    std::string row = "1,1";
    for (int i = 0; i < columns; ++i) {
      header += fmt::format(",c{}", i);
      row += ",1";
    }
    write("wide.csv", header + "\n" + row + "\n");
  }
};

TEST_F(Messages, SayWhichLayerLacksTheFiltersField) {
  for (const char* file : {"town.gpkg", "town.sqlite", "town.geojson"}) {
    succeeds(fmt::format("ogr2ogr {} fence.csv -nln walls -oo KEEP_GEOM_COLUMNS=NO", file));
    const std::string job = fmt::format(
        "sepcircle largest well.csv {} out.csv --overwrite --obstacle-crs EPSG:32632 --inside-crs EPSG:32632 "
        "--obstacle-where ",
        file);
    for (const auto& [filter, cause] :
         {std::pair{"\"highway <> 'track'\"", "highway"}, {"'id ='", "does not fit walls"}}) {
      fails(job + filter, cause);
      EXPECT_THAT(read(".errors"), testing::AllOf(HasSubstr("does not fit walls"), Not(HasSubstr("SELECT"))));
    }
  }
}

TEST_F(Messages, NameAQuotedFieldThatSqliteWouldTakeForText) {
  succeeds("for e in gpkg sqlite; do ogr2ogr town.$e fence.csv -oo KEEP_GEOM_COLUMNS=NO; done");
  write("town.vrt", R"(<OGRVRTDataSource><OGRVRTLayer name="fence"><SrcDataSource>town.gpkg</SrcDataSource>)"
                    "</OGRVRTLayer></OGRVRTDataSource>");
  for (const char* file : {"town.gpkg", "town.sqlite", "town.vrt"}) {
    const auto job = [&](const char* filter) {
      write("filter", filter);
      return fmt::format(
          R"-(sepcircle largest well.csv {} out.csv --overwrite --obstacle-where "$(cat filter)")-", file);
    };
    for (const char* filter :
         {R"("knd" <> 'track')", R"(id = '1' OR lower("knd") = 'road')", R"('road' <> "knd")"})
      fails(job(filter), "knd");
    EXPECT_EQ(succeeds(job(R"(lower("ID") <> '"track"' AND "rowid" > 0)")), "1 ok\n") << file;
  }
  fails(R"(sepcircle largest well.csv 'town.gpkg|subset=1 <> "knd"' no.csv)", "the subset does not fit");
}

TEST_F(Messages, NameAFilterThatFailsOnARow) {
  write("posts.csv", "x,y,n,tags\n9,9,1,{}\n2,5,9000000000000000000,{\n8,8,1,{}\n");
  succeeds("for e in gpkg sqlite; do sepcircle enclosing posts.csv posts.$e --geometry center; done");
  for (const auto& [file, filter] : {std::pair{"posts.gpkg", "json(tags) = '{}'"},
                                     {"posts.sqlite", "json(tags) = '{}'"},
                                     {"posts.csv", "n * 9 = 9"}})
    fails(fmt::format("sepcircle centered well.csv {} no.gpkg --skip-invalid --obstacle-where \"{}\"", file,
                      filter),
          "with --obstacle-where");
}

TEST_F(Messages, OnlyGdalsWarningsAreCapped) {
  std::string layers;
  for (int i = 0; i < 25; ++i) {
    layers += fmt::format(" --add-obstacles gap{}.csv", i);
    write(fmt::format("gap{}.csv", i), "n,x,y\n1,9,9\n2,,\n");
  }
  EXPECT_THAT(succeeds("sepcircle centered well.csv fence.csv out.gpkg" + layers), HasSubstr("gap24"));
  tool::GdalWarnings warnings;
  for (int i = 0; i < 20; ++i) EXPECT_EQ(warnings.admit(std::to_string(i)), std::to_string(i));
  EXPECT_EQ(warnings.admit("0"), std::nullopt);
  EXPECT_EQ(warnings.admit("20"), "GDAL has more warnings, which are not shown");
  EXPECT_EQ(warnings.admit("21"), std::nullopt);
}

TEST_F(Messages, SayHowManyColumnsAFormatHolds) {
  constexpr int own_columns = 9 + 2;  // The result's, and x and y.
  for (const auto& [file, most] : {std::pair{"out.gpkg", 1998}, {"out.sqlite", 1997}, {"out.tab", 1022}}) {
    write_wide_table(most - own_columns + 1);
    fails(fmt::format("sepcircle enclosing wide.csv {} --margin 1", file), fmt::format("holds {}:", most));
    write_wide_table(most - own_columns);
    succeeds(fmt::format("sepcircle enclosing wide.csv {} --margin 1", file));
  }
}

TEST_F(Messages, CountTheCirclesWhereAFeatureHasSeveral) {
  EXPECT_THAT(succeeds("sepcircle pack fence.csv one.csv --radius 2.9"), testing::StartsWith("1 ok: "));
  const std::string count = succeeds("sepcircle pack fence.csv many.csv --min-radius 1");
  EXPECT_THAT(count,
              testing::StartsWith(fmt::format("1 ok ({} circles): ", rows("many.csv", "radius").size())));
}

TEST(WithoutSql, KeepsTheReasonAlone) {
  using tool::without_sql;
  EXPECT_EQ(without_sql("sqlite3_exec(CREATE TABLE \"a\" (\"b\" TEXT)) failed: disk I/O error"),
            "disk I/O error");
  EXPECT_EQ(without_sql("In Reset(): sqlite3_prepare_v2(SELECT a FROM b):\n  no such table: b"),
            "no such table: b");
  EXPECT_EQ(without_sql("failed to prepare SQL: SELECT a FROM b"), "failed to prepare SQL");
  EXPECT_EQ(without_sql("ERROR:  column \"a\" does not exist\nLINE 1: SELECT a"),
            "column \"a\" does not exist");
  EXPECT_EQ(without_sql("a.shp: No such file"), "a.shp: No such file");
}

}  // namespace
}  // namespace sepcircle::test
