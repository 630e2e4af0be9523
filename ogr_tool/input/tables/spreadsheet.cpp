#include "input/tables/spreadsheet.h"

#include <algorithm>
#include <cmath>

#include "input/tables/column_name.h"
#include "work/errors.h"

namespace sepcircle::tool {

constexpr std::size_t max_columns = 2000;

Spreadsheet::Spreadsheet(std::function<RowCursor()> all_rows, const Header& found, char delimiter)
    : header{found.names},
      columns{found.columns},
      style{delimiter},
      all_rows_{std::move(all_rows)},
      header_row_{found.row} {
  if (header.size() > max_columns) throw error_of("it has more than {} columns", max_columns);
  for (std::string& name : header) name = std::string{trimmed(name)};
  units.resize(header.size());
  const auto is_dashes = [](const std::string& cell) {
    return cell.find_first_not_of("-[]() ") == std::string::npos;
  };
  any_row([&](const Cells& row) {
    const bool has_units = !columns.geometry && is_unit(row[columns.x]) && is_unit(row[columns.y]);
    if (!has_units && !std::ranges::all_of(row, is_dashes)) return true;
    if (has_units) units = row;
    ++preamble_;
    return false;
  });
  settle_columns();
  if (columns.geometry) settle_pairs();
  if (!columns.geometry) settle_numbers();
}

RowCursor Spreadsheet::rows() const {
  return [this, next = all_rows_(), number = std::size_t{0}, preamble = preamble_](Cells& cells) mutable {
    while (next(cells)) {
      while (!cells.empty() && trimmed(cells.back()).empty()) cells.pop_back();
      if (number++ <= header_row_ || cells.empty()) continue;
      if (cells.size() > header.size())
        throw error_of(
            "row {} has {} values but the header has {}: put quotation marks round values that hold '{}'",
            number, cells.size(), header.size(), style.delimiter);
      cells.resize(header.size());
      if (preamble == 0) return true;
      --preamble;
    }
    return false;
  };
}

bool Spreadsheet::any_row(const std::function<bool(const Cells&)>& test) const {
  Cells row;
  for (const RowCursor next = rows(); next(row);) {
    if (test(row)) return true;
  }
  return false;
}

/// A column that has both coordinates must say which comes first, by its name or by its values.
void Spreadsheet::settle_pairs() {
  const std::size_t column = *columns.geometry;
  const auto has_geometry = [&](const Cells& row) { return looks_like_geometry(row[column]); };
  const auto has_pair = [&](const Cells& row) { return split_pair(row[column]).has_value(); };
  if (any_row(has_geometry) || !any_row(has_pair)) return;
  columns.x = columns.y = column;
  columns.geometry.reset();
  const ColumnName name = read_column_name(header[column]);
  const bool is_stated = name.order != ColumnName::Order::unknown;
  columns.is_in_degrees = name.is_in_degrees || !is_stated;
  is_y_first = name.order == ColumnName::Order::y_first;
  if (is_stated) return;
  const auto fits_the_earth = [&](bool has_y_first) {
    is_y_first = has_y_first;
    return !any_row([&](const Cells& row) {
      return has_pair(row) && (std::abs(coordinate(row, Ordinate::x).value_or(HUGE_VAL)) > 360 ||
                               std::abs(coordinate(row, Ordinate::y).value_or(HUGE_VAL)) > 90);
    });
  };
  style.delimiter = '\0';
  const bool fits_x_first = fits_the_earth(false);
  if (fits_x_first == fits_the_earth(true))
    throw error_of(
        "nothing says which coordinate comes first in '{}': name that column 'lat lon', 'lon lat' or 'x y'",
        header[column]);
  is_y_first = !fits_x_first;
}

/// Where several choices of columns have plain names, only those that hold positions count. Those must agree,
/// except that a whole geometry outranks x and y.
void Spreadsheet::settle_columns() {
  std::vector<GeometryColumns> choices = plain_columns(header);
  if (columns.are_requested || choices.size() < 2) return;
  // A geometry with a name that is not plain has been chosen over the requested x and y.
  if (columns.geometry && std::ranges::count(choices, columns.geometry, &GeometryColumns::geometry) == 0)
    return;
  const auto value = [](const std::string& cell, Ordinate ordinate) {
    return parse_coordinate(cell, ordinate, true, {'\0', false});
  };
  std::erase_if(choices, [&](const GeometryColumns& choice) {
    return !any_row([&](const Cells& row) {
      return choice.geometry ? looks_like_geometry(row[*choice.geometry]) || split_pair(row[*choice.geometry])
                             : value(row[choice.x], Ordinate::x) && value(row[choice.y], Ordinate::y);
    });
  });
  if (choices.empty()) return;
  columns = choices.front();
  for (const GeometryColumns& other : std::span{choices}.subspan(1)) {
    const auto agrees = [&](const Cells& row) {
      if (columns.geometry) return !other.geometry || row[*columns.geometry] == row[*other.geometry];
      return value(row[columns.x], Ordinate::x) == value(row[other.x], Ordinate::x) &&
             value(row[columns.y], Ordinate::y) == value(row[other.y], Ordinate::y);
    };
    if (any_row(std::not_fn(agrees))) refuse_choices(header, columns, other);
  }
}

void Spreadsheet::settle_numbers() {
  if (!units[columns.x].empty() && read_column_name(title_of(columns.x)).role == ColumnName::Role::none &&
      columns.is_in_degrees)
    throw error_of("'{}' is in {}: give it in degrees", header[columns.x], units[columns.x]);
  columns.is_in_degrees = columns.is_in_degrees || units[columns.x].starts_with("degree");
  bool has_comma = false;
  bool has_point = false;
  each_row([&](const Cells& row) {
    const std::array texts{coordinate_text(row, Ordinate::x), coordinate_text(row, Ordinate::y)};
    for (const std::string_view text : texts) {
      has_comma = has_comma || (text.find(',') != std::string_view::npos && !is_missing(text));
      has_point = has_point || (text.find('.') != std::string_view::npos && !is_missing(text));
    }
    columns.is_in_degrees = columns.is_in_degrees || (is_marked_angle(texts[0], Ordinate::x) &&
                                                      is_marked_angle(texts[1], Ordinate::y));
  });
  style.mixes_marks = has_comma && has_point;
  if (columns.is_in_degrees) find_hemispheres(*this);
}

std::string_view Spreadsheet::coordinate_text(const Cells& row, Ordinate ordinate) const {
  const std::string& cell = row[column_of(ordinate)];
  if (columns.x != columns.y) return cell;
  if (const auto pair = split_pair(cell)) return pair->at((ordinate == Ordinate::y) == is_y_first ? 0 : 1);
  return ordinate == Ordinate::x ? cell : std::string_view{};
}

std::optional<double> Spreadsheet::coordinate(const Cells& row, Ordinate ordinate) const {
  return parse_coordinate(coordinate_text(row, ordinate), ordinate, columns.is_in_degrees, style);
}

CellGeometry Spreadsheet::geometry_of(const Cells& row, std::string& fault) const {
  if (columns.geometry) return geometry_from_text(row[*columns.geometry], fault);
  Geometry point =
      point_from({header[columns.x], coordinate_text(row, Ordinate::x)},
                 {header[columns.y], coordinate_text(row, Ordinate::y)}, columns.is_in_degrees, style, fault);
  if (point) apply_hemispheres(*this, row, *point->toPoint(), fault);
  return {fault.empty() ? std::move(point) : nullptr};
}

}  // namespace sepcircle::tool
