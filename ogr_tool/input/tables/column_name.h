/// What the words of a column's name say that it holds.
#pragma once

#include <string>

namespace sepcircle::tool {

struct ColumnName {
  enum class Role : unsigned char { none, geometry, x, y, both };
  enum class Order : unsigned char { unknown, x_first, y_first };

  Role role = Role::none;
  bool is_in_degrees = false;
  /// For example, "lat" is a whole word in "siteLat", but not in "INTPTLAT" or "plate".
  bool is_whole_word = true;
  std::string rest{};             ///< The name's other words, without any unit.
  bool counts_backwards = false;  ///< Whether the column's degrees are west or south.
  Order order = Order::unknown;   ///< The order within a column that has both coordinates.
};

ColumnName read_column_name(const std::string& name);

/// Returns whether it has only such words as "degrees_north" or "[m]".
bool is_unit(const std::string& text);

/// Returns whether a name is one such as "N/S" or "GPSLatitudeRef".
bool names_hemispheres(const std::string& name);

enum class Zoning : unsigned char { none, possible, certain };
/// Returns whether a column of this name gives each row's CRS, as "UTM zone" does and "zone" may.
Zoning zoning_of(const std::string& name);

/// The list has a space before and after every word.
bool is_among(const std::string& word, std::string_view list);

}  // namespace sepcircle::tool
