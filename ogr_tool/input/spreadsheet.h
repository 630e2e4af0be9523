/// A table as spreadsheets save it, which GDAL's own drivers would reject or misread.
#pragma once

#include "input/field_geometry.h"
#include "input/header.h"

namespace sepcircle::tool {

struct Spreadsheet {
  /// Where an axis takes its sign from, if not from its numbers.
  struct Hemisphere {
    std::optional<std::size_t> letters{};  ///< A column of N and S, or of E and W.
    bool counts_backwards = false;         ///< The header says west or south.
  };

  Spreadsheet(Cells names, GeometryColumns geometry, char delimiter);

  [[nodiscard]] Fit fit_of(const Cells& cells) const;
  /// Passes over a blank row and a first one of dashes, and takes note of a row of units. Throws
  /// std::runtime_error if it has more values than the header.
  void add_row(Cells cells, std::size_t number);
  /// Settles what only all the rows can show. Throws std::runtime_error if they leave the positions
  /// ambiguous.
  void finish();

  [[nodiscard]] CellGeometry geometry_of(const Cells& row, std::string& fault) const;
  /// Returns the text of a coordinate, before any hemisphere is applied.
  [[nodiscard]] std::string_view coordinate_text(const Cells& row, Axis axis) const;
  [[nodiscard]] std::optional<double> coordinate(const Cells& row, Axis axis) const;
  [[nodiscard]] std::size_t column_of(Axis axis) const { return axis == Axis::x ? columns.x : columns.y; }
  /// Returns a column's name and its unit.
  [[nodiscard]] std::string title_of(std::size_t column) const {
    return header[column] + ' ' + units[column];
  }

  Cells header;
  Cells units;
  std::vector<Cells> rows;  ///< They are in UTF-8, and as wide as the header.
  GeometryColumns columns;
  NumberStyle style;
  bool is_y_first = false;  ///< It applies to a column that has both coordinates.
  std::array<Hemisphere, 2> hemispheres{};

 private:
  void settle_columns();
  void settle_pairs();
};

/// Finds the delimiter and the header. Throws std::runtime_error where the text is ambiguous or has no
/// geometry.
Spreadsheet parse_spreadsheet(std::string_view text, const job::Request& request);

inline constexpr const char* no_header =
    "no header names a geometry: it needs a column WKT, or columns x and y, or lon and lat; or name them "
    "with --x-field and --y-field, or --geometry-field";

}  // namespace sepcircle::tool
