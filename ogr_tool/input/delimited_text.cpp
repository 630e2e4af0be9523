#include "input/delimited_text.h"

#include <algorithm>

#include "input/coordinates.h"
#include "work/errors.h"

namespace sepcircle::tool {

bool RowReader::skip(char letter) {
  if (!text_.starts_with(letter)) return false;
  text_.remove_prefix(1);
  return true;
}

std::string_view RowReader::take(std::size_t count) {
  const std::string_view taken = text_.substr(0, count);
  text_.remove_prefix(taken.size());
  return taken;
}

std::string_view RowReader::take_line() {
  const std::string_view line = take(text_.find_first_of("\r\n"));
  skip('\r');
  skip('\n');
  return line;
}

std::string RowReader::next_cell(Quotes quotes) {
  const std::string_view before = text_;
  const std::size_t start = text_.find_first_not_of(' ');
  if (quotes != Quotes::none && start != std::string_view::npos && text_[start] == '"') {
    take(start + 1);
    std::string cell;
    for (;; cell += '"') {
      cell += take(text_.find('"'));
      has_open_quote_ = !skip('"');
      if (!skip('"')) break;
    }
    const std::string_view after = trimmed(take(text_.find_first_of(stops_)));
    has_text_after_quote_ = has_text_after_quote_ || !after.empty();
    if (quotes == Quotes::all || (after.empty() && !has_open_quote_)) return cell + std::string{after};
    text_ = before;
  }
  return std::string{take(text_.find_first_of(stops_))};
}

Cells RowReader::next_cells(Quotes quotes) {
  has_text_after_quote_ = false;
  Cells cells;
  do {
    cells.push_back(next_cell(quotes));
  } while (skip(stops_[0]));
  take_line();
  return cells;
}

Cells RowReader::next() { return next_cells(Quotes::all); }

Cells RowReader::next_line() { return RowReader{take_line(), stops_[0]}.next_cells(Quotes::enclosing); }

std::vector<Cells> RowReader::next_rows(const Test& fit_of, std::size_t number) {
  const std::string_view before = text_;
  std::vector<Cells> by_the_rfc(1, next());
  const std::string_view span = before.substr(0, before.size() - text_.size());
  if (span.find('"') == std::string_view::npos) return by_the_rfc;
  const bool is_one_line = span.find_first_of("\r\n") > span.find_last_not_of("\r\n");
  if (is_one_line && !has_open_quote_ && !has_text_after_quote_ && fit_of(by_the_rfc.front()) == Fit::exact)
    return by_the_rfc;

  std::vector<Cells> lines;
  for (RowReader reader{span, stops_[0]}; !reader.at_end();) {
    const std::string_view line = reader.take_line();
    if (trimmed(line).empty()) continue;
    Cells quoted = RowReader{line, stops_[0]}.next_line();
    Cells bare = RowReader{line, stops_[0]}.next_cells(Quotes::none);
    lines.push_back(std::move(fit_of(quoted) >= fit_of(bare) ? quoted : bare));
  }
  const std::ptrdiff_t whole =
      std::ranges::count_if(lines, [&](const Cells& cells) { return fit_of(cells) != Fit::none; });
  if (whole == std::ssize(lines)) return lines;
  if (has_open_quote_) throw error_of("a quotation mark in row {} is never closed: remove it", number);
  if (whole < 2) return by_the_rfc;
  throw error_of(
      "a quotation mark in row {} takes in {} lines, of which {} look like rows: remove it if it "
      "is a stray one",
      number, lines.size(), whole);
}

}  // namespace sepcircle::tool
