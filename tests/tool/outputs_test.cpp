// Output is whole, and all or nothing.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

using Outputs = Program;

/// GeoJSON needs a CRS.
const std::string flat = " --inside-crs EPSG:32632 --planar";

/// Slow enough to be caught while it writes.
const std::string many_points =
    "awk 'BEGIN { print \"x,y\"; for (i = 0; i < 150000; i++) print i % 400 \",\" int(i / 400) }' > "
    "many.csv\n";

TEST_F(Outputs, AttributesComeThroughWhole) {
  write(
      "in.geojson",
      R"({"type":"FeatureCollection","features":[{"type":"Feature","geometry":{"type":"Point","coordinates":[1,2]},
    "properties":{"fid":7,"Radius":"wide","radius_2":1,"big":9007199254740993,"day":"2024-02-29","time":"2024-02-29T10:20:30","none":null,
    "it's \"x\"); --":"Ærø 東京","population_2020":1,"population_2021":2}}]})");
  succeeds(
      "for e in gpkg shp; do sepcircle enclosing in.geojson out.$e --planar --output-layer \"a\\\"; drop "
      "table b; '\"; done");
  EXPECT_THAT(rows("out.gpkg", "fid_2 radius Radius_3 radius_2 big day time none population_2021"),
              ElementsAre("7|0|wide|1|9007199254740993|2024/02/29|2024/02/29 10:20:30|-|2"));
  EXPECT_THAT(rows("out.shp", "fid Radius_3 big day time none population populati_2"),
              ElementsAre("7|wide|9007199254740993|2024/02/29|2024/02/29 10:20:30|-|1|2"));
  const GDALDatasetUniquePtr dataset = open("out.gpkg");
  EXPECT_STREQ(dataset->GetLayer(0)->GetName(), "a\"; drop table b; '");
  EXPECT_STREQ(
      OGRFeatureUniquePtr { dataset->GetLayer(0)->GetNextFeature() } -> GetFieldAsString("it's \"x\"); --"),
      "Ærø 東京");
}

TEST_F(Outputs, TinyAndHugeRadiiAndBareRowsSurviveEachFormat) {
  write("in.csv",
        "n,WKT\n1,\"LINESTRING (0 0, 2.4691357802469135e-13 0)\"\n2,\n3,\"LINESTRING (0 0, 987654321098765.5 "
        "0)\"\n");
  for (const std::string name : {"out.shp", "out.csv", "out.geojson", "out.sqlite"}) {
    succeeds("sepcircle enclosing in.csv --inside-crs EPSG:32632 --planar " + name);
    EXPECT_EQ(number(name, "radius", 0), 2.4691357802469135e-13 / 2) << name;
    EXPECT_EQ(number(name, "radius", 2), 987654321098765.5 / 2) << name;
    EXPECT_THAT(rows(name, "status"), ElementsAre("ok", "empty", "ok")) << name;
  }
  // Some releases of GDAL pass over such a row in FlatGeobuf, and then there must be no output.
  EXPECT_TRUE(run("sepcircle enclosing in.csv out.fgb").status == 0 ? rows("out.fgb", "n").size() == 3
                                                                    : !fs::exists(folder / "out.fgb"));
}

// The sizes give no entry, a full root, two levels, three, and more rows than are sorted at once.
TEST_F(Outputs, GeoPackageIndexFindsEveryRowAndFollowsEdits) {
  const auto check = [&](int size, const std::string& options) {
    SCOPED_TRACE(fmt::format("{} {}", size, options));
    succeeds(fmt::format(
        "awk 'BEGIN {{ print \"x,y\\n,\\n?,?\"; for (i = 1; i <= {}; i++) print i * 7919 % 1000 / 10 - 50 "
        "\",\" 5e6 + i / 1000 }}' > in.csv\n"
        "sepcircle enclosing in.csv out.gpkg --overwrite --margin 0.01 {}",
        size, options));
    const GDALDatasetUniquePtr dataset{
        GDALDataset::Open((folder / "out.gpkg").c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE)};
    const auto ask = [&](const char* sql) {
      OGRLayer* result = dataset->ExecuteSQL(sql, nullptr, nullptr);
      std::string answer = OGRFeatureUniquePtr { result->GetNextFeature() } -> GetFieldAsString(0);
      dataset->ReleaseResultSet(result);
      return answer;
    };
    const auto expect_rows = [&](int count) {
      EXPECT_EQ(ask("SELECT rtreecheck('rtree_circles_geom')"), "ok");
      EXPECT_EQ(ask("SELECT count(*) FROM rtree_circles_geom"), std::to_string(count));
      EXPECT_EQ(ask("SELECT count(*) FROM circles JOIN rtree_circles_geom ON id = fid WHERE "
                    "ST_MinX(geom) - minx BETWEEN 0 AND 1e-5 AND maxx - ST_MaxX(geom) BETWEEN 0 AND 1e-5 AND "
                    "ST_MinY(geom) - miny BETWEEN 0 AND 1.1 AND maxy - ST_MaxY(geom) BETWEEN 0 AND 1.1"),
                std::to_string(count));
    };
    expect_rows(size);
    for (const char* edit : {"INSERT INTO circles (geom) SELECT geom FROM circles WHERE fid < 12",
                             "DELETE FROM circles WHERE fid % 3 = 0"})
      dataset->ExecuteSQL(edit, nullptr, nullptr);
    expect_rows(std::stoi(ask("SELECT count(geom) FROM circles")));
  };
  for (const int size : {0, 32, 33, 1500}) check(size, "");
  check(70'000, "--geometry center");
  succeeds(
      "sepcircle enclosing well.csv bare.gpkg --lco SPATIAL_INDEX=NO; ! grep -q rtree_circles bare.gpkg");
}

TEST_F(Outputs, KmlAndDxfCanBeWritten) {
  EXPECT_THAT(
      succeeds("for e in kml dxf; do sepcircle inscribed examples/fields.geojson out.$e --contacts; done"),
      HasSubstr("only the geometry"));
  EXPECT_EQ(rows("out.kml", "status").size(), 3U);
  EXPECT_EQ(rows("out.dxf", "wkt").size(), 3U);
}

TEST_F(Outputs, CsvGuardsFormulasButNotNumbers) {
  write("in.csv", "=h,x,y\n=1+1,-1,0\n@sum,-1,0\n-5,-1,0\n");
  succeeds("sepcircle enclosing in.csv safe.csv; sepcircle enclosing in.csv bare.csv --no-formula-guard");
  EXPECT_THAT(rows("safe.csv", "'=h center_x"), ElementsAre("'=1+1|-1", "'@sum|-1", "-5|-1"));
  EXPECT_THAT(rows("bare.csv", "=h"), ElementsAre("=1+1", "@sum", "-5"));
}

TEST_F(Outputs, AnExistingFileIsKeptUnlessToldOtherwise) {
  succeeds(
      "sepcircle enclosing examples/wells.geojson out.shp; touch out.qix; sepcircle enclosing well.csv "
      "out.gpkg");
  fails("sepcircle enclosing fence.csv out.shp", "give --overwrite");
  fails("sepcircle enclosing fence.csv out.shp --update", "give --overwrite");
  fails("sepcircle enclosing fence.csv out.gpkg --update", "has a layer circles");
  fails("sepcircle enclosing fence.csv nowhere/out.gpkg", "cannot write in");
  succeeds(
      "sepcircle enclosing fence.csv out.shp --overwrite; test ! -e out.prj; test ! -e out.qix\n"
      "sepcircle enclosing well.csv out.gpkg --update --output-layer kept; sepcircle enclosing fence.csv "
      "out.gpkg -overwrite");
  EXPECT_THAT(rows("out.gpkg", "radius", "circles"), ElementsAre("7.5"));
  EXPECT_THAT(rows("out.gpkg", "name", "kept"), ElementsAre("well"));
}

TEST_F(Outputs, AnInputIsNeverWrittenOver) {
  succeeds(
      "ogr2ogr town.gpkg well.csv; ln -s town.gpkg link.gpkg; ln well.csv hard.csv; ogr2ogr -nln out shapes "
      "examples/wells.geojson");
  fails("sepcircle enclosing well.csv hard.csv --overwrite", "is an input");
  fails("sepcircle enclosing town.gpkg link.gpkg --overwrite", "is an input");
  fails("sepcircle enclosing shapes shapes/out.shp --overwrite", "is an input");
  fails("sepcircle enclosing town.gpkg town.gpkg --update --overwrite --output-layer WELL",
        "the layer WELL is an input");
  succeeds("sepcircle enclosing town.gpkg town.gpkg --update");
  EXPECT_THAT(rows("town.gpkg", "name", "circles"), ElementsAre("well"));
  EXPECT_THAT(rows("town.gpkg", "name", "well"), ElementsAre("well"));
}

TEST_F(Outputs, AGeoPackageThatAnotherProgramHasOpenIsUpdatedInPlace) {
  succeeds("ogr2ogr town.gpkg well.csv");
  const GDALDatasetUniquePtr holder{
      GDALDataset::Open((folder / "town.gpkg").c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE)};
  holder->ReleaseResultSet(holder->ExecuteSQL("PRAGMA journal_mode = WAL", nullptr, nullptr));
  holder->ExecuteSQL("UPDATE well SET name = 'edited'", nullptr, nullptr);
  succeeds("test -e town.gpkg-wal; sepcircle enclosing town.gpkg town.gpkg --update");
  EXPECT_THAT(rows("town.gpkg", "name", "circles"), ElementsAre("edited"));
}

TEST_F(Outputs, AnInterruptOrAKillLeavesTheEarlierOutput) {
  succeeds(many_points + "for f in out.gpkg out.geojson; do sepcircle enclosing well.csv $f" + flat +
           "; done");
  for (const auto& [name, unfinished] :
       {std::pair{"out.gpkg", "out.gpkg-journal"}, {"out.geojson", ".out.geojson.partial/out.geojson"}}) {
    const std::string before = read(name);
    for (const auto& [signal, status] : {std::pair{"INT", 130}, {"TERM", 143}, {"KILL", 137}}) {
      const Outcome outcome = run(
          fmt::format("set -m; sepcircle enclosing many.csv {} --overwrite --geometry polygon{} &\n"
                      "until test -s {}; do kill -0 $!; sleep 0.01; done; sleep 0.1; kill -{} $!; wait $!",
                      name, flat, unfinished, signal));
      EXPECT_EQ(outcome.status, status);
      EXPECT_TRUE(read(name) == before);
      EXPECT_THAT(rows(name, "name"), ElementsAre("well"));
      EXPECT_EQ(fs::exists(folder / unfinished), status == 137);
    }
    succeeds(
        fmt::format("sepcircle enclosing fence.csv {}{} --overwrite; test ! -e {}", name, flat, unfinished));
  }
}

TEST_F(Outputs, AnInterruptIsHeardThoughALibraryStartedAThreadAsItLoaded) {
  if (is_sanitized) GTEST_SKIP() << "nothing can be loaded before a sanitizer";
  write("early.cpp",
        "#include <thread>\n#include <unistd.h>\n"
        "const bool started = (std::thread{[] { for (;;) pause(); }}.detach(), true);");
  const Outcome outcome = run(many_points + R"(c++ -shared -fPIC early.cpp -o early.so; set -m
    LD_PRELOAD=./early.so sepcircle enclosing many.csv out.geojson --inside-crs EPSG:32632 --planar &
    until test -s .out.geojson.partial/out.geojson; do kill -0 $!; sleep 0.01; done; kill -TERM $!; wait $!)");
  EXPECT_EQ(outcome.status, 143);
  EXPECT_FALSE(fs::exists(folder / ".out.geojson.partial"));
}

TEST_F(Outputs, AFullDiskLeavesTheEarlierOutput) {
  write("full.sh", R"sh(mount -t tmpfs -o size=600k none disk
    for e in gpkg shp csv geojson fgb; do
      sepcircle enclosing well.csv disk/out.$e --inside-crs EPSG:32632 --planar
      before=$(ls -A disk; cat disk/* | cksum)
      if sepcircle enclosing some.csv disk/out.$e --inside-crs EPSG:32632 --planar --overwrite; then exit 1; fi
      test "$before" = "$(ls -A disk; cat disk/* | cksum)"
      rm disk/*
    done)sh");
  if (run("mkdir disk; unshare -rm mount -t tmpfs none disk").status != 0)
    GTEST_SKIP() << "this machine lets no test mount a small disk";
  EXPECT_THAT(succeeds(many_points + "head -n 20000 many.csv > some.csv; unshare -rm bash -e full.sh"),
              HasSubstr("cannot write disk/out.gpkg"));
}

TEST_F(Outputs, AFullPipeIsAFailure) {
  fails("sepcircle enclosing well.csv /vsistdout/ -f CSV > /dev/full", "cannot write");
}

TEST_F(Outputs, PostgisIsASourceAndADestination) {
  write("start.sh", start_postgis);
  const Outcome outcome = run(R"(source start.sh
    for layer in wells ditches; do ogr2ogr "$db" examples/$layer.geojson; done
    job=(sepcircle largest "$db" "$db" "$db" --inside-layer wells --obstacle-layer ditches --contacts)
    "${job[@]}"
    if "${job[@]}"; then exit 1; fi
    "${job[@]}" --overwrite
    if "${job[@]}" --overwrite --clearance-field name; then exit 1; fi
    if "${job[@]}" --overwrite --obstacle-where 'lanes > 1' 2> filter.txt; then exit 1; fi
    ogr2ogr back.gpkg "$db" circles contacts
    sepcircle largest examples/wells.geojson examples/ditches.geojson want.gpkg)");
  if (outcome.status == 77) GTEST_SKIP() << "PostgreSQL is not installed";
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_THAT(read("filter.txt"), HasSubstr("does not fit ditches (column \"lanes\" does not exist)"));
  EXPECT_EQ(rows("back.gpkg", "name status config", "circles"), rows("want.gpkg", "name status config"));
  EXPECT_NEAR(number("back.gpkg", "radius", 5), number("want.gpkg", "radius", 5),
              1e-12);  // GDAL sends 15 digits.
  EXPECT_EQ(rows("back.gpkg", "side", "contacts").size(), 18U);
}

}  // namespace
}  // namespace sepcircle::test
