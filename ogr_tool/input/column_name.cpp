#include "input/column_name.h"

#include <cpl_string.h>

#include <algorithm>
#include <array>
#include <vector>

namespace sepcircle::tool {
namespace {

using Words = std::vector<std::string>;
using Role = ColumnName::Role;

/// In lower case, parted at marks, digits and the humps of camel case.
Words words_of(const std::string& name) {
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

bool take_any(Words& words, std::initializer_list<std::string_view> wanted) {
  return std::erase_if(words, [&](const std::string& word) { return std::ranges::count(wanted, word) > 0; }) >
         0;
}

/// For a name that runs its words together.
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

ColumnName read_column_name(const std::string& name) {
  constexpr std::size_t longest = 200;
  Words words = name.size() <= longest ? words_of(name) : Words{};
  // These are not degrees east and north, so they must not be read as such.
  if (take_any(words, {"rad", "radian", "radians", "w", "west", "s", "south"})) return {};
  const bool is_longitude =
      take_any(words, {"longitude", "longitud", "long", "lon", "lng", "längengrad", "laengengrad"});
  const bool is_latitude = take_any(words, {"latitude", "latitud", "lat", "breitengrad"});
  const bool is_x = take_any(words, {"x", "easting", "eastings", "east", "rechtswert", "ostwert"});
  const bool is_y = take_any(words, {"y", "northing", "northings", "north", "hochwert", "nordwert"});
  const bool is_geometry = take_any(words, {"wkt", "geometry", "geom", "shape"});
  take_any(words, {"deg", "degree", "degrees", "decimal", "dec", "dd", "dms", "e", "n", "m", "metres",
                   "meters", "ft", "feet"});
  std::string rest;
  for (const std::string& word : words) rest += word;
  if (is_longitude || is_latitude)
    return {is_longitude == is_latitude ? Role::none : is_longitude ? Role::x : Role::y, true, true, rest};
  if (is_x || is_y) return {is_x == is_y ? Role::none : is_x ? Role::x : Role::y, false, true, rest};
  return is_geometry ? ColumnName{Role::geometry} : read_glued(rest);
}

}  // namespace sepcircle::tool
