/// Finds a table's header, and the columns in it that hold the geometry.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "job/request/request.h"

namespace sepcircle::tool {

using Cells = std::vector<std::string>;

struct GeometryColumns {
  /// The geometry's column, or else those of x and y, which may be one.
  std::optional<std::size_t> geometry{};
  std::size_t x = 0;
  std::size_t y = 0;
  bool is_in_degrees = false;  ///< Whether they are named for longitude and latitude.
  bool are_requested = false;  ///< Whether the user chose them, with --x-field or its like.
};

/// Throws std::runtime_error, which names both choices and the options that choose.
[[noreturn]] void refuse_choices(const Cells& header, const GeometryColumns& one,
                                 const GeometryColumns& other);

/// Returns every choice of columns that has plain names, such as "wkt", or "x" and "y". Whole geometries come
/// first, and then degrees.
std::vector<GeometryColumns> plain_columns(const Cells& header);

struct Header {
  std::size_t reading = 0;
  std::size_t row = 0;
  GeometryColumns columns;
  Cells names;
};

inline constexpr std::size_t max_title_rows = 50;
/// How many rows find_header looks at.
inline constexpr std::size_t rows_for_header = max_title_rows + 20;

/// `readings` are the first rows as each possible delimiter cuts them. The requested names count first, then
/// plain ones such as "lon", and last those such as "Longitude (deg)" that have coordinates below them.
/// Throws std::runtime_error if two of those could be meant.
std::optional<Header> find_header(std::span<const std::vector<Cells>> readings, const job::Request& request);

bool are_named_for_degrees(const std::string& x, const std::string& y);

}  // namespace sepcircle::tool
