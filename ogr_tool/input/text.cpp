#include "input/text.h"

#include <cpl_string.h>
#include <iconv.h>

#include <algorithm>
#include <utility>

#include "work/errors.h"

namespace sepcircle::tool {
namespace {

/// Removes the bytes that it decodes. It stops at one that does not fit the encoding, where CPLRecode would
/// skip it.
std::string convert(void* converter, std::string& bytes, bool is_end) {
  std::string text(4 * bytes.size() + 4, '\0');  // No byte makes more than one letter of UTF-8.
  char* from = bytes.data();
  char* to = text.data();
  std::size_t left = bytes.size();
  std::size_t room = text.size();
  iconv(static_cast<iconv_t>(converter), &from, &left, &to, &room);
  // Some code pages, such as CP1255, hold a letter back in case a mark follows.
  if (is_end && left == 0) iconv(static_cast<iconv_t>(converter), nullptr, nullptr, &to, &room);
  bytes.erase(0, bytes.size() - left);
  text.resize(text.size() - room);
  return text;
}

std::string misfit(const std::string& encoding) {
  return encoding.empty() ? "is not UTF-8: name its encoding, most likely with --encoding CP1252"
                          : fmt::format("is not {}: name its true encoding with --encoding", encoding);
}

}  // namespace

std::shared_ptr<void> converter_from(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.empty() ? "UTF-8" : encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw error_of("the encoding {} is unknown: give --encoding one such as CP1252", encoding);
  return {converter, iconv_close};
}

const char* marked_encoding(std::string_view bytes) {
  if (bytes.starts_with({"\xFF\xFE\0\0", 4}) || bytes.starts_with({"\0\0\xFE\xFF", 4})) return "UTF-32";
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return "UTF-16";
  return bytes.starts_with("\xEF\xBB\xBF") ? "UTF-8" : nullptr;
}

TextReader::TextReader(const std::string& path, std::string encoding)
    : file_{path},
      bytes_{file_.next()},
      marked_{marked_encoding(bytes_)},
      encoding_{std::move(encoding)},
      converter_{converter_from(marked_ != nullptr ? marked_ : encoding_)} {}

std::string TextReader::next() {
  const auto line = [&] { return 1 + std::ranges::max(line_ends_); };
  std::string text;
  while (text.empty() && !bytes_.empty()) {
    const std::string more = file_.next();
    text = convert(converter_.get(), bytes_, more.empty());
    if (text.empty() && marked_ != nullptr)
      throw error_of("line {} is not {}, which its byte-order mark declares: mend it", line(), marked_);
    if (text.empty()) throw error_of("line {} {}", line(), misfit(encoding_));
    bytes_ += more;
    if (!std::exchange(is_started_, true) && text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
    // Loggers fill their last block with zero bytes.
    const std::size_t zero = has_zero_ ? 0 : std::min(text.find('\0'), text.size());
    const bool goes_on = text.find_first_not_of('\0', zero) != std::string::npos;
    has_zero_ = has_zero_ || zero < text.size();
    text.resize(zero);
    line_ends_ = {line_ends_[0] + std::ranges::count(text, '\n'),
                  line_ends_[1] + std::ranges::count(text, '\r')};
    if (goes_on)
      throw error_of("line {} has a zero byte: if it is text in UTF-16, give --encoding UTF-16LE or UTF-16BE",
                     line());
  }
  return text;
}

std::string decoded_value(const char* value, const std::string& encoding) {
  std::string bytes = value;
  if (CPLIsUTF8(value, -1) != 0) return bytes;
  std::string text = convert(converter_from(encoding).get(), bytes, true);
  if (!bytes.empty()) throw std::runtime_error{misfit(encoding)};
  return text;
}

}  // namespace sepcircle::tool
