/// The rows of CSV text.
#pragma once

#include <functional>

#include "input/header.h"

namespace sepcircle::tool {

/// RFC 4180, with any line ending, and with the stray quotation marks of programs that quote nothing.
class RowReader {
 public:
  using Test = std::function<Fit(const Cells&)>;

  RowReader(std::string_view text, char delimiter) : text_{text}, stops_{delimiter, '\n', '\r'} {}

  [[nodiscard]] bool at_end() const { return text_.empty(); }

  /// Returns the next row, read by the rules of RFC 4180.
  Cells next();
  /// Returns the next line, in which a quotation mark counts only if it encloses a whole cell.
  Cells next_line();
  /// Returns the next row; or, if its quotation marks are stray ones, each of the lines that they would
  /// swallow. Throws std::runtime_error if that cannot be told. `number` is the row's, for the message.
  std::vector<Cells> next_rows(const Test& fit_of, std::size_t number);

 private:
  enum class Quotes : unsigned char { all, enclosing, none };

  bool skip(char letter);
  std::string_view take(std::size_t count);
  std::string_view take_line();
  std::string next_cell(Quotes quotes);
  Cells next_cells(Quotes quotes);

  std::string_view text_;
  std::string stops_;
  bool has_open_quote_ = false;
  bool has_text_after_quote_ = false;  // It describes the last row that was read.
};

}  // namespace sepcircle::tool
