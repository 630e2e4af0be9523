#include "input/xml_coordinates.h"

#include <cpl_string.h>
#include <algorithm>
#include <array>
#include <memory>

#include "input/coordinates.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

constexpr std::string_view spaces = " \t\r\n";

[[noreturn]] void refuse(std::string_view text) {
  throw error_of("it has '{:.40}' for a coordinate, which is not a plain number: mend it", text);
}

/// `separators` may stand between the numbers.
void check_numbers(std::string_view text, std::string_view separators) {
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find_first_of(separators));
    const bool is_number = word.find(',') == std::string_view::npos && parse_decimal(word, {});
    // A line break may be written as an entity.
    if (!word.empty() && !is_number && word.find('&') == std::string_view::npos) refuse(word);
    text.remove_prefix(std::min(word.size() + 1, text.size()));
  }
}

/// `piece` is a tag without its first bracket, and the text that follows it.
void check_piece(std::string_view piece) {
  const std::size_t end = piece.find('>');
  if (end == std::string_view::npos || piece.starts_with('/')) return;
  const std::string_view tag = piece.substr(0, end);
  std::string_view name = tag.substr(0, tag.find_first_of(spaces));
  const bool is_gml = name.starts_with("gml:");
  name.remove_prefix(name.find(':') + 1);
  if (is_gml && (name == "pos" || name == "posList" || name == "coordinates"))
    check_numbers(piece.substr(end + 1), " \t\r\n,;");
  if (name != "wpt" && name != "trkpt" && name != "rtept") return;
  for (const std::string_view attribute : {"lat=", "lon="}) {
    const std::size_t at = tag.find(attribute);
    if (at == std::string_view::npos) continue;
    const std::string_view value = tag.substr(std::min(at + attribute.size() + 1, tag.size()));
    check_numbers(trimmed(value.substr(0, value.find_first_of("\"'"))), "");
  }
}

}  // namespace

void check_xml_coordinates(const std::string& path) {
  const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file{VSIFOpenL(path.c_str(), "rb"), VSIFCloseL};
  std::string piece;
  for (std::array<char, 1U << 16U> block{}; file;) {
    std::string_view rest{block.data(), VSIFReadL(block.data(), 1, block.size(), file.get())};
    if (rest.empty()) return;
    for (auto next = rest.find('<'); next != std::string_view::npos; next = rest.find('<')) {
      check_piece(piece += rest.substr(0, next));
      piece.clear();
      rest.remove_prefix(next + 1);
    }
    piece += rest;
  }
}

}  // namespace sepcircle::tool
