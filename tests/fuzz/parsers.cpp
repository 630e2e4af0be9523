#include <algorithm>
#include <cmath>

#include "fuzz/targets.h"
#include "input/formats/formats.h"
#include "job/request/command.h"
#include "shapes/wkb.h"

namespace sepcircle::test {

std::string fuzz_parsers(std::span<const std::uint8_t> bytes) {
  static const bool is_registered = (GDALAllRegister(), true);
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  const std::string text{bytes.begin(), bytes.end()};
  job::with_keys(text);
  try {
    job::Request request{job::commands()[bytes.size() % job::commands().size()]};
    const std::vector<job::Option> options = request.command->all_options();
    request.set(options[bytes.size() / job::commands().size() % options.size()], text);
    job::validate(request);
  } catch (const job::UsageError&) {  // NOLINT(bugprone-empty-catch)
  }
  try {
    shape_from_wkb(text);
  } catch (const std::logic_error&) {  // NOLINT(bugprone-empty-catch)
  }
  for (const tool::Ordinate ordinate : {tool::Ordinate::x, tool::Ordinate::y}) {
    if (!(std::abs(tool::parse_angle(text, ordinate).value_or(0)) < 1001))
      return "an angle has more than three digits";
  }
  tool::Copies files;
  const job::Request request{.encoding = bytes.size() % 2 == 0 ? "CP1250" : ""};
  const std::string table = files.write("fuzzed.csv", "x,y\n1,2\n");
  tool::Dataset host{table, "", request};
  try {
    tool::mend_kml(files.write("fuzzed.kml", text), host);
    tool::mend_gml(files.write("fuzzed.gml", text), "a", host);
  } catch (const std::runtime_error&) {  // NOLINT(bugprone-empty-catch)
  }
  try {
    const tool::Dataset dataset{files.write("fuzzed.csv", text), "", request};
    tool::TableLayer& layer = *dataset.tables.front();
    GIntBig rows = 0;
    while (OGRFeatureUniquePtr{layer.GetNextFeature()}) ++rows;
    return is_registered && layer.GetFeatureCount(TRUE) == rows ? "" : "a row is lost";
  } catch (const std::runtime_error&) {
    return {};
  }
}

}  // namespace sepcircle::test
