/// Text in the encoding that is declared for it. Nothing is guessed.
#pragma once

#include <array>

#include "input/files.h"

namespace sepcircle::tool {

/// Returns the encoding that a byte-order mark at the start declares, or null.
const char* marked_encoding(std::string_view bytes);

/// Reads a file's text in UTF-8, with no byte-order mark. Without such a mark the file is in `encoding`, or
/// in UTF-8 if that is empty. Throws std::runtime_error, with the line and the cure.
class TextReader {
 public:
  TextReader(const std::string& path, std::string encoding);
  /// Returns the next part of the text, or none at the end.
  std::string next();

 private:
  BlockReader file_;
  std::string bytes_;  // The bytes that have been read, and not yet decoded.
  const char* marked_;
  std::string encoding_;
  std::shared_ptr<void> converter_;
  std::array<std::ptrdiff_t, 2> line_ends_{};  // The counts of line feeds and of carriage returns.
  bool is_started_ = false;
  bool has_zero_ = false;
};

/// Returns a name or a value from one of GDAL's drivers in UTF-8. The driver has applied what the format
/// declares, so `encoding` is only for text that it has left in another. Throws std::runtime_error, with the
/// cure. The message starts with "is not".
std::string decoded_value(const char* value, const std::string& encoding);

/// Throws std::runtime_error if the encoding is unknown.
std::shared_ptr<void> converter_from(const std::string& encoding);

}  // namespace sepcircle::tool
