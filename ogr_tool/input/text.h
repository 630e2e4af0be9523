/// Text in whatever encoding it was saved.
#pragma once

#include <string>
#include <string_view>

namespace sepcircle::tool {

/// A file's text in UTF-8, with no byte-order mark. `encoding` is for text that is not some UTF. Throws
/// std::runtime_error if it is needed and empty, or if it does not fit.
std::string decoded(std::string_view bytes, const std::string& encoding);

/// Throws std::runtime_error, naming the byte, if the text is not in that encoding.
std::string to_utf8(std::string_view bytes, const std::string& encoding);

}  // namespace sepcircle::tool
