#include "input/text.h"

#include <cpl_string.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "work/errors.h"

namespace sepcircle::tool {
namespace {

/// Appends the bytes to `text` in UTF-8. Returns false at the first one that does not fit the encoding, where
/// CPLRecode would skip it.
bool convert(std::string_view bytes, const std::string& encoding, std::string& text) {
  iconv_t converter = iconv_open("UTF-8", encoding.empty() ? "UTF-8" : encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw error_of("the encoding {} is unknown: give --encoding one such as CP1252", encoding);
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> closer{converter, iconv_close};
  char* from = const_cast<char*>(bytes.data());  // The converter only reads them.
  std::array<char, 1U << 12U> block{};
  for (std::size_t left = bytes.size(); left > 0;) {
    char* to = block.data();
    std::size_t room = block.size();
    const bool fits = iconv(converter, &from, &left, &to, &room) != SIZE_MAX || errno == E2BIG;
    text.append(block.data(), to);
    if (!fits) return false;
  }
  return true;
}

std::string misfit(const std::string& encoding) {
  return encoding.empty() ? "is not UTF-8: name its encoding, most likely with --encoding CP1252"
                          : fmt::format("is not {}: name its true encoding with --encoding", encoding);
}

/// Returns the number of the line that follows the text, whichever line ending it has.
std::ptrdiff_t line_after(std::string_view text) {
  return 1 + std::max(std::ranges::count(text, '\n'), std::ranges::count(text, '\r'));
}

}  // namespace

const char* marked_encoding(std::string_view bytes) {
  if (bytes.starts_with({"\xFF\xFE\0\0", 4}) || bytes.starts_with({"\0\0\xFE\xFF", 4})) return "UTF-32";
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return "UTF-16";
  return bytes.starts_with("\xEF\xBB\xBF") ? "UTF-8" : nullptr;
}

std::string decoded_file(std::string_view bytes, const std::string& encoding) {
  const char* marked = marked_encoding(bytes);
  std::string text;
  text.reserve(bytes.size());
  const bool fits = convert(bytes, marked != nullptr ? marked : encoding, text);
  text.erase(text.find_last_not_of('\0') + 1);  // Loggers fill their last block with zero bytes.
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos)
    throw error_of("line {} has a zero byte: if it is text in UTF-16, give --encoding UTF-16LE or UTF-16BE",
                   line_after({text.data(), zero}));
  if (!fits && marked != nullptr)
    throw error_of("line {} is not {}, which its byte-order mark declares: mend it", line_after(text),
                   marked);
  if (!fits) throw error_of("line {} {}", line_after(text), misfit(encoding));
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  return text;
}

std::string decoded_value(const char* value, const std::string& encoding) {
  if (CPLIsUTF8(value, -1) != 0) return value;
  std::string text;
  if (!convert(value, encoding, text)) throw std::runtime_error{misfit(encoding)};
  return text;
}

}  // namespace sepcircle::tool
