/// A table as spreadsheets save it, which GDAL's own drivers would reject or misread. Its rows are not kept,
/// but read again whenever they are needed.
#pragma once

#include <functional>
#include <map>

#include "input/tables/field_geometry.h"
#include "input/tables/header.h"

namespace sepcircle::tool {

/// Sets the next row, or returns false at the end.
using RowCursor = std::function<bool(Cells&)>;

struct Spreadsheet {
  /// Where an axis takes its sign from, if not from its numbers.
  struct Hemisphere {
    std::optional<std::size_t> letters{};  ///< A column of N and S, or of E and W.
    bool counts_backwards = false;         ///< The header says west or south.
  };

  /// `all_rows` gives them from the very first, in UTF-8. Throws std::runtime_error if they leave the
  /// positions ambiguous.
  Spreadsheet(std::function<RowCursor()> all_rows, const Header& found, char delimiter);

  /// Gives the rows that are features, as wide as the header. Throws std::runtime_error at one that is wider.
  [[nodiscard]] RowCursor rows() const;
  bool any_row(const std::function<bool(const Cells&)>& test) const;  // NOLINT(modernize-use-nodiscard)
  void each_row(const std::function<void(const Cells&)>& visit) const {
    any_row([&](const Cells& row) { return (visit(row), false); });
  }

  [[nodiscard]] CellGeometry geometry_of(const Cells& row, std::string& fault) const;
  /// Returns the text of a coordinate, before any hemisphere is applied.
  [[nodiscard]] std::string_view coordinate_text(const Cells& row, Ordinate ordinate) const;
  [[nodiscard]] std::optional<double> coordinate(const Cells& row, Ordinate ordinate) const;
  [[nodiscard]] std::size_t column_of(Ordinate ordinate) const {
    return ordinate == Ordinate::x ? columns.x : columns.y;
  }
  /// Returns a column's name and its unit.
  [[nodiscard]] std::string title_of(std::size_t column) const {
    return header[column] + ' ' + units[column];
  }

  Cells header;
  Cells units;
  GeometryColumns columns;
  NumberStyle style;
  bool is_y_first = false;  ///< Whether y comes first in a column that has both coordinates.
  std::array<Hemisphere, 2> hemispheres{};

 private:
  void settle_columns();
  void settle_pairs();
  void settle_numbers();

  std::function<RowCursor()> all_rows_;
  std::size_t header_row_;
  std::size_t preamble_ = 0;  // The number of rows below the header that hold units or dashes.
};

/// Finds the delimiter and the header. Throws std::runtime_error where the text is ambiguous or has no
/// geometry.
Spreadsheet read_delimited_text(const std::string& path, const job::Request& request);

struct NamedSheet {
  std::string name;
  std::optional<Spreadsheet> sheet{};
  std::string fault{};  ///< If there is no table, this tells whoever chooses the sheet why.
};

/// Returns the sheets of an .xlsx, .xls or .ods file that have a geometry. Throws std::runtime_error if none
/// has.
std::vector<NamedSheet> read_workbook(const std::string& path, const job::Request& request);

class NoHeader : public std::runtime_error {
 public:
  NoHeader()
      : std::runtime_error{
            "no header names a geometry: it needs a column WKT, or columns x and y, or lon and lat; or name "
            "them with --x-field and --y-field, or --geometry-field"} {}
};

/// Sets the sheet's `hemispheres`. Throws std::runtime_error if its signs and letters are at odds.
void find_hemispheres(Spreadsheet& sheet);
/// Gives the point its signs, or sets `fault`.
void apply_hemispheres(const Spreadsheet& sheet, const Cells& row, OGRPoint& point, std::string& fault);

/// Returns the rows of totals and averages by their numbers from 1, each with whether that is sure. A sure
/// one has both the label and the coordinates. Any other has the label, and lies far from the other rows.
std::map<GIntBig, bool> find_totals(const Spreadsheet& sheet);

/// Returns what gives a row's zone, as in "zone 32 north". It is unset if the rows name none.
std::function<std::string(const Cells&)> zone_reader(const Spreadsheet& sheet);

}  // namespace sepcircle::tool
