#include "input/spreadsheet.h"

#include <cpl_string.h>
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <stdexcept>

#include "input/text.h"

namespace sepcircle::tool {
namespace {

constexpr std::size_t most_title_rows = 50;
constexpr std::size_t most_columns = 2000;

/// RFC 4180, with any line ending.
class RowReader {
 public:
  RowReader(std::string_view text, char delimiter) : text_{text}, stops_{delimiter, '\n', '\r'} {}

  [[nodiscard]] bool at_end() const { return text_.empty(); }
  [[nodiscard]] bool has_open_quote() const { return has_open_quote_; }
  [[nodiscard]] std::size_t rows_read() const { return rows_; }

  std::vector<std::string> next() {
    ++rows_;
    std::vector<std::string> cells;
    do {
      cells.push_back(next_cell());
    } while (skip(stops_[0]));
    skip('\r');
    skip('\n');
    return cells;
  }

 private:
  bool skip(char letter) {
    if (!text_.starts_with(letter)) return false;
    text_.remove_prefix(1);
    return true;
  }

  std::string_view take(std::size_t count) {
    const std::string_view taken = text_.substr(0, count);
    text_.remove_prefix(taken.size());
    return taken;
  }

  std::string next_cell() {
    std::string cell;
    const std::size_t start = text_.find_first_not_of(' ');
    if (start != std::string_view::npos && text_[start] == '"') {
      take(start + 1);
      for (;; cell += '"') {
        cell += take(text_.find('"'));
        if (!skip('"')) has_open_quote_ = true;
        if (!skip('"')) break;
      }
      return cell + std::string{trimmed(take(text_.find_first_of(stops_)))};
    }
    return std::string{take(text_.find_first_of(stops_))};
  }

  std::string_view text_;
  std::string stops_;
  std::size_t rows_ = 0;
  bool has_open_quote_ = false;
};

std::optional<std::size_t> column_named(const std::vector<std::string>& header,
                                        std::initializer_list<const char*> names) {
  for (const char* name : names) {
    const auto found =
        std::ranges::find_if(header, [&](const std::string& own) { return EQUAL(own.c_str(), name); });
    if (found != header.end()) return static_cast<std::size_t>(found - header.begin());
  }
  return std::nullopt;
}

bool take_header(std::vector<std::string> cells, Spreadsheet& sheet) {
  for (std::string& cell : cells) cell = std::string{trimmed(cell)};
  sheet.wkt = column_named(cells, {"wkt", "wkt_geom", "geometry", "geom", "the_geom"});
  auto x = column_named(cells, {"x", "easting", "x_coord", "xcoord", "point_x"});
  auto y = column_named(cells, {"y", "northing", "y_coord", "ycoord", "point_y"});
  sheet.is_in_degrees = !sheet.wkt && !(x && y);
  if (sheet.is_in_degrees) {
    x = column_named(cells, {"longitude", "lon", "lng", "long"});
    y = column_named(cells, {"latitude", "lat"});
  }
  sheet.x = x.value_or(0);
  sheet.y = y.value_or(0);
  sheet.header = std::move(cells);
  return sheet.wkt || (x && y);
}

bool is_blank(const std::string& cell) { return trimmed(cell).empty(); }

void read_rows(RowReader& reader, Spreadsheet& sheet) {
  if (sheet.header.size() > most_columns)
    throw std::runtime_error{fmt::format("it has more than {} columns", most_columns)};
  while (!reader.at_end()) {
    std::vector<std::string> cells = reader.next();
    if (reader.has_open_quote())
      throw std::runtime_error{fmt::format("a quotation mark in row {} is never closed", reader.rows_read())};
    while (!cells.empty() && is_blank(cells.back())) cells.pop_back();
    if (cells.empty()) continue;
    if (cells.size() > sheet.header.size()) {
      throw std::runtime_error{fmt::format(
          "row {} has {} values but the header has {}: put quotation marks round values that hold '{}'",
          reader.rows_read(), cells.size(), sheet.header.size(), sheet.delimiter)};
    }
    cells.resize(sheet.header.size());
    sheet.rows.push_back(std::move(cells));
  }
}

bool has_in_coordinates(const Spreadsheet& sheet, char mark) {
  return std::ranges::any_of(sheet.rows, [&](const auto& row) {
    return row[sheet.x].find(mark) != std::string::npos || row[sheet.y].find(mark) != std::string::npos;
  });
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  for (bool is_shorter = true; is_shorter;) {
    const std::size_t size = text.size();
    for (const std::string_view space : {" ", "\t", "\xC2\xA0", "\x1A"}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
    is_shorter = text.size() < size;
  }
  return text;
}

Spreadsheet parse_spreadsheet(std::string_view bytes, const std::string& encoding) {
  const std::string text = decoded(bytes, encoding);
  constexpr std::string_view delimiters = ",;\t|";
  std::vector<RowReader> readers;
  for (const char delimiter : delimiters) readers.emplace_back(text, delimiter);
  for (std::size_t row = 0; row < most_title_rows; ++row) {
    for (std::size_t i = 0; i < readers.size(); ++i) {
      Spreadsheet sheet;
      sheet.delimiter = delimiters[i];
      if (!take_header(readers[i].next(), sheet)) continue;
      read_rows(readers[i], sheet);
      sheet.mixes_marks = !sheet.wkt && has_in_coordinates(sheet, '.') && has_in_coordinates(sheet, ',');
      return sheet;
    }
  }
  throw std::runtime_error{
      "no header names a geometry: it needs a column WKT, or columns x and y, or lon and lat"};
}

std::optional<double> parse_decimal(std::string_view text, const Spreadsheet& sheet) {
  std::string number{trimmed(text)};
  if (number.starts_with("\xE2\x88\x92")) number.replace(0, 3, "-");
  if (number.starts_with('+')) number.erase(0, 1);
  if (const std::size_t mark = number.find_first_of(".,"); mark != std::string::npos) {
    const bool may_group = number.size() - mark == 4 && mark <= (number.starts_with('-') ? 4U : 3U);
    if (may_group && (sheet.mixes_marks || number[mark] == sheet.delimiter)) return std::nullopt;
    number[mark] = '.';
  }
  double value = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), value);
  if (error != std::errc{} || end != number.data() + number.size()) return std::nullopt;
  return value;
}

}  // namespace sepcircle::tool
