// Tables as people and data portals write them.
#include "input/tables/coordinates.h"
#include "support/programs.h"

namespace sepcircle::test {
namespace {

using tool::Ordinate;

TEST(Angles, AreReadInTheirUsualSpellings) {
  for (const char* text : {"10°30'36\"E", "10° 30′ 36″ E", "E 10°30'36''", "E10 30 36", "10 30 36",
                           "10:30:36", "10-30-36E", "10d30m36s", "10d30m36sE", "10 deg 30' 36\" E",
                           "10º30’36”e", "10°30.6'", "10°30,6' E", "10.51°", "10.51 E", "+010°30'36.00\""}) {
    EXPECT_DOUBLE_EQ(tool::parse_angle(text, Ordinate::x).value_or(0), 10.51) << text;
  }
  for (const char* text : {"0°30'S", "-0°30'00\"", "−0 30", "S 0.5", "0d30m0sS", "0d30m00S", "0°30'00\"s"})
    EXPECT_DOUBLE_EQ(tool::parse_angle(text, Ordinate::y).value_or(0), -0.5) << text;
  for (const char* text : {"10°30'N", "10°60'", "10°30'61\"", "10.5°30'", "10°30.5'10\"", "-10°W", "E10W",
                           "10'", "10°30\"", "10°O", "1030", "", "east", "10 m", "10.30.36"}) {
    EXPECT_FALSE(tool::parse_angle(text, Ordinate::x)) << text;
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
  for (const auto& [text, cause] :
       {std::pair{"lon,lat,longitude\n1,2,3\n",
                  "'longitude' and 'lat', or in 'lon' and 'lat': choose with --x-field"},
        {"x,y,lon,lat\n1,2,3,4\n", "'lon' and 'lat', or in 'x' and 'y'"},
        {"x,y,X\n1,2,3\n", "rename one"},
        {"wkt,geom\nPOINT (1 2),POINT (3 4)\n", "'wkt', or in 'geom': choose with --geometry-field"}}) {
    write("twice.csv", text);
    fails("sepcircle enclosing twice.csv no.gpkg", cause);
  }
}

TEST_F(Tables, ColumnsThatAgreeOrHoldNoPositionsAreNoRivals) {
  EXPECT_EQ(places_of("X,Y,lon,lat\n8,47,8.0,47.0\n"), "degrees 8|47");
  EXPECT_EQ(places_of("x,y,lon,lat\n8,47,,\n"), "plane 8|47");
  EXPECT_EQ(places_of("lon,lat,long\n8,47,yes\n"), "degrees 8|47");
  EXPECT_EQ(places_of("geometry,geom\nPoint,POINT (8 47)\n"), "plane 8|47");
  EXPECT_EQ(places_of("x,y,WKT\n1,2,POINT (8 47)\n"), "plane 8|47");
}

TEST_F(Tables, AnUnknownSridNeedsACrs) {
  write("odd.csv", "geom\nSRID=999123;POINT (500000 5000000)\n");
  fails("sepcircle enclosing odd.csv no.gpkg", "the SRID 999123");
  for (const char* option : {"--inside-crs EPSG:32632", "--planar"})
    EXPECT_THAT(places_in("odd.csv", option), testing::StartsWith("plane 500000|"));
}

TEST_F(Tables, HemispheresMayStandInAColumnOrInTheHeader) {
  for (const char* text :
       {"LATITUDE,N/S,LONGITUDE,E/W\n34.5,S,58.25,W",
        "GPSLatitudeRef,GPSLongitudeRef,GPSLatitude,GPSLongitude\nSouth,West,34 30,58 15",
        "lat,a,lon,b\n34.5,s,58.25,w", "lat,lon,hemisphere\n34.5,58.25,SW", "lat,ns,lon,ew\n-34.5,S,-58.25,W",
        "Latitude (S),Longitude (W)\n34.5,58.25", "Lat °S,Lon °W\n-34.5,-58.25",
        "West longitude,South latitude\n58.25,34.5", "Lat (N/S),Lon (E/W)\n-34.5,-58.25",
        "lat,lon\ndegrees_south,degrees_west\n34.5,58.25"})
    EXPECT_EQ(places_of(text), "degrees -58.25|-34.5") << text;
  EXPECT_EQ(places_of("lat,NS,lon,EW\n1,N,2,W\n1,S,2,E\n1,,2,E\n"), "degrees -2|1 2|-1 -|-");
  EXPECT_EQ(places_of("lat,lon,size\n1,2,S\n"), "degrees 2|1");
  EXPECT_EQ(places_of("lat,lon,plate\n1,2,S\n"), "degrees 2|1");
  EXPECT_EQ(places_of("lat,lon,ref\n1,2,W\n"), "degrees 2|1");
  EXPECT_EQ(places_of("LATREF,lat,lon\nS,1,2\n"), "degrees 2|-1");
  EXPECT_EQ(places_of("lat,N/S,lon,E/O\n1,S,2,O\n1,Sur,2,Oeste\n"), "degrees -|- -2|-1");
  for (const char* row : {"35,-100,S,E", "35,-100,S,W", "35N,100W,S,W"}) {
    write("survey.csv", fmt::format("lat,lon,NS,EW\n{}\n", row));
    fails("sepcircle enclosing survey.csv no.gpkg", "but the hemisphere");
  }
  write("west.csv", "Longitude (W),Latitude\n100,40\n-100,40\n");
  fails("sepcircle enclosing west.csv no.gpkg", "has both signs");
}

TEST_F(Tables, AStrayQuotationMarkSwallowsNoRow) {
  EXPECT_EQ(places_of("note\tx\ty\n\"Old road\t1\t2\ncreek\t3\t4\n6\" pipe\t5\t6\n\"A\" and "
                      "\"B\"\t7\t8\n\"open\t9\t10\n"),
            "plane 1|2 3|4 5|6 7|8 9|10");
  EXPECT_THAT(rows("out.gpkg", "note"),
              ElementsAre("\"Old road", "creek", "6\" pipe", "\"A\" and \"B\"", "\"open"));
  EXPECT_EQ(places_of("a\tb\tx\ty\n\"Old\t6\"\t1\t2\n"), "plane 1|2");
  EXPECT_EQ(places_of("note\tsiteX\tsiteY\n\"Old\t1\t2\n"), "plane 1|2");
  EXPECT_EQ(places_of("x,note,y\n1,\"a,b\nc,d\",2\n"), "plane 1|2");
  EXPECT_EQ(places_of("note,x,y,more\n\"a,1,2\nb\",3,4,,\n"), "plane 1|2 3|4");
  write("doubt.csv", "note,x,y\n\"a,1,2\nb,3,4\njunk\nc\",5,6\n");
  fails("sepcircle enclosing doubt.csv no.gpkg", "row 2 takes in 4 lines");
}

TEST_F(Tables, RowsInSeveralZonesAreRefused) {
  for (const char* text :
       {"Zone,x,y\n32N,735657,4987300\n33N,264342,4987300\n", "UTM zone,x,y\n32,7,4\n33,2,4\n",
        "Zone,x,y\n32N,735657,1000\n32S,735657,9999000\n", "epsg,x,y\n32632,7,4\n32633,2,4\n",
        "zone,x,y\n32,735657,4987300\n33,264342,4987300\n", "zone,x,y\n5,735657,6987300\n6,264342,6987300\n",
        "geom\nSRID=32632;POINT (1 2)\nSRID=32633;POINT (1 2)\n"}) {
    write("zones.csv", text);
    fails("sepcircle enclosing zones.csv no.gpkg", "but a layer has one CRS");
  }
  EXPECT_EQ(places_of("Zone,x,y\n32T,735657,4987300\n32U,264342,5987300\n"),
            "plane 735657|4987300 264342|5987300");
  EXPECT_EQ(
      places_of("Zone,x,y\n32N,735657,4987300\n33N,264342,4987300\n", "--inside-where \"Zone = '33N'\""),
      "plane 264342|4987300");
  write("plots.csv", "zone,x,y\n1,735657,4987300\n2,735957,4987400\n");
  EXPECT_EQ(succeeds("sepcircle enclosing plots.csv plots.gpkg"), "2 ok\n");
  write("plan.csv", "zone,x,y\nR1,735657,4987300\nC2,264342,4987300\n");
  EXPECT_EQ(succeeds("sepcircle enclosing plan.csv plan.gpkg"), "2 ok\n");
}

TEST_F(Tables, ACellMayHoldAnySpellingOfAPosition) {
  for (const char* text :
       {"geom\n0101000020E610000000000000000020400000000000804740",
        "wkb_geometry\n\\x0101000020e610000000000000000020400000000000804740",
        "a,the_geom\n1,SRID=4326;POINT(8 47)",
        R"(a;Geo Shape
1;"{""type"": ""Point"", ""coordinates"": [8, 47]}")",
        "a;Geo Point\n1;47, 8", "a,LatLng\n1,\"(47.0,8.0)\"", "a,lon_lat\n1,8 47",
        "a;Coordinates\n1;47°0'N 8°0'E", "time,y,x\nUTC,degrees_north,degrees_east\nnow,47,8"})
    EXPECT_EQ(places_of(text), "degrees 8|47") << text;
  EXPECT_EQ(places_of("a;location\n1;-33.5, 151\n"), "degrees 151|-33.5");
  write("doubt.csv", "a;location\n1;47, 8\n");
  fails("sepcircle enclosing doubt.csv no.gpkg", "which coordinate comes first");
  EXPECT_EQ(places_of("x,y\n[-],[-]\n8,47\n"), "plane 8|47");
  EXPECT_EQ(succeeds("sepcircle enclosing examples/shaft.csv shaft.gpkg --whole"), "1 ok\n");
  EXPECT_EQ(places_of("Geo Shape,siteLon,siteLat\nSRID=4326;POINT (1 2),8,47\n"), "degrees 8|47");
  write("radians.csv", "lat,lon\nrad,rad\n1,1\n");
  fails("sepcircle enclosing radians.csv no.gpkg", "give it in degrees");
  write("cut.csv", "geom\n0101000020E6100000000000000000204000\n");
  fails("sepcircle largest well.csv cut.csv no.gpkg", "has WKB that cannot be read");
  write("part.csv",
        "geom;a\n"
        R"({"type": "MultiPoint", "coordinates": [[1, 2], [3]]};1)");
  fails("sepcircle largest well.csv part.csv no.gpkg", "has GeoJSON that cannot be read");
}

TEST_F(Tables, AMissingPositionIsEmptyAndPaddingIsNothing) {
  write("gaps.csv", "x,y\n1.5,2\nNA,NA\n\\N,null\n#N/A,NaN\n3,NA\n" + std::string(9, '\0'));
  succeeds("sepcircle enclosing gaps.csv out.gpkg");
  EXPECT_THAT(rows("out.gpkg", "status x"),
              ElementsAre("ok|1.5", "empty|-", "empty|-", "empty|-", "invalid|3"));
}

TEST_F(Tables, ExcelsOldFormatIsATableToo) {
  // A BIFF2 record is its kind, its length and its data. A cell's starts with its row, column and format.
  const auto record = [](char kind, const std::string& data) {
    return std::string{kind, 0, static_cast<char>(data.size()), 0} + data;
  };
  const auto place = [](char row, char column) { return std::string{row, 0, column, 0, 0, 0, 0}; };
  const auto bytes = [](double value) {
    return std::string{reinterpret_cast<const char*>(&value), sizeof value};
  };
  write("old.xls", record(9, {2, 0, 0x10, 0}) + record(0x42, "\xE4\x04") +
                       record(0, {0, 0, 2, 0, 0, 0, 2, 0}) + record(4, place(0, 0) + "\3lon") +
                       record(4, place(0, 1) + "\3lat") + record(3, place(1, 0) + bytes(8.1)) +
                       record(3, place(1, 1) + bytes(47.3)) + record(10, ""));
  EXPECT_EQ(places_in("old.xls"), "degrees 8.1|47.3");
  write("text.xls", "lon\tlat\n8.1\t47.3\n");
  EXPECT_EQ(places_in("text.xls"), "degrees 8.1|47.3");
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

TEST_F(Tables, ColumnsDoNotReplaceAGeometry) {
  write("site.csv", "E,N\n0,0\n");
  write("barn.csv", "E,N,WKT\n60,0,\"LINESTRING (10 -5, 10 5)\"\n");
  write("bare.csv", "E,N\n20,0\n");
  succeeds("ogr2ogr barn.shp barn.csv; ogr2ogr bare.geojson bare.csv");
  for (const auto& [name, radius] : {std::pair{"barn.csv", 10}, {"barn.shp", 10}, {"bare.geojson", 20}}) {
    succeeds(
        fmt::format("sepcircle centered site.csv {} out.gpkg --overwrite --x-field E --y-field N "
                    "--inside-crs EPSG:32632 --obstacle-crs EPSG:32632",
                    name));
    EXPECT_EQ(number("out.gpkg", "radius"), radius) << name;
  }
  fails("sepcircle enclosing barn.shp no.gpkg --x-field E --y-field N", "no geometry of its own");
}

TEST_F(Tables, ATotalIsLeftOutOrRefused) {
  const std::string start = "name,x,y\na,11,22\nb,13,25\nc,14,21\n";
  const std::string places = "plane 11|22 13|25 14|21";
  for (const char* last :
       {"Total,,", "Grand total:,38,68", "SUMME,38,68", "Average,12.67,22.67", "Source: the county"})
    EXPECT_EQ(places_of(start + last), places + " -|-") << last;
  EXPECT_EQ(places_of(start + "North total,38,68\nd,1,2\ne,3,4\nSouth total,4,6\nTotal,42,74\nA note"),
            places + " -|- 1|2 3|4 -|- -|- -|-");
  for (const char* last : {"Total,0,0", "Total,300,300", ",38,68", "合計,38,68\nA note"}) {
    write("sums.csv", start + last);
    fails("sepcircle enclosing sums.csv no.gpkg", "feature 4 of sums in sums.csv looks like a row of totals");
    EXPECT_EQ(places_in("sums.csv", "--inside-where 'FID < 4'"), places);
  }
}

TEST_F(Tables, AFeatureIsNotTakenForATotal) {
  EXPECT_EQ(places_of("x,y\n0,0\n1,0\n0,1\n1,1\n"), "plane 0|0 1|0 0|1 1|1");
  EXPECT_EQ(places_of("fuel,x,y\nEsso,11,22\nShell,13,25\nTotal,14,21\n"), "plane 11|22 13|25 14|21");
  EXPECT_EQ(places_of("measure,x,y\nmin,1,2\nmax,1,2\nmean,1,2\n"), "plane 1|2 1|2 1|2");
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
  succeeds("sepcircle empty wide.csv gap.gpkg --obstacle-crs EPSG:32632 --clearance-field width --outlines");
  EXPECT_EQ(number("gap.gpkg", "radius"), 2.5);
  fails("sepcircle enclosing well.csv no.gpkg --margin 1m", "--inside-crs", 2);
  fails("sepcircle enclosing well.csv no.gpkg --margin 1m --inside-crs EPSG:4326 --planar", "--planar", 2);
  fails("sepcircle enclosing well.csv no.gpkg --margin 1parsec", "km", 2);
}

}  // namespace
}  // namespace sepcircle::test
