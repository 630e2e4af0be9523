#include "input/tables/spreadsheet.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sepcircle::tool {
namespace {

enum class Label : unsigned char { none, sum, mean };

Label label_of_word(std::string_view word) {
  static constexpr auto sums = std::to_array<std::string_view>(
      {"total", "totals", "subtotal", "sum", "summe", "zwischensumme", "gesamt", "gesamtergebnis",
       "insgesamt", "ergebnis", "totale", "totaal", "totalt", "totaux", "suma", "somme"});
  static constexpr auto means = std::to_array<std::string_view>(
      {"average", "avg", "mean", "mittelwert", "durchschnitt", "moyenne", "media", "promedio"});
  const auto is_word = [&](std::string_view label) {
    return std::ranges::equal(word, label,
                              [](unsigned char letter, char small) { return std::tolower(letter) == small; });
  };
  if (std::ranges::any_of(sums, is_word)) return Label::sum;
  return std::ranges::any_of(means, is_word) ? Label::mean : Label::none;
}

/// A label is the first or the last word of a cell, as in "Total 2024" and "Grand total:".
Label label_of(const Cells& row) {
  const auto is_mark = [](char letter) {
    return letter == ' ' || letter == ':' || letter == '(' || letter == ')';
  };
  for (const std::string& cell : row) {
    const auto start = std::ranges::find_if_not(cell, is_mark);
    if (start == cell.end()) continue;
    const auto last = std::find_if_not(cell.rbegin(), cell.rend(), is_mark);
    for (const std::string_view word :
         {std::string_view{start, std::find_if(start, cell.end(), is_mark)},
          std::string_view{std::find_if(last, cell.rend(), is_mark).base(), last.base()}}) {
      if (const Label label = label_of_word(word); label != Label::none) return label;
    }
  }
  return Label::none;
}

struct Position {
  GIntBig row;
  Label label;
  Point point;
  Point rounding;  // Half a unit of the last digit that each coordinate shows.
};

/// The sum and the bounding box of some positions.
struct Tally {
  void add(Point point) {
    ++count;
    sum = {sum.x + point.x, sum.y + point.y};
    box.Merge(point.x, point.y);
  }

  /// Returns whether the point is further from the box than the box is wide or high.
  [[nodiscard]] bool is_far(Point point) const {
    return std::max({box.MinX - point.x, point.x - box.MaxX, box.MinY - point.y, point.y - box.MaxY}) >
           std::max(box.MaxX - box.MinX, box.MaxY - box.MinY);
  }

  double count = 0;
  Point sum{0, 0};
  OGREnvelope box;
};

/// Returns whether the position is the tally's sum, or by its label the mean, to the digits that it shows.
bool sums_up(const Position& position, const Tally& tally) {
  const auto agrees = [&](double Point::*ordinate) {
    const double value = tally.sum.*ordinate / (position.label == Label::mean ? tally.count : 1);
    return std::abs(position.point.*ordinate - value) <=
           std::max(position.rounding.*ordinate, 1e-6 * std::abs(value));
  };
  return tally.count > 1 && agrees(&Point::x) && agrees(&Point::y);
}

}  // namespace

std::map<GIntBig, bool> find_totals(const Spreadsheet& sheet) {
  if (sheet.columns.geometry) return {};
  std::vector<std::pair<Position, Tally>> labelled;  // Each has the tally of the rows since the one before.
  std::optional<Point> last;
  Tally all;
  Tally group;
  GIntBig number = 0;
  sheet.each_row([&](const Cells& row) {
    const auto rounding = [&](Ordinate ordinate) {
      const std::string_view text = trimmed(sheet.coordinate_text(row, ordinate));
      return 0.5 * std::pow(0.1, text.size() - 1 - std::min(text.find_first_of(".,"), text.size() - 1));
    };
    ++number;
    const Point point{sheet.coordinate(row, Ordinate::x).value_or(NAN),
                      sheet.coordinate(row, Ordinate::y).value_or(NAN)};
    if (std::isnan(point.x + point.y)) return;
    // A word such as "mean" may also name one of several measures that are taken at one place.
    if (const Label label = label_of(row); label != Label::none && last != point)
      return labelled.push_back(
          {{number, label, point, {rounding(Ordinate::x), rounding(Ordinate::y)}}, std::exchange(group, {})});
    last = point;
    all.add(point);
    group.add(point);
  });
  std::map<GIntBig, bool> totals;
  bool are_labels_names = all.count < 2;
  for (const auto& [position, own_group] : labelled) {
    const bool is_sure = totals[position.row] = sums_up(position, all) || sums_up(position, own_group);
    // Where a row among the others has such a word, it is a name: Total sells fuel.
    if (!is_sure && !all.is_far(position.point) && position.point != Point{0, 0}) are_labels_names = true;
  }
  if (are_labels_names) std::erase_if(totals, [](const auto& total) { return !total.second; });
  return totals;
}

}  // namespace sepcircle::tool
