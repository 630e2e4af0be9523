#include "text/dataset_name.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

namespace sepcircle::job {
namespace {

TEST(DatasetName, OfAPlainPathIsThePath) {
  for (const std::string path : {"",
                                 "town.gpkg",
                                 R"(C:\data\a=b.gpkg)",
                                 "C:/me@work/a.gpkg",
                                 "year=2020/part.gpkg",
                                 "host=a/user=b/c.gpkg",
                                 "year=2020 month=1/a.gpkg",
                                 "me@work/a.shp",
                                 "<b>&.csv",
                                 "R&D.csv",
                                 "a=b.csv",
                                 "50%.csv",
                                 "?.csv",
                                 "town.gpkg|layername=roads",
                                 "GPKG:a.gpkg:roads",
                                 "CSV:a.csv",
                                 "CSV:year=2020/me@work.csv",
                                 "notes:2.gpkg|layername=a",
                                 "survey 10:30.shp",
                                 "passwords/tokens.csv",
                                 "year=2020/a.gpkg|layername=a|subset=user = 'ann' AND host = 'b'",
                                 "/vsizip/{a@b.zip}/c.shp",
                                 "/vsistdin/",
                                 "/vsis3/bucket/year=2020/a.fgb",
                                 R"(\\server\share\a.gpkg)",
                                 "Mühle & Co; Nord, #2?.gpkg",
                                 "SEPCIRCLE:largest",
                                 "https://example.org:8080/year=2020/a.json",
                                 "https://example.org/maps@2/a.json",
                                 "PG:dbname=farm"}) {
    EXPECT_EQ(printable_name(path), path);
    EXPECT_EQ(without_secrets("cannot open " + path + ": a cause", path),
              "cannot open " + path + ": a cause");
  }
}

TEST(DatasetName, KeepsWhatSaysWhereTheDataIs) {
  for (
      const auto& [name, shown] : std::initializer_list<std::pair<std::string, std::string>>{
          {"PG:dbname=farm user=ann password=Madeup42 host=db", "PG:dbname=farm host=db"},
          {"pg:password = Madeup42;host=x dbname='my farm'", "pg:dbname='my farm'"},
          {"PG:password= host=Madeup42 dbname=farm", "PG:dbname=farm"},
          {"PG:dbname=farm pasword=Madeup42|layername=wells", "PG:dbname=farm|layername=wells"},
          {"PG:dbname=farm,password=Madeup42", "PG:..."},
          {"PG:dbname=farm password Madeup42", "PG:dbname=farm"},
          {"PG:dbname=postgresql://ann:Madeup42@db/farm", "PG:dbname=postgresql://...@db/farm"},
          {"postgresql://ann:Madeup42@db:5432/farm", "postgresql://...@db:5432/farm"},
          {"PG:postgres://ann:Madeup42@/farm?host=/run", "PG:postgres://...@/farm?host=/run"},
          {"postgresql://db/farm?password=Madeup42&port=1", "postgresql://db/farm?port=1"},
          {"postgresql://db:1/farm?password=a@Madeup42", "postgresql://..."},
          {"postgresql://ann:Madeup42/farm", "postgresql://ann:..."},
          {"MySQL:farm,user=ann,password=Madeup42,host=db", "MySQL:farm,host=db"},
          {"MSSQL:server=db;UID=ann;PWD={a;server=Madeup42}};};database=farm;",
           "MSSQL:server=db;database=farm"},
          {"ODBC:ann/Madeup42@farm,wells", "ODBC:...@farm,wells"},
          {"ODBC:DSN=farm;PWD=Madeup42", "ODBC:DSN=farm"},
          {"OCI:ann/Madeup42@//db:1521/farm:wells", "OCI:...@//db:1521/farm:wells"},
          {"OCI:ann/Madeup42", "OCI:..."},
          {"HANA:DRIVER=HDBODBC;HOST=db;USER=ann;PASSWORD=Madeup42;SCHEMA=farm", "HANA:HOST=db;SCHEMA=farm"},
          {"MongoDBv3:mongodb+srv://ann:Madeup42@db/farm", "MongoDBv3:mongodb+srv://...@db/farm"},
          {"mongodb://ann:Madeup42@a:1,b:2/farm", "mongodb://...@a:1,b:2/farm"},
          {"WFS:https://example.org/wfs?authkey=Madeup42&typename=a:b",
           "WFS:https://example.org/wfs?typename=a:b"},
          {"OAPIF:https://example.org/api?Madeup42", "OAPIF:https://example.org/api"},
          {"ES:http://ann:Madeup42@db:9200", "ES:http://...@db:9200"},
          {"CARTO:farm api_key=Madeup42 tables=wells", "CARTO:farm tables=wells"},
          {"NEWDRIVER:farm word=Madeup42", "NEWDRIVER:farm"},
          {"https://Madeup42@example.org/a.json#Madeup42", "https://...@example.org/a.json"},
          {"GeoJSON:ftp://ann:Madeup42@example.org/a.json", "GeoJSON:ftp://...@example.org/a.json"},
          {"/vsicurl/https://example.org/a.fgb?sig=Madeup42", "/vsicurl/https://example.org/a.fgb"},
          {"/vsizip//vsicurl/http://ann:Madeup42@example.org/a.zip/b.shp",
           "/vsizip//vsicurl/http://...@example.org/a.zip/b.shp"},
          {"/vsicurl?cookie=Madeup42&url=https%3A%2F%2Fann%3AMadeup42%40example.org%2Fa.fgb",
           "/vsicurl?url=https://...@example.org/a.fgb"},
          {"/vsicrypt/key=Madeup42,file=a.gpkg", "/vsicrypt/file=a.gpkg"},
          {"<OGRVRTDataSource><SrcDataSource>PG:password=Madeup42</SrcDataSource>", "<OGRVRTDataSource>..."},
          {R"(postgres://dbname='farm' host=x user='ann' password='a b\' host=Madeup42' table="public"."t" (geom))",
           R"(postgres://dbname='farm' host=x table="public"."t")"},
          {R"(dbname='farm' password='Madeup42' key='id' table="t" (geom) sql=a = 1)",
           R"(dbname='farm' table="t")"},
          {"postgis:service='farm' password='Madeup42'", "postgis:service='farm'"},
          {"mssql://dbname='farm' host=x password='Madeup42;port=1'", "mssql://dbname='farm' host=x"},
          {"oracle://ann/Madeup42@farm", "oracle://...@farm"},
          {"WFS:// password='Madeup42' url='https://example.org/wfs?key=Madeup42' typename='a'",
           "WFS://url='https://example.org/wfs' typename='a'"},
          {"ogr:PG:dbname=farm password=Madeup42", "ogr:PG:dbname=farm"},
          {"url=https://example.org/wms&username=ann&password=Madeup42", "url=https://example.org/wms"},
          {"?layer=postgres:password%3DMadeup42:a&query=b", "?..."},
          {"a.gpkg|option:PASSWORD=Madeup42", "a.gpkg|option:PASSWORD=..."},
          {"PASSWORD=Madeup42", "PASSWORD=..."}}) {
    EXPECT_EQ(printable_name(name), shown);
    EXPECT_EQ(without_secrets(name, name), shown);
    EXPECT_EQ(without_secrets("cannot open `" + name + "'.", name), "cannot open `" + shown + "'.");
    EXPECT_EQ(without_secrets(shown, name), shown);
  }
}

TEST(DatasetName, SecretsAreTakenOutOfAMessageInPiecesToo) {
  for (const auto& [name, message, result] : std::initializer_list<std::array<std::string, 3>>{
           {"postgresql://ann:Made@up!42@db/farm", R"(no host "up!42@db")", R"(no host "...@db")"},
           {"postgresql://ann:Ma/deup@db/farm", R"(invalid integer value "Ma")",
            R"(invalid integer value "...")"},
           {"postgresql://ann:Made%zz@db/farm", R"(invalid token: "Made%zz")", R"(invalid token: "...")"},
           {"postgresql://ann:M%61deup@db/farm", "Madeup is wrong", "... is wrong"},
           {"PG:password=Made up dbname=farm", R"(missing "=" after "up")", R"(missing "=" after "...")"},
           {"PG:password=Made up=42 dbname=farm", R"(invalid option "up")", R"(invalid option "...")"},
           {"PG:user=ann password:Madeup", R"(after "password:Madeup")", R"(after "...")"},
           {"PG:dbname=farm Madeup", R"(after "Madeup")", R"(after "...")"},
           {"dbname=farm password:Madeup", "no dbname=farm password:Madeup", "no dbname=farm"},
           {"PG:password='Made up'", "url=x%3DMade%20up", "url=x%3D...%20..."},
           {"https://example.org/a.json?token=Madeup42", "a.json?token=Madeup42.aux", "a.json?token=....aux"},
           {"https://example.org/a?x=Madeup42Madeup42.b", "a?x=Madeup42Madeup42", "a?x=..."},
           {"WFS:https://example.org/a?x=Made", "in /a?REQUEST=b&x=Made", "in /a?REQUEST=b&x=..."},
           {"https://example.org/a?sig=Madeup42", "Madeup42 has expired", "... has expired"},
           {"<a><SrcDataSource>PG:dbname=farm password=Made&amp;up</SrcDataSource></a>",
            "Failed to open `PG:dbname=farm password=Made&up'.", "Failed to open `PG:dbname=farm'."},
           {R"(<a><OOI key="PASSWORD"><![CDATA[Madeup42]]></OOI></a>)", "not Madeup42", "not ..."}}) {
    EXPECT_EQ(without_secrets(message, name), result);
  }
}

TEST(DatasetName, AShortOrCommonPasswordLeavesTheMessageReadable) {
  const std::string message =
      "a table in a.gpkg has a bad name: is the server on /run/postgresql a database?";
  for (const char* name : {"PG:password=a", "postgresql://ann:a@db/farm", "PG:password=postgres",
                           "PG:password=data", "PG:password='' sslmode=bad", "https://example.org/a?f=table"})
    EXPECT_EQ(without_secrets(message, name), message) << name;
  EXPECT_EQ(without_secrets("bad password=a", "PG:dbname=farm password=a"), "bad password=...");
}

TEST(DatasetName, NoPunctuationInAPasswordShowsAPartOfIt) {
  const std::string marks = "@:/%?#&=;, '\"\\{}|[]<>";
  std::mt19937 random{1};
  for (int i = 0; i < 1000; ++i) {
    std::string password = i % 4 == 0 ? "12" : "Made";
    for (unsigned count = 1 + random() % 3; count-- > 0;) password += marks[random() % marks.size()];
    password += "Upup";
    password += marks[random() % marks.size()];
    password += "Word";
    for (const std::string& name :
         {"postgresql://ann:" + password + "@db/farm", "PG:postgresql://db/farm?password=" + password,
          "pg:dbname=farm password=" + password, "/vsicurl/https://ann:" + password + "@example.org/a.fgb",
          "OCI:ann/" + password + "@farm", "ODBC:ann/" + password + "@farm",
          "MSSQL:server=db;PWD=" + password, "MySQL:farm,password=" + password,
          "url=https://example.org&password=" + password}) {
      const std::string said = without_secrets(name + R"( has "Upup" and "Word")", name);
      for (const char* piece : {"12", "Made", "Upup", "Word"})
        ASSERT_THAT(said, testing::Not(testing::HasSubstr(piece))) << name;
    }
  }
}

TEST(DatasetName, AnyTextIsReplacedByItsPrintableName) {
  const std::vector<std::string> parts{"PG:",  "OCI:",      "ogr:",  "http://",     "/vsicurl",  "/vsi",
                                       "url=", "password=", "host=", "|layername=", "<![CDATA[", "a",
                                       "%3d",  "%",         "@",     ":",           "/",         "?",
                                       "&",    "=",         ";",     ",",           " ",         "'",
                                       "\"",   "\\",        "{",     "}",           "<",         ">",
                                       "]",    "."};
  std::mt19937 random{1};
  for (int i = 0; i < 20'000; ++i) {
    std::string name;
    for (unsigned count = random() % 10; count-- > 0;) name += parts[random() % parts.size()];
    ASSERT_EQ(without_secrets(name, name), printable_name(name)) << name;
  }
}

}  // namespace
}  // namespace sepcircle::job
