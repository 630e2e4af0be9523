/// A table as spreadsheets save it, which GDAL's own drivers would reject or misread.
#pragma once

#include "input/coordinates.h"
#include "input/header.h"

namespace sepcircle::tool {

struct Spreadsheet {
  Spreadsheet(Cells names, GeometryColumns geometry, char delimiter);

  /// Passes over a blank row. Throws std::runtime_error if it has more values than the header.
  void add_row(Cells cells, std::size_t number);
  /// Settles what only all the rows can show.
  void finish();

  /// Whether the last row is labelled as a sum of the others, has the sums of their coordinates, or is a bare
  /// label.
  [[nodiscard]] bool ends_in_total() const;
  [[nodiscard]] std::optional<double> coordinate(const Cells& row, Axis axis) const;

  Cells header;
  std::vector<Cells> rows;  ///< In UTF-8, as wide as the header.
  GeometryColumns columns;
  NumberStyle style;
};

/// Finds the delimiter and the header. Throws std::runtime_error where the text is ambiguous or has no
/// geometry.
Spreadsheet parse_spreadsheet(std::string_view text, const job::Request& request);

inline constexpr const char* no_header =
    "no header names a geometry: it needs a column WKT, or columns x and y, or lon and lat; or name them "
    "with "
    "--x-field and --y-field, or --geometry-field";

}  // namespace sepcircle::tool
