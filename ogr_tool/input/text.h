/// Text in whatever encoding it was saved.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace sepcircle::tool {

/// The code page of text that is not in any UTF.
struct CodePage {
  std::string name;  ///< If it is empty, Windows-1252 is assumed.
  std::function<void()> on_assuming = [] {};

  /// Throws std::runtime_error, naming the byte, if the text does not fit.
  [[nodiscard]] std::string to_utf8(std::string_view bytes) const;
};

/// Returns a file's text in UTF-8, with no byte-order mark. Throws std::runtime_error if it is no text.
std::string decoded(std::string_view bytes, const CodePage& code_page);

}  // namespace sepcircle::tool
