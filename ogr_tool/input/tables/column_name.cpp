#include "input/tables/column_name.h"

#include <cpl_string.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <vector>

namespace sepcircle::tool {
namespace {

using Words = std::vector<std::string>;
using Role = ColumnName::Role;
using Order = ColumnName::Order;

constexpr std::string_view longitudes = " longitude longitud long lon lng längengrad laengengrad ";
constexpr std::string_view latitudes = " latitude latitud lat breitengrad ";
constexpr std::string_view eastings = " x easting eastings east rechtswert ostwert ";
constexpr std::string_view northings = " y northing northings north hochwert nordwert ";
constexpr std::string_view geometries = " wkt ewkt wkb ewkb geojson json geometry geom shape ";
constexpr std::string_view positions =
    " coordinates coordinate coords coord location geolocation position point gps ";
constexpr std::string_view latitudes_first = " latlon latlong latlng geopoint geopoint2d ";
constexpr std::string_view longitudes_first = " lonlat longlat lnglat ";
constexpr std::string_view degrees = " deg degree degrees decimal dec dd dms ";
constexpr std::string_view lengths = " m metre metres meter meters km ft feet ";
constexpr std::string_view radians = " rad radian radians ";
constexpr std::string_view backwards = " w west oeste ouest s south sud sur sul ";
constexpr std::string_view forwards = " e east n north ";
constexpr std::string_view hemispheres = " ns ew sn we hemisphere hemi hem ";
constexpr std::string_view references = " latref lonref latdir londir gpslatituderef gpslongituderef ";
constexpr std::string_view zones = " zone zona fuseau huso fuso ";
constexpr std::string_view grids = " utm mga gk ";
constexpr std::string_view systems = " epsg srid crs srs wkid utmzone ";

/// Returns the words of a name in lower case. They are parted at marks, digits and the humps of camel case.
Words words_of(const std::string& name) {
  constexpr std::size_t longest = 200;
  if (name.size() > longest) return {};
  const std::string text =
      CPLString{name}.replaceAll("°", " ").replaceAll("º", " ").replaceAll("\xC2\xA0", " ");
  const auto at = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : ' '; };
  const auto is_small = [](int letter) { return std::islower(letter) != 0 || letter >= 0x80; };
  Words words{""};
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_letter = std::isalnum(at(i)) != 0 || at(i) >= 0x80;
    const bool is_hump = std::isupper(at(i)) != 0 && (is_small(at(i - 1)) || is_small(at(i + 1)));
    if (!is_letter || is_hump || (std::isdigit(at(i)) != 0) != (std::isdigit(at(i - 1)) != 0))
      words.emplace_back();
    if (is_letter) words.back() += static_cast<char>(std::tolower(at(i)));
  }
  std::erase(words, "");
  return words;
}

Words::const_iterator find_any(const Words& words, std::string_view list) {
  return std::ranges::find_if(words, [&](const std::string& word) { return is_among(word, list); });
}

bool has_any(const Words& words, std::string_view list) { return find_any(words, list) != words.end(); }

bool take_any(Words& words, std::string_view list) {
  return std::erase_if(words, [&](const std::string& word) { return is_among(word, list); }) > 0;
}

std::string glued(const Words& words) { return std::accumulate(words.begin(), words.end(), std::string{}); }

std::optional<ColumnName> read_both(const Words& words) {
  const auto both = [](bool is_in_degrees, bool is_x_first) {
    return ColumnName{.role = Role::both,
                      .is_in_degrees = is_in_degrees,
                      .order = is_x_first ? Order::x_first : Order::y_first};
  };
  if (has_any(words, longitudes) && has_any(words, latitudes))
    return both(true, find_any(words, longitudes) < find_any(words, latitudes));
  if (has_any(words, eastings) && has_any(words, northings))
    return both(false, find_any(words, eastings) < find_any(words, northings));
  if (glued(words) == "xy") return both(false, true);
  if (has_any(words, longitudes_first)) return both(true, true);
  if (has_any(words, latitudes_first) || is_among(glued(words), latitudes_first)) return both(true, false);
  return std::nullopt;
}

/// Reads a name that runs its words together.
ColumnName read_glued(std::string name) {
  for (const auto& [word, role] : std::to_array<std::pair<std::string_view, Role>>({{"longitude", Role::x},
                                                                                    {"latitude", Role::y},
                                                                                    {"long", Role::x},
                                                                                    {"lon", Role::x},
                                                                                    {"lng", Role::x},
                                                                                    {"lat", Role::y}})) {
    if (const std::size_t at = name.find(word); at != std::string::npos)
      return {role, true, false, name.erase(at, word.size())};
  }
  for (const std::string_view rest :
       {"utm", "coord", "coordinate", "pos", "gps", "point", "centroid", "center"}) {
    if (name.size() != rest.size() + 1 || name.find(rest) == std::string::npos) continue;
    const char letter = name.starts_with(rest) ? name.back() : name.front();
    if (letter == 'x' || letter == 'y')
      return {letter == 'x' ? Role::x : Role::y, false, false, std::string{rest}};
  }
  return {};
}

}  // namespace

bool is_among(const std::string& word, std::string_view list) {
  return list.find(' ' + word + ' ') != std::string_view::npos;
}

ColumnName read_column_name(const std::string& name) {
  Words words = words_of(name);
  if (has_any(words, radians)) return {};
  // "N/S" says only that there are two hemispheres.
  const bool has_both_sides = has_any(words, backwards) && take_any(words, forwards);
  const bool is_backwards = take_any(words, backwards) && !has_both_sides;
  if (std::optional<ColumnName> both = read_both(words)) return is_backwards ? ColumnName{} : *both;
  const bool is_longitude = take_any(words, longitudes);
  const bool is_latitude = take_any(words, latitudes);
  const bool is_x = take_any(words, eastings);
  const bool is_y = take_any(words, northings);
  const bool is_geometry = take_any(words, geometries);
  const bool is_angle = take_any(words, degrees);
  take_any(words, lengths);
  take_any(words, forwards);
  if (is_longitude || is_latitude)
    return {is_longitude ? Role::x : Role::y, true, true, glued(words), is_backwards};
  if (is_backwards && !is_angle) return {};
  if (is_x || is_y) return {is_x ? Role::x : Role::y, is_backwards, true, glued(words), is_backwards};
  if (is_geometry) return {Role::geometry};
  ColumnName found = read_glued(glued(words));
  found.counts_backwards = is_backwards;
  if (found.role == Role::none && has_any(words, positions)) found.role = Role::both;
  return found;
}

bool is_unit(const std::string& text) {
  Words words = words_of(text);
  bool has_unit = words.empty() && text.find("°") != std::string::npos;
  for (const std::string_view list : {degrees, lengths, radians, backwards, forwards})
    has_unit = take_any(words, list) || has_unit;
  return has_unit && words.empty();
}

bool names_hemispheres(const std::string& name) {
  const Words words = words_of(name);
  return has_any(words, hemispheres) || (has_any(words, backwards) && has_any(words, forwards)) ||
         has_any(words, longitudes) || has_any(words, latitudes) || is_among(glued(words), references);
}

Zoning zoning_of(const std::string& name) {
  const Words words = words_of(name);
  if (has_any(words, systems) || (has_any(words, zones) && has_any(words, grids))) return Zoning::certain;
  return has_any(words, zones) || is_among(glued(words), grids) ? Zoning::possible : Zoning::none;
}

}  // namespace sepcircle::tool
