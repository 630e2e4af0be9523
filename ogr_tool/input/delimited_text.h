/// The rows of CSV text.
#pragma once

#include "input/coordinates.h"
#include "input/header.h"

namespace sepcircle::tool {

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

}  // namespace sepcircle::tool
