#include "input/text.h"

#include <cpl_string.h>
#include <iconv.h>

#include <cstdint>
#include <memory>
#include <stdexcept>

#include "work/errors.h"

namespace sepcircle::tool {
namespace {

/// Loggers fill their last block with zero bytes.
std::string_view without_padding(std::string_view text) {
  return text.substr(0, text.find_last_not_of('\0') + 1);
}

/// CPLRecode stops at a zero byte and skips what it cannot convert, so this calls iconv itself.
std::string converted(std::string_view bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw error_of("the encoding {} is unknown", encoding);
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> closer{converter, iconv_close};
  std::string source{bytes};
  std::string text(4 * bytes.size(), '\0');
  char* from = source.data();
  char* to = text.data();
  std::size_t left = source.size();
  std::size_t room = text.size();
  if (iconv(converter, &from, &left, &to, &room) == SIZE_MAX)
    throw error_of("byte {} is not valid {}", bytes.size() - left + 1, encoding);
  text.resize(without_padding({text.data(), text.size() - room}).size());
  return text;
}

}  // namespace

std::string CodePage::to_utf8(std::string_view bytes) const {
  if (!name.empty()) return converted(bytes, name);
  try {
    std::string text = converted(bytes, "CP1252");
    on_assuming();
    return text;
  } catch (const std::runtime_error& error) {
    throw error_of("its text is not UTF-8, and {}: name its code page with --encoding", error.what());
  }
}

std::string decoded(std::string_view bytes, const CodePage& code_page) {
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  if (bytes.starts_with({"\xFF\xFE\0\0", 4}) || bytes.starts_with({"\0\0\xFE\xFF", 4}))
    return converted(bytes, "UTF-32");
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return converted(bytes, "UTF-16");
  if (const std::size_t zero = bytes.find('\0'); zero < 2)
    return converted(bytes, zero == 0 ? "UTF-16BE" : "UTF-16LE");
  bytes = without_padding(bytes);
  if (bytes.find('\0') != std::string_view::npos)
    throw std::runtime_error{"it is not text: it has a zero byte"};
  std::string text{bytes};
  return CPLIsUTF8(text.c_str(), -1) != 0 ? text : code_page.to_utf8(bytes);
}

}  // namespace sepcircle::tool
