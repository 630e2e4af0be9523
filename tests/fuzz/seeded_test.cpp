// A short pass over the fuzz targets that needs no libFuzzer.
#include "fuzz/targets.h"
#include "layer_value.h"
#include "shapes/wkb.h"
#include "support/random_problems.h"

namespace sepcircle::test {
namespace {

TEST(Fuzz, EnginesAgreeEndAndSeparate) {
  for (unsigned seed = 0; seed < cases(1500); ++seed) {
    Random random{seed};
    std::vector<std::uint8_t> bytes(static_cast<std::size_t>(random.whole(0, 50)));
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random.whole(0, 255));
    ASSERT_EQ(fuzz_engines(bytes), "") << "seed " << seed;
  }
}

TEST(Fuzz, DamagedLayersAreRefusedOrRead) {
  sql::LayerValue layer{"EPSG:4326", true, {{1, "", 2.5}, {2}}};
  append_wkb(Polygon{{{0, 0}, {4, 0}, {0, 3}}}, layer.features.back().wkb);
  const std::string whole = layer.bytes();
  ASSERT_EQ(sql::LayerValue::from_bytes(whole).features, layer.features);
  for (unsigned seed = 0; seed < cases(5000); ++seed) {
    Random random{seed};
    std::vector<std::uint8_t> bytes{whole.begin() + (seed % 2 == 0 ? 0 : 32), whole.end()};
    const auto somewhere = [&] {
      return static_cast<std::size_t>(random.whole(0, static_cast<int>(bytes.size()) - 1));
    };
    for (int i = random.whole(0, 3); i > 0; --i)
      bytes[somewhere()] = static_cast<std::uint8_t>(random.whole(0, 255));
    if (seed % 5 == 0) bytes.resize(somewhere());
    ASSERT_EQ(fuzz_layers(bytes), "") << "seed " << seed;
  }
}

TEST(Fuzz, ParsersRefuseOrKeepEveryRow) {
  constexpr std::array pieces{
      "x",           "y",  "WKT", "lon", "lat", ",",           ";",          "\"",
      "\n",          "\r", "1",   "1,5", "nan", "POINT (1 2)", "\xFF\xFE",   "\xE9",
      " ",           "°",  "'",   "30",  "E",   "d",           "(deg)",      "Total",
      "km",          "S",  "W",   "NA",  "33N", "SRID=4326;",  "0101000000", "{\"coordinates\":",
      "degrees_west"};
  for (unsigned seed = 0; seed < cases(3000); ++seed) {
    Random random{seed};
    std::string text = std::array{"",
                                  "x,y\n",
                                  "a;WKT\n",
                                  "siteLon,siteLat\n",
                                  "lat,N/S,lon,E/W\n",
                                  "a;location\n",
                                  "UTM zone,x,y\n"}
                           .at(seed % 7);
    for (int i = random.whole(0, 30); i > 0; --i)
      text += pieces.at(static_cast<std::size_t>(random.whole(0, pieces.size() - 1)));
    ASSERT_EQ(fuzz_parsers(std::vector<std::uint8_t>{text.begin(), text.end()}), "") << "seed " << seed;
  }
}

}  // namespace
}  // namespace sepcircle::test
