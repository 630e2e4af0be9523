// Tables as people and data portals write them.
#include "input/coordinates.h"
#include "support/programs.h"

namespace sepcircle::test {
namespace {

using tool::Axis;

TEST(Angles, AreReadInTheirUsualSpellings) {
  for (const char* text : {"10°30'36\"E", "10° 30′ 36″ E", "E 10°30'36''", "E10 30 36", "10 30 36",
                           "10:30:36", "10-30-36E", "10d30m36s", "10d30m36sE", "10 deg 30' 36\" E",
                           "10º30’36”e", "10°30.6'", "10°30,6' E", "10.51°", "10.51 E", "+010°30'36.00\""}) {
    EXPECT_DOUBLE_EQ(tool::parse_angle(text, Axis::x).value_or(0), 10.51) << text;
  }
  for (const char* text : {"0°30'S", "-0°30'00\"", "−0 30", "S 0.5", "0d30m0sS", "0d30m00S", "0°30'00\"s"})
    EXPECT_DOUBLE_EQ(tool::parse_angle(text, Axis::y).value_or(0), -0.5) << text;
  for (const char* text : {"10°30'N", "10°60'", "10°30'61\"", "10.5°30'", "10°30.5'10\"", "-10°W", "E10W",
                           "10'", "10°30\"", "10°O", "1030", "", "east", "10 m", "10.30.36"}) {
    EXPECT_FALSE(tool::parse_angle(text, Axis::x)) << text;
  }
}

class Tables : public Program {
 protected:
  /// The centres of the rows, and whether they are in degrees.
  [[nodiscard]] std::string places_in(const std::string& name, const std::string& options = "") const {
    succeeds(fmt::format("sepcircle enclosing {} out.gpkg --overwrite --geometry center {}", name, options));
    const GDALDatasetUniquePtr dataset = open("out.gpkg");
    const OGRSpatialReference* crs = dataset->GetLayer(0)->GetSpatialRef();
    std::string text = crs != nullptr && crs->GetAuthorityCode(nullptr) != nullptr && crs->IsGeographic() != 0
                           ? "degrees"
                           : "plane";
    for (const std::string& row : rows("out.gpkg", "center_x center_y")) text += " " + row;
    return text;
  }

  [[nodiscard]] std::string places_of(const std::string& text, const std::string& options = "") const {
    write("table.csv", text);
    return places_in("table.csv", options);
  }
};

TEST_F(Tables, HeadersMayHaveUnitsAffixesAndCamelCase) {
  for (const char* header :
       {"Latitude (deg),Longitude (deg)", "decimalLatitude,decimalLongitude", "LAT_DD,LONG_DD",
        "site.lat,site.lng", "Lat [°N],Lon [°E]", "GPSLatitude,GPSLongitude", "INTPTLAT,INTPTLON",
        "lat1,lon1", "Y (latitude),X (longitude)"}) {
    EXPECT_EQ(
        places_of(fmt::format("Wells by latitude, longitude\n\n{},long_name,plate\n47,8,Mill,3\n", header)),
        "degrees 8|47")
        << header;
  }
  for (const char* header : {"Y (m),X (m)", "Northing [m],Easting [m]", "utmY,utmX", "UTMY,UTMX",
                             "Y-Coordinate,X-Coordinate", "Hochwert,Rechtswert"})
    EXPECT_EQ(places_of(fmt::format("{},max,may\n47,8,1,2\n", header)), "plane 8|47") << header;
  EXPECT_EQ(places_of("geometry_type,Shape (WKT)\nPoint,POINT (8 47)\n"), "plane 8|47");
}

TEST_F(Tables, ColumnsThatCouldBothBeMeantAreNamed) {
  write("trips.csv", "from_lon,from_lat,to_lon,to_lat\n1,2,3,4\n");
  fails("sepcircle enclosing trips.csv out.gpkg",
        "'from_lon' and 'from_lat', or in 'to_lon' and 'to_lat': choose with --x-field");
  EXPECT_EQ(places_in("trips.csv", "--x-field to_lon --y-field TO_LAT"), "degrees 3|4");
  write("twice.csv", "lon,lat,longitude\n1,2,3\n");
  EXPECT_THAT(succeeds("sepcircle enclosing twice.csv twice.gpkg"),
              HasSubstr("'longitude' and 'lon' could both be meant"));
  write("west.csv", "Longitude (W),Latitude (N)\n100,40\n");
  fails("sepcircle enclosing west.csv west.gpkg", "no header names a geometry");
}

TEST_F(Tables, ColumnsMayBeNamedInEachInputThatHasThem) {
  write("odd.csv", "a,b,place\n2,4,POINT (1 1)\n");
  succeeds("ogr2ogr odd.gpkg odd.csv; sepcircle largest odd.csv fence.csv both.gpkg --x-field a --y-field b");
  EXPECT_EQ(number("both.gpkg", "radius"), 3);
  for (const char* name : {"odd.csv", "odd.gpkg"}) {
    EXPECT_EQ(places_in(name, "--x-field a --y-field b"), "plane 2|4");
    EXPECT_EQ(places_in(name, "--geometry-field place"), "plane 1|1");
  }
  fails("sepcircle enclosing well.csv no.gpkg --x-field a --y-field b", "no input has the columns a and b");
  fails("sepcircle enclosing odd.csv no.gpkg --x-field a", "together", 2);
}

TEST_F(Tables, AnglesMayHaveMinutesAndSeconds) {
  EXPECT_EQ(places_of("lon;lat\n8°30'W;47°15'00\"N\n8°30'N;47°15'E\n"), "degrees -8.5|47.25 -|-");
  EXPECT_EQ(places_of("x,y\n8°30'E,47°15'S\n"), "degrees 8.5|-47.25");
  EXPECT_EQ(places_of("x,y\n8 30,47 15\n"), "plane -|-");
}

TEST_F(Tables, WorkbooksFollowTheRulesOfCsv) {
  write("cells.csv",
        "1,2,3\nWells of 2024,,\n,,\ncode,Longitude (deg),Latitude (deg)\n007,8.1,47.3\n,,\n12,8°30'E,47\n");
  write("notes.csv", "a,b\n1,2\n");
  for (const std::string name : {"book.xlsx", "book.ods"}) {
    succeeds(fmt::format("ogr2ogr {0} notes.csv; ogr2ogr -update {0} cells.csv", name));
    EXPECT_EQ(places_in(name), "degrees 8.1|47.3 8.5|47");
    EXPECT_THAT(rows("out.gpkg", "code"), ElementsAre("007", "12"));
    succeeds(fmt::format("ogr2ogr -update {} well.csv -oo GEOM_POSSIBLE_NAMES=none", name));
    fails(fmt::format("sepcircle enclosing {} no.gpkg", name), "has 2 layers (cells, well)", 2);
  }
}

TEST_F(Tables, ALastRowThatLooksLikeATotalIsKeptWithAWarning) {
  const auto warnings = [&](const std::string& last) {
    write("sums.csv", "name,x,y\na,1,2\nb,3,5\nc,4,1\n" + last);
    std::string errors = succeeds("sepcircle enclosing sums.csv out.gpkg --overwrite");
    EXPECT_EQ(rows("out.gpkg", "name").size(), 4);
    return errors;
  };
  for (const char* last : {"Total,,", "Grand total:,0,0", "Summe,1,1", ",8,8", "Source: the county"})
    EXPECT_THAT(warnings(last), HasSubstr("looks like a total")) << last;
  EXPECT_THAT(warnings("Summerfield,8,3"), Not(HasSubstr("warning")));
}

TEST_F(Tables, TextThatNamesNoCodePageIsWindows1252) {
  write("excel.csv",
        "Gr\xF6\xDF"
        "e;X;Y\r\n5 \x80;3,5;2,5\r\n");
  write("excel.geojson",
        "{\"type\": \"Feature\", \"properties\": {\"Gr\xF6\xDF"
        "e\": \"5 \x80\"}, \"geometry\": {\"type\": \"Point\", \"coordinates\": [1, 2]}}");
  for (const std::string name : {"excel.csv", "excel.geojson"}) {
    EXPECT_THAT(succeeds("sepcircle enclosing " + name + " out.gpkg --overwrite"), HasSubstr("--encoding"));
    EXPECT_THAT(rows("out.gpkg", "Größe"), ElementsAre("5 €"));
  }
  write("other.csv", "name,x,y\n\x81,1,2\n");
  fails("sepcircle enclosing other.csv no.gpkg",
        "byte 10 is not valid CP1252: name its code page with --encoding");
}

using Units = Program;

TEST_F(Units, AreConvertedToTheLayers) {
  const auto radius = [&](const std::string& crs, const std::string& margin) {
    succeeds(fmt::format("sepcircle enclosing well.csv out.gpkg --overwrite --inside-crs {} --margin '{}'",
                         crs, margin));
    return number("out.gpkg", "radius");
  };
  EXPECT_EQ(radius("EPSG:32632", "1.5km"), 1500);
  EXPECT_DOUBLE_EQ(radius("EPSG:32632", "30 ft"), 9.144);
  EXPECT_DOUBLE_EQ(radius("EPSG:2263", "1200m"), 3937);
  EXPECT_EQ(radius("EPSG:2263", "7"), 7);
  EXPECT_NEAR(radius("EPSG:4326", "1mi"), 1609.344, 1e-3);
  write("wide.csv", "width,WKT\n50cm,\"POLYGON ((0 0, 12 0, 0 9, 0 0))\"\n");
  succeeds("sepcircle empty wide.csv gap.gpkg --obstacle-crs EPSG:32632 --clearance-field width");
  EXPECT_EQ(number("gap.gpkg", "radius"), 2.5);
  fails("sepcircle enclosing well.csv no.gpkg --margin 1m", "--inside-crs", 2);
  fails("sepcircle enclosing well.csv no.gpkg --margin 1m --inside-crs EPSG:4326 --planar", "--planar", 2);
  fails("sepcircle enclosing well.csv no.gpkg --margin 1parsec", "km", 2);
}

}  // namespace
}  // namespace sepcircle::test
