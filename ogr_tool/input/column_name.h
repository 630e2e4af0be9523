/// What the words of a column's name say that it holds.
#pragma once

#include <string>

namespace sepcircle::tool {

struct ColumnName {
  enum class Role : unsigned char { none, geometry, x, y };

  Role role = Role::none;
  bool is_in_degrees = false;
  bool is_whole_word = true;  ///< As "lat" is in "siteLat", and is not in "INTPTLAT" or "plate".
  std::string rest{};         ///< Its other words, less units.
};

ColumnName read_column_name(const std::string& name);

}  // namespace sepcircle::tool
