#include "input/spreadsheet.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "input/column_name.h"
#include "input/delimited_text.h"
#include "input/hemispheres.h"
#include "work/errors.h"

namespace sepcircle::tool {

constexpr std::size_t max_columns = 2000;

Spreadsheet::Spreadsheet(Cells names, GeometryColumns geometry, char delimiter)
    : header{std::move(names)}, columns{geometry}, style{delimiter} {
  if (header.size() > max_columns) throw error_of("it has more than {} columns", max_columns);
  for (std::string& name : header) name = std::string{trimmed(name)};
  units.resize(header.size());
}

Fit Spreadsheet::fit_of(const Cells& cells) const {
  const bool is_exact = cells.size() == header.size();
  for (std::size_t column = header.size(); column < cells.size(); ++column) {
    if (!trimmed(cells[column]).empty()) return Fit::none;
  }
  const auto has_position = [&](Axis axis) {
    const std::size_t column = columns.geometry.value_or(column_of(axis));
    if (column >= cells.size()) return false;
    const std::string& cell = cells[column];
    if (is_missing(cell)) return is_exact;
    return columns.geometry ? looks_like_geometry(cell) || split_pair(cell)
                            : parse_coordinate(cell, axis, true, {'\0', false}).has_value();
  };
  if (!has_position(Axis::x) || !has_position(Axis::y)) return Fit::none;
  return is_exact ? Fit::exact : Fit::loose;
}

void Spreadsheet::add_row(Cells cells, std::size_t number) {
  while (!cells.empty() && trimmed(cells.back()).empty()) cells.pop_back();
  if (cells.empty()) return;
  if (cells.size() > header.size())
    throw error_of(
        "row {} has {} values but the header has {}: put quotation marks round values that hold '{}'", number,
        cells.size(), header.size(), style.delimiter);
  cells.resize(header.size());
  const auto is_dashes = [](const std::string& cell) {
    return cell.find_first_not_of("-[]() ") == std::string::npos;
  };
  if (rows.empty() && std::ranges::all_of(cells, is_dashes)) return;
  const bool has_units =
      rows.empty() && !columns.geometry && is_unit(cells[columns.x]) && is_unit(cells[columns.y]);
  (has_units ? units : rows.emplace_back()) = std::move(cells);
}

/// A column that has both coordinates must say which comes first, by its name or by its values.
void Spreadsheet::settle_pairs() {
  const std::size_t column = *columns.geometry;
  const auto has_geometry = [&](const Cells& row) { return looks_like_geometry(row[column]); };
  const auto has_pair = [&](const Cells& row) { return split_pair(row[column]).has_value(); };
  if (std::ranges::any_of(rows, has_geometry) || std::ranges::none_of(rows, has_pair)) return;
  columns.x = columns.y = column;
  columns.geometry.reset();
  const ColumnName name = read_column_name(header[column]);
  const bool is_stated = name.order != ColumnName::Order::unknown;
  columns.is_in_degrees = name.is_in_degrees || !is_stated;
  is_y_first = name.order == ColumnName::Order::y_first;
  if (is_stated) return;
  const auto fits_the_earth = [&](bool has_y_first) {
    is_y_first = has_y_first;
    return std::ranges::all_of(rows, [&](const Cells& row) {
      return !has_pair(row) || (std::abs(coordinate(row, Axis::x).value_or(HUGE_VAL)) <= 360 &&
                                std::abs(coordinate(row, Axis::y).value_or(HUGE_VAL)) <= 90);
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

/// Of several choices with plain names, those count that hold positions. They must agree, but that a whole
/// geometry outranks x and y.
void Spreadsheet::settle_columns() {
  std::vector<GeometryColumns> choices = plain_columns(header);
  if (columns.are_requested || choices.size() < 2) return;
  // A geometry with a name that is not plain has been chosen over the requested x and y.
  if (columns.geometry && std::ranges::count(choices, columns.geometry, &GeometryColumns::geometry) == 0)
    return;
  const auto value = [](const std::string& cell, Axis axis) {
    return parse_coordinate(cell, axis, true, {'\0', false});
  };
  std::erase_if(choices, [&](const GeometryColumns& choice) {
    return std::ranges::none_of(rows, [&](const Cells& row) {
      return choice.geometry ? looks_like_geometry(row[*choice.geometry]) || split_pair(row[*choice.geometry])
                             : value(row[choice.x], Axis::x) && value(row[choice.y], Axis::y);
    });
  });
  if (choices.empty()) return;
  columns = choices.front();
  for (const GeometryColumns& other : std::span{choices}.subspan(1)) {
    const auto agrees = [&](const Cells& row) {
      if (columns.geometry) return !other.geometry || row[*columns.geometry] == row[*other.geometry];
      return value(row[columns.x], Axis::x) == value(row[other.x], Axis::x) &&
             value(row[columns.y], Axis::y) == value(row[other.y], Axis::y);
    };
    if (!std::ranges::all_of(rows, agrees)) refuse_choices(header, columns, other);
  }
}

void Spreadsheet::finish() {
  settle_columns();
  if (columns.geometry) settle_pairs();
  if (!columns.geometry) {
    const auto has_mark = [&](char mark) {
      return std::ranges::any_of(rows, [&](const Cells& row) {
        return std::ranges::any_of(std::array{Axis::x, Axis::y}, [&](Axis axis) {
          const std::string_view text = coordinate_text(row, axis);
          return text.find(mark) != std::string_view::npos && !is_missing(text);
        });
      });
    };
    style.mixes_marks = has_mark(',') && has_mark('.');
    const auto has_angles = [&](const Cells& row) {
      return is_marked_angle(coordinate_text(row, Axis::x), Axis::x) &&
             is_marked_angle(coordinate_text(row, Axis::y), Axis::y);
    };
    if (!units[columns.x].empty() && read_column_name(title_of(columns.x)).role == ColumnName::Role::none &&
        columns.is_in_degrees)
      throw error_of("'{}' is in {}: give it in degrees", header[columns.x], units[columns.x]);
    columns.is_in_degrees = columns.is_in_degrees || units[columns.x].starts_with("degree") ||
                            std::ranges::any_of(rows, has_angles);
    if (columns.is_in_degrees) find_hemispheres(*this);
  }
}

std::string_view Spreadsheet::coordinate_text(const Cells& row, Axis axis) const {
  const std::string& cell = row[column_of(axis)];
  if (columns.x != columns.y) return cell;
  if (const auto pair = split_pair(cell)) return pair->at((axis == Axis::y) == is_y_first ? 0 : 1);
  return axis == Axis::x ? cell : std::string_view{};
}

std::optional<double> Spreadsheet::coordinate(const Cells& row, Axis axis) const {
  return parse_coordinate(coordinate_text(row, axis), axis, columns.is_in_degrees, style);
}

CellGeometry Spreadsheet::geometry_of(const Cells& row, std::string& fault) const {
  if (columns.geometry) return geometry_from_text(row[*columns.geometry], fault);
  Geometry point =
      point_from({header[columns.x], coordinate_text(row, Axis::x)},
                 {header[columns.y], coordinate_text(row, Axis::y)}, columns.is_in_degrees, style, fault);
  if (point) apply_hemispheres(*this, row, *point->toPoint(), fault);
  return {fault.empty() ? std::move(point) : nullptr};
}

Spreadsheet parse_spreadsheet(std::string_view text, const job::Request& request) {
  constexpr std::string_view delimiters = ",;\t|";
  // A stray quotation mark can hide the header, or the rows that bear it out, so single lines are tried too.
  for (const auto next : {&RowReader::next, &RowReader::next_line}) {
    std::vector<std::vector<Cells>> readings;
    for (const char delimiter : delimiters) {
      std::vector<Cells>& rows = readings.emplace_back();
      for (RowReader reader{text, delimiter}; !reader.at_end() && rows.size() < rows_for_header;)
        rows.push_back((reader.*next)());
    }
    const std::optional<Header> header = find_header(readings, request);
    if (!header) continue;
    RowReader reader{text, delimiters[header->reading]};
    std::size_t number = 0;
    while (number++ < header->row) (reader.*next)();
    Spreadsheet sheet{(reader.*next)(), header->columns, delimiters[header->reading]};
    const RowReader::Test fit_of = [&](const Cells& cells) { return sheet.fit_of(cells); };
    while (!reader.at_end()) {
      for (Cells& cells : reader.next_rows(fit_of, number + 1)) sheet.add_row(std::move(cells), ++number);
    }
    sheet.finish();
    return sheet;
  }
  throw std::runtime_error{no_header};
}

}  // namespace sepcircle::tool
