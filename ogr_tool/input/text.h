/// Text in the encoding that is declared for it. Nothing is guessed.
#pragma once

#include <string>
#include <string_view>

namespace sepcircle::tool {

/// Returns the encoding that a byte-order mark at the start declares, or null.
const char* marked_encoding(std::string_view bytes);

/// Returns a file's text in UTF-8, with no byte-order mark. Without such a mark the file is in `encoding`, or
/// in UTF-8 if that is empty. Throws std::runtime_error, with the line and the cure.
std::string decoded_file(std::string_view bytes, const std::string& encoding);

/// Returns a name or a value from one of GDAL's drivers in UTF-8. The driver has applied what the format
/// declares, so `encoding` is only for text that it has left in another. Throws std::runtime_error, with the
/// cure. The message starts with "is not".
std::string decoded_value(const char* value, const std::string& encoding);

}  // namespace sepcircle::tool
