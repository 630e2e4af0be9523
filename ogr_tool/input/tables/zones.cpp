#include "input/tables/spreadsheet.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <set>

#include "input/tables/column_name.h"
#include "text/ascii.h"

namespace sepcircle::tool {
namespace {

struct Zone {
  int number = 0;
  char letter = '\0';
};

/// Reads a zone such as 32, 32N, "32 U" or "UTM 32 North".
std::optional<Zone> parse_zone(std::string_view text) {
  for (const char* word : {"UTM", "MGA", "zone", "Z", ""}) {
    text = trimmed(text);
    if (STARTS_WITH_CI(std::string{text}.c_str(), word)) text.remove_prefix(std::strlen(word));
  }
  Zone zone;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), zone.number).ptr;
  const std::string rest =
      upper_case(std::string{trimmed(text.substr(static_cast<std::size_t>(end - text.data())))});
  const bool has_letter =
      rest == "NORTH" || rest == "SOUTH" || (rest.size() == 1 && rest >= "C" && rest <= "X");
  if (zone.number < 1 || zone.number > 60 || (!has_letter && !rest.empty())) return std::nullopt;
  if (has_letter) zone.letter = rest.front();
  return zone;
}

/// What all the rows show of a column that may give their zones.
struct ZoneSurvey {
  ZoneSurvey(const Spreadsheet& sheet, std::size_t column) {
    sheet.each_row([&](const Cells& row) {
      const std::optional<Zone> zone = parse_zone(row[column]);
      if (zone && zone->letter != '\0') letters.insert(zone->letter);
      has_value = has_value || !is_missing(row[column]);
      are_all_zones = are_all_zones && (zone || is_missing(row[column]));
      has_low_number = has_low_number || (zone && zone->number < 10);
      const std::optional<double> x = sheet.coordinate(row, Ordinate::x);
      const std::optional<double> y = sheet.coordinate(row, Ordinate::y);
      if (x && y) box.Merge(*x, *y);
    });
  }

  /// UTM's false easting is 500 km, and a zone reaches 334 km to each side. Northings run to 10,000 km. Plots
  /// are numbered from 1 and lie within 50 km, while the zones below 10 are mostly ocean.
  [[nodiscard]] bool looks_like_utm() const {
    const bool numbers_plots =
        letters.empty() && has_low_number && std::max(box.MaxX - box.MinX, box.MaxY - box.MinY) < 5e4;
    return are_all_zones && box.MinX > 1e5 && box.MaxX < 9e5 && box.MinY >= 0 && box.MaxY <= 1e7 &&
           !numbers_plots;
  }

  std::set<char> letters;
  bool has_value = false;
  bool are_all_zones = true;
  bool has_low_number = false;
  OGREnvelope box;
};

/// Letters from C to M are bands in the south, and the others bands in the north; but S may stand for the
/// south.
std::string name_of(const Zone& zone, bool has_bands) {
  if (zone.letter == '\0') return fmt::format("zone {}", zone.number);
  const bool is_south = zone.letter < 'N' || (zone.letter == 'S' && !has_bands);
  return fmt::format("zone {} {}", zone.number, is_south ? "south" : "north");
}

}  // namespace

std::function<std::string(const Cells&)> zone_reader(const Spreadsheet& sheet) {
  for (const Zoning zoning : {Zoning::certain, Zoning::possible}) {
    if (sheet.columns.is_in_degrees || (zoning == Zoning::possible && sheet.columns.geometry)) break;
    for (std::size_t column = 0; column < sheet.header.size(); ++column) {
      if (zoning_of(sheet.header[column]) != zoning || column == sheet.columns.geometry) continue;
      const ZoneSurvey survey{sheet, column};
      if (!survey.has_value || (zoning == Zoning::possible && !survey.looks_like_utm())) continue;
      return [survey, column, name = sheet.header[column]](const Cells& row) -> std::string {
        if (is_missing(row[column])) return {};
        if (!survey.are_all_zones) return fmt::format("{} {:.40}", name, trimmed(row[column]));
        const std::set<char>& letters = survey.letters;
        return name_of(parse_zone(row[column]).value_or(Zone{}),
                       letters.size() > letters.count('N') + letters.count('S'));
      };
    }
  }
  return {};
}

}  // namespace sepcircle::tool
