/// Numbers and angles as people type them in a table.
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace sepcircle::tool {

std::string_view trimmed(std::string_view text);

/// Returns whether it is blank, or a word for a missing value such as NA.
bool is_missing(std::string_view text);

/// What a table shows of the marks that may group digits.
struct NumberStyle {
  char delimiter = ',';
  bool mixes_marks = false;  ///< Whether the table's coordinates have both points and commas.
};

/// Reads a number with a decimal point or comma. It returns nothing if it is no number, or if the mark may be
/// there to group digits.
std::optional<double> parse_decimal(std::string_view text, const NumberStyle& style);

enum class Ordinate : unsigned char { x, y };

/// Degrees, with or without minutes and seconds, and with a sign or a hemisphere's letter. It returns nothing
/// if that letter is of the other axis.
std::optional<double> parse_angle(std::string_view text, Ordinate ordinate);

/// Returns whether it is an angle by its own marks, as "10 30" is not.
bool is_marked_angle(std::string_view text, Ordinate ordinate);

/// Reads a finite number, or for degrees an angle.
std::optional<double> parse_coordinate(std::string_view text, Ordinate ordinate, bool is_in_degrees,
                                       const NumberStyle& style);

/// Returns the two coordinates in such text as "(47.3, 8.5)".
std::optional<std::array<std::string_view, 2>> split_pair(std::string_view text);

}  // namespace sepcircle::tool
