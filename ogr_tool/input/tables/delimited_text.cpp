/// Text is read by RFC 4180, with any line ending. If its quotation marks do not follow that, it comes from a
/// program that quotes nothing, and they are all part of the text.
#include <cpl_string.h>
#include <csv.h>
#include <fmt/ranges.h>

#include <deque>

#include <utility>
#include "input/tables/spreadsheet.h"
#include "input/text.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

struct StrayQuote : std::runtime_error {
  explicit StrayQuote(std::size_t row)
      : std::runtime_error{fmt::format("row {} has a stray quotation mark", row)} {}
};

class RowSplitter {
 public:
  RowSplitter(const std::string& path, const std::string& encoding, char delimiter, char quote)
      : text_{path, encoding} {
    csv_init(parser_.get(), CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL);
    csv_set_delim(parser_.get(), static_cast<unsigned char>(delimiter));
    csv_set_quote(parser_.get(), static_cast<unsigned char>(quote));
  }

  /// Throws StrayQuote once it has given the rows before that.
  bool next(Cells& row) {
    while (rows_.size() == 1 && !has_ended_) {
      const std::string text = text_.next();
      text.empty() ? csv_fini(parser_.get(), add_cell, end_row, this)
                   : csv_parse(parser_.get(), text.data(), text.size(), add_cell, end_row, this);
      has_ended_ = text.empty() || csv_error(parser_.get()) != CSV_SUCCESS;
    }
    ++number;
    if (rows_.size() == 1 && csv_error(parser_.get()) == CSV_EPARSE) throw StrayQuote{number};
    if (rows_.size() == 1 && csv_error(parser_.get()) != CSV_SUCCESS) throw std::bad_alloc{};
    if (rows_.size() == 1) return false;
    row = std::move(rows_.front());
    rows_.pop_front();
    return true;
  }

  std::size_t number = 0;  ///< The number of the last row given, from 1.

 private:
  static void add_cell(void* text, std::size_t size, void* splitter) {
    static_cast<RowSplitter*>(splitter)->rows_.back().emplace_back(static_cast<const char*>(text), size);
  }

  static void end_row(int letter, void* splitter) {
    RowSplitter& own = *static_cast<RowSplitter*>(splitter);
    if (std::exchange(own.last_end_, letter) != '\r' || letter != '\n' || !own.rows_.back().empty())
      own.rows_.emplace_back();
  }

  TextReader text_;
  std::unique_ptr<csv_parser, void (*)(csv_parser*)> parser_{
      new csv_parser, [](csv_parser* own) { csv_free(own), delete own; }};
  std::deque<Cells> rows_{1};  // The last is not yet whole.
  int last_end_ = 0;
  bool has_ended_ = false;
};

/// Two stray marks can enclose whole rows, or values, which then look like one cell.
void check_lines(const Cells& row, std::size_t number, const Header& header, const std::string& delimiter) {
  const bool is_short = row.size() < header.names.size();
  const std::string marks = "\r\n" + (is_short ? delimiter : "");
  if (std::ranges::none_of(
          row, [&](const std::string& cell) { return cell.find_first_of(marks) != std::string::npos; }))
    return;
  const CPLStringList lines{
      CSLTokenizeString2(fmt::format("{}", fmt::join(row, delimiter)).c_str(), "\r\n", 0)};
  int rows = 0;
  for (int i = 0; i < lines.size(); ++i) {
    const CPLStringList cells{CSLTokenizeString2(lines[i], delimiter.c_str(), CSLT_ALLOWEMPTYTOKENS)};
    const auto has_position = [&](std::size_t column) {
      const char* cell = cells[static_cast<int>(header.columns.geometry.value_or(column))];
      return cell != nullptr &&
             (header.columns.geometry ? looks_like_geometry(cell) : parse_decimal(cell, {'\0'}).has_value());
    };
    rows += has_position(header.columns.x) && has_position(header.columns.y) ? 1 : 0;
  }
  if (rows == lines.size() && (rows > 1 || (is_short && !header.columns.geometry &&
                                            row.size() <= std::max(header.columns.x, header.columns.y))))
    throw StrayQuote{number};
  if (rows > 1)
    throw error_of(
        "a quotation mark in row {} takes in {} lines, of which {} look like rows: remove it if it is a "
        "stray one",
        number, lines.size(), rows);
}

Spreadsheet read_with(char quote, const std::string& path, const job::Request& request) {
  constexpr std::string_view delimiters = ",;\t|";
  std::vector<std::vector<Cells>> readings;
  for (const char delimiter : delimiters) {
    std::vector<Cells>& rows = readings.emplace_back();
    RowSplitter splitter{path, request.encoding, delimiter, quote};
    try {
      for (Cells row; rows.size() < rows_for_header && splitter.next(row);) rows.push_back(row);
    } catch (const StrayQuote&) {  // NOLINT(bugprone-empty-catch): with a wrong delimiter, any mark is a
                                   // stray one.
    }
  }
  const std::optional<Header> header = find_header(readings, request);
  if (!header) return quote == '"' ? read_with('\0', path, request) : throw NoHeader{};
  const char delimiter = delimiters[header->reading];
  const auto all_rows = [=, encoding = request.encoding]() -> RowCursor {
    return [header, delimiter, quote,
            splitter = std::make_shared<RowSplitter>(path, encoding, delimiter, quote)](Cells& row) {
      const bool has_row = splitter->next(row);
      const std::size_t position = header->columns.geometry.value_or(header->columns.x);
      if (has_row && quote == '\0' && position < row.size() && row[position].starts_with('"'))
        throw error_of("row {} has its position in quotation marks", splitter->number);
      if (has_row) check_lines(row, splitter->number, *header, {delimiter});
      return has_row;
    };
  };
  try {
    Spreadsheet sheet{all_rows, *header, delimiter};
    // Finding how coordinates are written has read every row. A whole geometry has not needed that.
    if (sheet.columns.geometry) sheet.each_row([](const Cells& /*row*/) {});
    return sheet;
  } catch (const StrayQuote& stray) {
    return in_context(fmt::format("{}, so remove it; or if all such marks are text", stray.what()),
                      [&] { return read_with('\0', path, request); });
  }
}

}  // namespace

Spreadsheet read_delimited_text(const std::string& path, const job::Request& request) {
  return read_with('"', path, request);
}

}  // namespace sepcircle::tool
