/// Reads CSV as spreadsheets save it, which GDAL's own driver would reject or misread.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sepcircle::tool {

struct Spreadsheet {
  std::vector<std::string> header;
  std::vector<std::vector<std::string>> rows;  ///< In UTF-8, as wide as the header, without blank ones.
  std::optional<std::size_t> wkt;              ///< The geometry's column, or else those of x and y.
  std::size_t x = 0;
  std::size_t y = 0;
  bool is_in_degrees = false;  ///< The columns are named for longitude and latitude.
  bool mixes_marks = false;    ///< Its coordinates have both points and commas.
  char delimiter = ',';
};

/// Finds the encoding, the delimiter and the header: the first row that names a geometry. `encoding` is for
/// text that has no byte-order mark and is not UTF-8. Throws std::runtime_error where the file is ambiguous
/// or has no geometry.
Spreadsheet parse_spreadsheet(std::string_view bytes, const std::string& encoding);

/// A number with a decimal point or comma. Nothing if it is no number, or if the mark may be there to group
/// digits.
std::optional<double> parse_decimal(std::string_view text, const Spreadsheet& sheet);

std::string_view trimmed(std::string_view text);

}  // namespace sepcircle::tool
