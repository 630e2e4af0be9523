#include "input/spreadsheet.h"

#include <cpl_string.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include "input/delimited_text.h"

namespace sepcircle::tool {
namespace {

constexpr std::size_t most_columns = 2000;

bool is_total_label(const std::string& cell) {
  constexpr std::array labels{"total",  "totals", "subtotal",       "sum",       "average",  "mean",
                              "summe",  "gesamt", "gesamtergebnis", "insgesamt", "ergebnis", "totale",
                              "totaal", "totalt", "totaux",         "suma",      "somme"};
  const CPLStringList words{CSLTokenizeString2(std::string{trimmed(cell)}.c_str(), " :()", 0)};
  const auto is_label = [&](int i) {
    return std::ranges::any_of(labels, [&](const char* label) { return EQUAL(words[i], label); });
  };
  return !words.empty() && (is_label(0) || (words.size() == 2 && is_label(1)));
}

}  // namespace

Spreadsheet::Spreadsheet(Cells names, GeometryColumns geometry, char delimiter)
    : header{std::move(names)}, columns{std::move(geometry)}, style{delimiter} {
  if (header.size() > most_columns)
    throw std::runtime_error{fmt::format("it has more than {} columns", most_columns)};
  for (std::string& name : header) name = std::string{trimmed(name)};
}

void Spreadsheet::add_row(Cells cells, std::size_t number) {
  while (!cells.empty() && trimmed(cells.back()).empty()) cells.pop_back();
  if (cells.empty()) return;
  if (cells.size() > header.size()) {
    throw std::runtime_error{fmt::format(
        "row {} has {} values but the header has {}: put quotation marks round values that hold '{}'", number,
        cells.size(), header.size(), style.delimiter)};
  }
  cells.resize(header.size());
  rows.push_back(std::move(cells));
}

void Spreadsheet::finish() {
  if (columns.wkt) return;
  const auto has_mark = [&](char mark) {
    return std::ranges::any_of(rows, [&](const Cells& row) {
      return row[columns.x].find(mark) != std::string::npos || row[columns.y].find(mark) != std::string::npos;
    });
  };
  style.mixes_marks = has_mark('.') && has_mark(',');
  columns.is_in_degrees =
      columns.is_in_degrees || std::ranges::any_of(rows, [&](const Cells& row) {
        return is_marked_angle(row[columns.x], Axis::x) && is_marked_angle(row[columns.y], Axis::y);
      });
}

std::optional<double> Spreadsheet::coordinate(const Cells& row, Axis axis) const {
  return parse_coordinate(row[axis == Axis::x ? columns.x : columns.y], axis, columns.is_in_degrees, style);
}

bool Spreadsheet::ends_in_total() const {
  if (rows.size() < 2) return false;
  const bool is_note = header.size() > 2 && !columns.wkt && columns.x > 0 && columns.y > 0 &&
                       std::all_of(rows.back().begin() + 1, rows.back().end(),
                                   [](const std::string& cell) { return cell.empty(); });
  if (is_note) return true;
  const std::span<const Cells> others = std::span{rows}.first(rows.size() - 1);
  for (std::size_t column = 0; column < header.size(); ++column) {
    // Where others have such a name, it is one: Total sells fuel.
    const auto has_label = [&](const Cells& row) { return is_total_label(row[column]); };
    if (has_label(rows.back()) && std::ranges::none_of(others, has_label)) return true;
  }
  const auto is_sum = [&](Axis axis) {
    double sum = 0;
    for (const Cells& row : others) sum += coordinate(row, axis).value_or(0);
    // A spreadsheet shows six digits or more.
    return sum != 0 && std::abs(coordinate(rows.back(), axis).value_or(0) - sum) <= 1e-6 * std::abs(sum);
  };
  return !columns.wkt && others.size() > 2 && is_sum(Axis::x) && is_sum(Axis::y);
}

Spreadsheet parse_spreadsheet(std::string_view text, const job::Request& request) {
  constexpr std::string_view delimiters = ",;\t|";
  std::vector<std::vector<Cells>> readings;
  for (const char delimiter : delimiters) {
    std::vector<Cells>& rows = readings.emplace_back();
    for (RowReader reader{text, delimiter}; !reader.at_end() && rows.size() < rows_for_header;)
      rows.push_back(reader.next());
  }
  const std::optional<Header> header = find_header(readings, request);
  if (!header) throw std::runtime_error{no_header};
  RowReader reader{text, delimiters[header->reading]};
  while (reader.rows_read() < header->row) reader.next();
  Spreadsheet sheet{reader.next(), header->columns, delimiters[header->reading]};
  while (!reader.at_end()) {
    Cells cells = reader.next();
    if (reader.has_open_quote())
      throw std::runtime_error{fmt::format("a quotation mark in row {} is never closed", reader.rows_read())};
    sheet.add_row(std::move(cells), reader.rows_read());
  }
  sheet.finish();
  return sheet;
}

}  // namespace sepcircle::tool
