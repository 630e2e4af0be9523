#include "input/zones.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <set>

#include "input/column_name.h"
#include "job/ascii.h"
#include "work/errors.h"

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
      job::upper_case(std::string{trimmed(text.substr(static_cast<std::size_t>(end - text.data())))});
  const bool has_letter =
      rest == "NORTH" || rest == "SOUTH" || (rest.size() == 1 && rest >= "C" && rest <= "X");
  if (zone.number < 1 || zone.number > 60 || (!has_letter && !rest.empty())) return std::nullopt;
  if (has_letter) zone.letter = rest.front();
  return zone;
}

/// UTM's false easting is 500 km, and a zone reaches 334 km to each side. Northings run to 10,000 km.
bool may_be_utm(const Spreadsheet& sheet) {
  return std::ranges::all_of(sheet.rows, [&](const Cells& row) {
    return std::abs(sheet.coordinate(row, Axis::x).value_or(5e5) - 5e5) < 4e5 &&
           std::abs(sheet.coordinate(row, Axis::y).value_or(5e6) - 5e6) <= 5e6;
  });
}

/// Plots and districts are numbered from 1, and lie together. Rows in different UTM zones would have nearly
/// the same coordinates only by chance, and the zones below 10 are mostly ocean.
bool numbers_plots(const Spreadsheet& sheet, std::size_t column) {
  constexpr double widest_site = 5e4;
  OGREnvelope box;
  bool has_low_number = false;
  for (const Cells& row : sheet.rows) {
    const std::optional<double> x = sheet.coordinate(row, Axis::x);
    const std::optional<double> y = sheet.coordinate(row, Axis::y);
    if (x && y) box.Merge(*x, *y);
    has_low_number = has_low_number || parse_zone(row[column]).value_or(Zone{60}).number < 10;
  }
  return has_low_number && std::max(box.MaxX - box.MinX, box.MaxY - box.MinY) < widest_site;
}

/// Letters from C to M are bands in the south, and the others bands in the north; but S may stand for the
/// south.
std::string name_of(const Zone& zone, bool has_bands) {
  if (zone.letter == '\0') return fmt::format("zone {}", zone.number);
  const bool is_south = zone.letter < 'N' || (zone.letter == 'S' && !has_bands);
  return fmt::format("zone {} {}", zone.number, is_south ? "south" : "north");
}

}  // namespace

std::vector<std::string> zones_of(const Spreadsheet& sheet) {
  if (sheet.columns.is_in_degrees) return {};
  std::vector<std::string> found;
  for (std::size_t column = 0; column < sheet.header.size(); ++column) {
    const Zoning zoning = zoning_of(sheet.header[column]);
    if (zoning == Zoning::none || column == sheet.columns.geometry) continue;
    if (zoning == Zoning::possible && (sheet.columns.geometry || !may_be_utm(sheet))) continue;
    std::set<char> letters;
    bool are_all_zones = true;
    for (const Cells& row : sheet.rows) {
      const std::optional<Zone> zone = parse_zone(row[column]);
      if (zone && zone->letter != '\0') letters.insert(zone->letter);
      are_all_zones = are_all_zones && (zone || is_missing(row[column]));
    }
    if (zoning == Zoning::possible && !are_all_zones) continue;
    if (zoning == Zoning::possible && letters.empty() && numbers_plots(sheet, column)) continue;
    const bool has_bands = letters.size() > letters.count('N') + letters.count('S');
    std::vector<std::string> zones;
    for (const Cells& row : sheet.rows) {
      std::string& name = zones.emplace_back();
      if (is_missing(row[column])) continue;
      name = are_all_zones ? name_of(parse_zone(row[column]).value_or(Zone{}), has_bands)
                           : fmt::format("{} {:.40}", sheet.header[column], trimmed(row[column]));
    }
    if (std::ranges::any_of(zones, [](const std::string& zone) { return !zone.empty(); }) &&
        (found.empty() || zoning == Zoning::certain))
      found = std::move(zones);
    if (zoning == Zoning::certain && !found.empty()) break;
  }
  return found;
}

std::string zone_of_srid(int srid) { return srid == 0 ? "" : fmt::format("EPSG:{}", srid); }

void OneZone::check(const std::string& zone, std::string_view layer) {
  if (first_.empty()) first_ = zone;
  if (zone.empty() || zone == first_) return;
  throw error_of(
      "{} has rows in {} and in {}, but a layer has one CRS: reproject them to one, keep to "
      "one zone with --inside-where or --obstacle-where, or rename the column if it gives no CRS",
      layer, first_, zone);
}

}  // namespace sepcircle::tool
