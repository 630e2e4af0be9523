#include "input/tables/coordinates.h"

#include <cpl_string.h>

#include <algorithm>
#include <cmath>
#include <regex>

#include "text/number.h"

namespace sepcircle::tool {
namespace {

/// Replaces the marks of word processors and keyboards by d, ' and ".
std::string with_plain_marks(std::string_view text) {
  CPLString plain{std::string{trimmed(text)}};
  for (const char* mark : {"°", "º", "˚"}) plain.replaceAll(mark, "d");
  for (const char* mark : {"′", "’", "‘", "´", "`"}) plain.replaceAll(mark, "'");
  for (const char* mark : {"″", "”", "“", "''"}) plain.replaceAll(mark, "\"");
  plain.replaceAll("−", "-").replaceAll("\xC2\xA0", " ").replaceAll(',', '.');
  return plain;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  for (bool is_shorter = true; is_shorter;) {
    const std::size_t size = text.size();
    for (const std::string_view space : {" ", "\t", "\xC2\xA0", "\x1A"}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
    is_shorter = text.size() < size;
  }
  return text;
}

bool is_missing(std::string_view text) {
  constexpr auto words =
      std::to_array<std::string_view>({"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "<null>",
                                       "none", "nil", "\\n", "missing", "unknown", "-", "--", ".", "?"});
  text = trimmed(text);
  const auto is_same = [](unsigned char letter, char small) { return std::tolower(letter) == small; };
  return std::ranges::any_of(words,
                             [&](std::string_view word) { return std::ranges::equal(text, word, is_same); });
}

std::optional<double> parse_decimal(std::string_view text, const NumberStyle& style) {
  std::string number{trimmed(text)};
  if (number.starts_with("\xE2\x88\x92")) number.replace(0, 3, "-");
  if (number.starts_with('+')) number.erase(0, 1);
  if (const std::size_t mark = number.find_first_of(".,"); mark != std::string::npos) {
    const bool may_group = number.size() - mark == 4 && mark <= (number.starts_with('-') ? 4U : 3U);
    if (may_group && (style.mixes_marks || number[mark] == style.delimiter)) return std::nullopt;
    number[mark] = '.';
  }
  return parse_real(number);
}

/// CPLDMSToDec would read 10d75' or a latitude's letter on a longitude without complaint, and gives 0 for
/// nonsense.
std::optional<double> parse_angle(std::string_view text, Ordinate ordinate) {
  static const std::regex pattern{
      R"(([NSEWnsew+-])? *(\d{1,3}(?:\.\d+)?))"
      R"((?: *(?:deg|[dD:-])? *\b(\d{1,2}(?:\.\d+)?)| *(?:deg|[dD]) *(\d{1,2}(?:\.\d+)?)| *(?:deg|[dD]))?)"
      R"((?: *(?:['m:-]) *(\d{1,2}(?:\.\d+)?)| +(\d{1,2}(?:\.\d+)?)| *['m])?)"
      R"( *("|s(?=[ NSEW]))? *([NSEWnsew])?)"};
  constexpr std::size_t longest = 64;
  if (text.size() > longest) return std::nullopt;
  const std::string plain = with_plain_marks(text);
  std::smatch parts;
  if (!std::regex_match(plain, parts, pattern)) return std::nullopt;
  const std::string degrees = parts[2];
  const std::string minutes = parts.str(3) + parts.str(4);
  const std::string seconds = parts.str(5) + parts.str(6);
  std::string side = parts.str(1) + parts.str(8);
  // In 10d30m15s the last letter is the unit.
  if (side.ends_with('s') && plain.find('m') != std::string::npos && !seconds.empty()) side.pop_back();
  const auto has_fraction = [](const std::string& part) { return part.find('.') != std::string::npos; };
  const auto value_of = [](const std::string& part) { return CPLAtof(part.c_str()); };
  const bool has_stray_mark =
      (minutes.empty() && (!seconds.empty() || plain.find_first_of("'m") != std::string::npos)) ||
      (seconds.empty() && parts[7].matched);
  if (side.size() > 1 || has_stray_mark || (has_fraction(degrees) && !minutes.empty()) ||
      (has_fraction(minutes) && !seconds.empty()) || value_of(minutes) >= 60 || value_of(seconds) > 60 ||
      side.find_first_of(ordinate == Ordinate::x ? "NSns" : "EWew") != std::string::npos) {
    return std::nullopt;
  }
  const double angle = value_of(degrees) + (value_of(minutes) * 60 + value_of(seconds)) / 3600;
  return side.find_first_of("SWsw-") != std::string::npos ? -angle : angle;
}

bool is_marked_angle(std::string_view text, Ordinate ordinate) {
  return text.find_first_not_of("0123456789 .,:+-") != std::string_view::npos &&
         parse_angle(text, ordinate) &&
         with_plain_marks(text).find_first_of("dDNSEWnsew") != std::string::npos;
}

std::optional<double> parse_coordinate(std::string_view text, Ordinate ordinate, bool is_in_degrees,
                                       const NumberStyle& style) {
  if (const std::optional<double> number = parse_decimal(text, style))
    return std::isfinite(*number) ? number : std::nullopt;
  // A bare number that was refused above stays refused.
  if (!is_in_degrees || parse_decimal(text, {'\0', false})) return std::nullopt;
  return parse_angle(text, ordinate);
}

std::optional<std::array<std::string_view, 2>> split_pair(std::string_view text) {
  text = trimmed(text);
  if ((text.starts_with('(') && text.ends_with(')')) || (text.starts_with('[') && text.ends_with(']')))
    text = trimmed(text.substr(1, text.size() - 2));
  constexpr std::size_t longest = 128;
  if (text.size() > longest) return std::nullopt;
  const auto is_coordinate = [](std::string_view part) {
    return parse_decimal(part, {'\0', false}) || is_marked_angle(part, Ordinate::x) ||
           is_marked_angle(part, Ordinate::y);
  };
  // A bare comma comes last, as it may be a decimal mark.
  for (const std::string_view mark : {";", "/", ", ", " ", ","}) {
    for (auto at = text.find(mark); at != std::string_view::npos; at = text.find(mark, at + 1)) {
      const std::array parts{trimmed(text.substr(0, at)), trimmed(text.substr(at + mark.size()))};
      if (std::ranges::all_of(parts, is_coordinate)) return parts;
    }
  }
  return std::nullopt;
}

}  // namespace sepcircle::tool
