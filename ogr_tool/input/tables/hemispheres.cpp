#include "input/tables/spreadsheet.h"

#include <fmt/core.h>

#include <algorithm>

#include "input/tables/column_name.h"
#include "text/ascii.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

constexpr std::array ordinates{Ordinate::x, Ordinate::y};

/// Returns 1 or -1; or 0 if it is no hemisphere of that axis.
int sign_of(std::string_view text, Ordinate ordinate) {
  struct Spelling {
    std::string_view word;
    int x;
    int y;
  };
  constexpr auto spellings = std::to_array<Spelling>(
      {{"e", 1, 0},     {"east", 1, 0},   {"w", -1, 0},   {"west", -1, 0},  {"n", 0, 1},      {"north", 0, 1},
       {"s", 0, -1},    {"south", 0, -1}, {"ne", 1, 1},   {"nw", -1, 1},    {"se", 1, -1},    {"sw", -1, -1},
       {"ost", 1, 0},   {"est", 1, 0},    {"este", 1, 0}, {"ouest", -1, 0}, {"oeste", -1, 0}, {"nord", 0, 1},
       {"norte", 0, 1}, {"sud", 0, -1},   {"sur", 0, -1}, {"sul", 0, -1}});
  const std::string word = lower_case(std::string{trimmed(text).substr(0, 6)});
  const auto* found = std::ranges::find(spellings, word, &Spelling::word);
  if (found == spellings.end()) return 0;
  return ordinate == Ordinate::x ? found->x : found->y;
}

/// Returns whether most of the column's values are hemispheres.
bool has_letters(const Spreadsheet& sheet, std::size_t column, Ordinate ordinate) {
  if (column >= sheet.header.size() || column == sheet.columns.x || column == sheet.columns.y) return false;
  constexpr int sure_lead = 100;
  int lead = 0;
  sheet.any_row([&](const Cells& row) {
    // O is east in German and west in Spanish, so it marks the column but gives no sign.
    const bool is_letter =
        sign_of(row[column], ordinate) != 0 || (ordinate == Ordinate::x && trimmed(row[column]) == "O");
    if (!is_missing(row[column])) lead += is_letter ? 1 : -1;
    return std::abs(lead) == sure_lead;
  });
  return lead > 0;
}

/// A column is known by its name; or, if both ordinates have one, by standing beside its coordinate.
std::optional<std::size_t> column_of_letters(const Spreadsheet& sheet, Ordinate ordinate) {
  std::vector<std::size_t> named;
  for (std::size_t column = 0; column < sheet.header.size(); ++column) {
    if (names_hemispheres(sheet.header[column]) && has_letters(sheet, column, ordinate))
      named.push_back(column);
  }
  if (named.size() == 1) return named.front();
  for (const int offset : {1, -1, 2}) {
    const auto beside = [&](Ordinate of) { return sheet.column_of(of) + static_cast<std::size_t>(offset); };
    if (std::ranges::all_of(ordinates, [&](Ordinate of) { return has_letters(sheet, beside(of), of); }))
      return beside(ordinate);
  }
  if (named.empty()) return std::nullopt;
  throw error_of("'{}' and '{}' could both give the hemisphere of '{}': rename one", sheet.header[named[0]],
                 sheet.header[named[1]], sheet.header[sheet.column_of(ordinate)]);
}

const Spreadsheet::Hemisphere& hemisphere_of(const Spreadsheet& sheet, Ordinate ordinate) {
  return sheet.hemispheres.at(static_cast<std::size_t>(ordinate));
}

bool has_own_letter(const Spreadsheet& sheet, const Cells& row, Ordinate ordinate) {
  return sheet.coordinate_text(row, ordinate).find_first_of("NSEW") != std::string_view::npos;
}

}  // namespace

void find_hemispheres(Spreadsheet& sheet) {
  const auto has_sign = [&](Ordinate ordinate, int sign) {
    return sheet.any_row([&](const Cells& row) {
      return !has_own_letter(sheet, row, ordinate) && sign * sheet.coordinate(row, ordinate).value_or(0) > 0;
    });
  };
  for (const Ordinate ordinate : ordinates) {
    auto& [letters, counts_backwards] = sheet.hemispheres.at(static_cast<std::size_t>(ordinate));
    const std::string& name = sheet.header[sheet.column_of(ordinate)];
    letters = column_of_letters(sheet, ordinate);
    counts_backwards = !letters &&
                       read_column_name(sheet.title_of(sheet.column_of(ordinate))).counts_backwards &&
                       has_sign(ordinate, 1);
    if (counts_backwards && has_sign(ordinate, -1))
      throw error_of("'{}' is named for the {}, but has both signs: make it count {}, and rename it", name,
                     ordinate == Ordinate::x ? "west" : "south", ordinate == Ordinate::x ? "east" : "north");
    if (!letters) continue;
    // The letters beside signed degrees either repeat the signs, or mean something else, as in a survey of
    // townships.
    const bool is_signed = has_sign(Ordinate::x, -1) || has_sign(Ordinate::y, -1);
    std::size_t number = 0;
    sheet.each_row([&, column = *letters](const Cells& row) {
      ++number;
      if ((is_signed || has_own_letter(sheet, row, ordinate)) &&
          sign_of(row[column], ordinate) * sheet.coordinate(row, ordinate).value_or(0) < 0)
        throw error_of(
            "feature {} has {:.20} for '{}', but the hemisphere {:.20} in '{}': remove all the signs if the "
            "letters are right, or the column of letters if the signs are",
            number, sheet.coordinate_text(row, ordinate), name, row[column], sheet.header[column]);
    });
    if (is_signed) letters.reset();
  }
}

void apply_hemispheres(const Spreadsheet& sheet, const Cells& row, OGRPoint& point, std::string& fault) {
  const auto with_sign = [&](double value, Ordinate ordinate) {
    const auto& [letters, counts_backwards] = hemisphere_of(sheet, ordinate);
    if ((!letters && !counts_backwards) || value == 0 || has_own_letter(sheet, row, ordinate)) return value;
    const int sign = letters ? sign_of(row[*letters], ordinate) : -1;
    if (sign == 0)
      fault = fmt::format("has '{:.20}' for {}, which is not {}", row[*letters], sheet.header[*letters],
                          ordinate == Ordinate::x ? "E or W" : "N or S");
    return sign * value;
  };
  point.setX(with_sign(point.getX(), Ordinate::x));
  point.setY(with_sign(point.getY(), Ordinate::y));
}

}  // namespace sepcircle::tool
