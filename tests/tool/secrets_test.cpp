// No password reaches a message or an output, from the command or from the driver.
#include "support/programs.h"

namespace sepcircle::test {
namespace {

class Secrets : public Program {
 protected:
  /// Each password is made of "Madeup" and "Word42". Returns all that the script prints.
  std::string said_by(const std::string& script) const {  // NOLINT(modernize-use-nodiscard)
    const Outcome outcome = run(script);
    std::string said = outcome.output + outcome.errors;
    EXPECT_NE(said, "") << script;
    EXPECT_THAT(said, Not(testing::ContainsRegex("Madeup|Word42"))) << script;
    return said;
  }

  void is_secret_as_input(const std::string& name) const {
    said_by(fmt::format("sepcircle enclosing {} out.gpkg", name));
    if (is_sanitized) return;
    write("host.py", R"(
import sys
from osgeo import gdal
gdal.OpenEx("SEPCIRCLE:enclosing", open_options=["INSIDE=" + sys.argv[1]])
print(gdal.GetLastErrorMsg())
)");
    said_by("/usr/bin/python3 host.py " + name);
  }
};

// No server has a socket in the test's folder.
TEST_F(Secrets, AreNotInTheErrorOfAConnection) {
  for (const std::string name :
       {R"("postgresql://ann:Madeup@/farm?host=$PWD")",
        R"("PG:postgresql://ann:Madeup%zzWord42@/farm?host=$PWD")",
        R"("postgres://ann:Madeup@/farm?host=$PWD")",
        R"("postgresql:///farm?host=$PWD&password=Madeup&Word42")", R"("pg:host=$PWD password=Madeup")",
        R"("PG:host=$PWD password=Madeup Word42")", R"("PG:host=$PWD user=ann password:Madeup")",
        R"sh("dbname='farm' host=$PWD password='Madeup Word42' table=\"t\" (geom)")sh"}) {
    is_secret_as_input(name);
    said_by("sepcircle enclosing well.csv " + name);
    said_by("sepcircle enclosing well.csv -f PostgreSQL " + name);
    said_by("CPL_DEBUG=ON sepcircle empty fence.csv out.gpkg --within " + name);
  }
  EXPECT_THAT(said_by(R"(sepcircle enclosing well.csv "pg:host=$PWD dbname=farm password=Madeup")"),
              HasSubstr("cannot update pg:host=" + folder.string() + " dbname=farm: "));
}

TEST_F(Secrets, AreNotInAUsageError) {
  for (const char* words :
       {"well.csv out.gpkg 'PG:dbname=farm password=Madeup'", "well.csv out.gpkg --password Madeup",
        "well.csv out.gpkg --pass=Madeup", "well.csv out.gpkg -oo USER=ann PASSWORD=Madeup",
        "well.csv out.gpkg --oo PASSWORD:Madeup", "well.csv out.gpkg --threads=postgresql://ann:Madeup@/farm",
        "well.csv password=Madeup", "well.csv out.gpkg --contacts=PG:password=Madeup"})
    said_by(fmt::format("sepcircle enclosing {}", words));
  fails("sepcircle enclosing a.shp b.shp c.shp", "not expected: c.shp", 2);
}

TEST_F(Secrets, AreNotInTheErrorOfADatasetBehindAVrt) {
  const auto vrt = [](const std::string& source) {
    return "<OGRVRTDataSource><OGRVRTLayer name='a'><SrcDataSource>" + source +
           "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>";
  };
  write("near.vrt", vrt("postgresql://ann:Madeup@/farm?host=" + folder.string() + "&amp;password=Word42"));
  write("far.xml", vrt("near.vrt"));
  for (const char* name : {"near.vrt", "far.xml", R"sh("$(cat near.vrt)")sh", R"sh("$(cat far.xml)")sh"})
    is_secret_as_input(name);
}

TEST_F(Secrets, AreNotInTheNameOfALayerFromAUrl) {
  write("server.py", R"(
import http.server, subprocess, sys, threading
class Handler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *words): pass
server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
threading.Thread(target=server.serve_forever, daemon=True).start()
sys.exit(subprocess.call([word.replace("HOST", f"127.0.0.1:{server.server_port}") for word in sys.argv[1:]]))
)");
  write("posts.json", R"({"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {}, "geometry": {"type": "Point", "coordinates": [2, 4.001]}}]})");
  for (const char* url :
       {"http://HOST/posts.json?x=Madeup.Word42", "/vsicurl/http://HOST/posts.json?token=Madeup.Word42",
        "/vsicurl/http://ann:Madeup@HOST/posts.json?sig=a/Word42"}) {
    const std::string said =
        said_by(fmt::format("no_proxy=127.0.0.1 /usr/bin/python3 server.py sepcircle centered well.csv '{}' "
                            "out.csv --inside-crs EPSG:4326 "
                            "--contacts --plot out.svg --overwrite; cat out.csv out_contacts.csv out.svg",
                            url));
    EXPECT_THAT(said, HasSubstr("1 ok")) << url;
  }
}

TEST_F(Secrets, AreNotPrintedAfterASlip) {
  for (const char* slip : {"password:Madeup", "password Madeup", "password: Madeup", "pw:Madeup", "Madeup"}) {
    for (const char* before : {"", "user=ann", "sslcert=a"})
      said_by(fmt::format(R"(sepcircle enclosing "PG:host=$PWD {} {}" out.gpkg)", before, slip));
  }
  for (const char* slip :
       {"password Madeup", "PWD: Madeup", "password = Madeup", "password= Madeup", "--oo PASSWORD Madeup"}) {
    for (const char* line :
         {"enclosing well.csv {} out.gpkg", "enclosing well.csv out.gpkg {}", "largest well.csv {}"})
      said_by("sepcircle " + fmt::format(fmt::runtime(line), slip));
  }
}

TEST_F(Secrets, AreNotSeenInTheNameOfAFile) {
  for (const std::string name : {"<b>&", "R&D", "a=b", "me@home", "50%", "what?", "?", "<a> <b>"}) {
    write(name + ".csv", read("fence.csv"));
    succeeds(fmt::format("sepcircle centered well.csv '{}.csv' out.gpkg --contacts --overwrite", name));
    EXPECT_THAT(rows("out.gpkg", "layer", "contacts"), testing::Contains(name));
    fails(fmt::format("sepcircle enclosing '{}.csv' no.csv --inside-layer none", name),
          name + ".csv has no layer");
  }
}

}  // namespace
}  // namespace sepcircle::test
