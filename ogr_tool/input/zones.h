/// Tables whose rows each name their own zone or CRS. A layer has one CRS, so those must agree.
#pragma once

#include "input/spreadsheet.h"

namespace sepcircle::tool {

/// Returns each row's zone, as in "zone 32 north", or none at all.
std::vector<std::string> zones_of(const Spreadsheet& sheet);

/// Returns the zone of a geometry that states its EPSG code. It is empty for the code 0.
std::string zone_of_srid(int srid);

class OneZone {
 public:
  /// Throws std::runtime_error if the zone is not that of the rows before. An empty one is no zone.
  void check(const std::string& zone, std::string_view layer);

 private:
  std::string first_;
};

}  // namespace sepcircle::tool
