#include "input/total_row.h"

#include <cpl_string.h>

#include <algorithm>
#include <cmath>

namespace sepcircle::tool {
namespace {

bool is_total_label(const std::string& cell) {
  constexpr std::array labels{"total",  "totals", "subtotal",       "sum",       "average",  "mean",
                              "summe",  "gesamt", "gesamtergebnis", "insgesamt", "ergebnis", "totale",
                              "totaal", "totalt", "totaux",         "suma",      "somme"};
  const CPLStringList words{CSLTokenizeString2(std::string{trimmed(cell)}.c_str(), " :()", 0)};
  const auto is_label = [&](int i) {
    return std::ranges::any_of(labels, [&](const char* label) { return EQUAL(words[i], label); });
  };
  return !words.empty() && (is_label(0) || (words.size() == 2 && is_label(1)));
}

}  // namespace

bool ends_in_total(const Spreadsheet& sheet) {
  const std::vector<Cells>& rows = sheet.rows;
  const GeometryColumns& columns = sheet.columns;
  if (rows.size() < 2) return false;
  const bool is_note = sheet.header.size() > 2 && !columns.geometry && columns.x > 0 && columns.y > 0 &&
                       std::all_of(rows.back().begin() + 1, rows.back().end(),
                                   [](const std::string& cell) { return cell.empty(); });
  if (is_note) return true;
  const std::span<const Cells> others = std::span{rows}.first(rows.size() - 1);
  for (std::size_t column = 0; column < sheet.header.size(); ++column) {
    // Where others have such a name, it is one: Total sells fuel.
    const auto has_label = [&](const Cells& row) { return is_total_label(row[column]); };
    if (has_label(rows.back()) && std::ranges::none_of(others, has_label)) return true;
  }
  const auto is_sum = [&](Axis axis) {
    double sum = 0;
    for (const Cells& row : others) sum += sheet.coordinate(row, axis).value_or(0);
    // A spreadsheet shows six digits or more.
    return sum != 0 &&
           std::abs(sheet.coordinate(rows.back(), axis).value_or(0) - sum) <= 1e-6 * std::abs(sum);
  };
  return !columns.geometry && others.size() > 2 && is_sum(Axis::x) && is_sum(Axis::y);
}

}  // namespace sepcircle::tool
