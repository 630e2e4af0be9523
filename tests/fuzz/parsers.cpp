#include <algorithm>
#include <cmath>

#include "fuzz/targets.h"
#include "input/files.h"
#include "input/spreadsheet_layer.h"
#include "input/text.h"
#include "input/xml_coordinates.h"
#include "job/command.h"
#include "job/wkb.h"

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
    job::shape_from_wkb(text);
  } catch (const std::logic_error&) {  // NOLINT(bugprone-empty-catch)
  }
  for (const tool::Axis axis : {tool::Axis::x, tool::Axis::y}) {
    if (!(std::abs(tool::parse_angle(text, axis).value_or(0)) < 1001))
      return "an angle has more than three digits";
  }
  const std::string kml = "/vsimem/fuzzed.kml";
  tool::write_bytes(kml, text);
  if (const std::string mended = tool::MendedKml{}.mend(kml); mended != kml) VSIUnlink(mended.c_str());
  try {
    tool::check_xml_coordinates(kml);
  } catch (const std::runtime_error&) {  // NOLINT(bugprone-empty-catch)
  }
  std::optional<tool::Spreadsheet> sheet;
  try {
    sheet = tool::parse_spreadsheet(tool::decoded_file(text, bytes.size() % 2 == 0 ? "CP1250" : ""), {});
  } catch (const std::runtime_error&) {
    return {};
  }
  if (std::ranges::any_of(sheet->rows, [&](const auto& row) { return row.size() != sheet->header.size(); }))
    return "a row is ragged";
  tool::Dataset dataset;
  tool::load_spreadsheet(*sheet, "sheet", "", dataset);
  return is_registered && dataset.gdal->GetLayer(0)->GetFeatureCount() == std::ssize(sheet->rows)
             ? ""
             : "a row is lost";
}

}  // namespace sepcircle::test
