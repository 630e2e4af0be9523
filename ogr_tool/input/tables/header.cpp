#include "input/tables/header.h"

#include <fmt/format.h>
#include <ogr_geometry.h>

#include <algorithm>

#include "input/tables/column_name.h"
#include "input/tables/field_geometry.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

/// The columns come in the order of the names.
std::vector<std::size_t> columns_named(const Cells& header, std::initializer_list<const char*> names) {
  std::vector<std::size_t> columns;
  for (const char* name : names) {
    for (std::size_t column = 0; column < header.size() && *name != '\0'; ++column) {
      if (EQUAL(std::string{trimmed(header[column])}.c_str(), name)) columns.push_back(column);
    }
  }
  return columns;
}

/// Returns a column that is named for a whole geometry, and has one below its name.
std::optional<std::size_t> own_geometry(std::span<const Cells> rows) {
  for (std::size_t column = 0; column < rows.front().size(); ++column) {
    const auto has_one = [&](const Cells& row) {
      return column < row.size() && looks_like_geometry(row[column]);
    };
    if (read_column_name(rows.front()[column]).role == ColumnName::Role::geometry &&
        std::ranges::any_of(rows.subspan(1), has_one))
      return column;
  }
  return std::nullopt;
}

std::optional<GeometryColumns> requested_columns(std::span<const Cells> rows, const job::Request& request) {
  const Cells& header = rows.front();
  if (const auto wkt = columns_named(header, {request.geometry_field.c_str()}); !wkt.empty())
    return GeometryColumns{.geometry = wkt[0], .are_requested = true};
  const auto x = columns_named(header, {request.x_field.c_str()});
  const auto y = columns_named(header, {request.y_field.c_str()});
  if (x.empty() || y.empty()) return std::nullopt;
  if (x[0] == y[0]) return GeometryColumns{.geometry = x[0], .are_requested = true};
  if (const auto own = own_geometry(rows)) return GeometryColumns{own};
  return GeometryColumns{{}, x[0], y[0], are_named_for_degrees(request.x_field, request.y_field), true};
}

bool is_blank_row(const Cells& row) {
  return std::ranges::all_of(row, [](const std::string& cell) { return trimmed(cell).empty(); });
}

/// Every choice of columns that a header's words and the rows below it allow.
std::vector<GeometryColumns> worded_columns(const Cells& header, std::span<const Cells> below) {
  using enum ColumnName::Role;
  std::vector<std::pair<std::size_t, ColumnName>> xs;
  std::vector<std::pair<std::size_t, ColumnName>> ys;
  std::vector<GeometryColumns> choices;
  std::vector<GeometryColumns> encoded;
  std::vector<GeometryColumns> pairs;
  for (std::size_t column = 0; column < header.size(); ++column) {
    ColumnName name = read_column_name(header[column]);
    const auto fits = [&](const Cells& row) {
      if (column >= row.size()) return false;
      if (name.role == geometry) return looks_like_geometry(row[column]);
      if (name.role == both) return split_pair(row[column]) || looks_like_geometry(row[column]);
      return parse_coordinate(row[column], name.role == x ? Ordinate::x : Ordinate::y, true, {'\0', false})
          .has_value();
    };
    if (name.role == none) continue;
    if (std::ranges::none_of(below, fits) && (name.role == both || !std::ranges::all_of(below, is_blank_row)))
      continue;
    if (name.role == both) pairs.push_back({column});
    const auto has_wkt = [&](const Cells& row) { return column < row.size() && starts_as_wkt(row[column]); };
    if (name.role == geometry) (std::ranges::any_of(below, has_wkt) ? choices : encoded).push_back({column});
    if (name.role == x || name.role == y) (name.role == x ? xs : ys).emplace_back(column, std::move(name));
  }
  // Columns whose other words agree, such as "from" and "to", belong together.
  for (const bool must_agree : {true, false}) {
    if (!choices.empty()) break;
    for (const auto& [x_column, x_name] : xs) {
      for (const auto& [y_column, y_name] : ys) {
        const bool match =
            must_agree ? x_name.rest == y_name.rest : x_name.is_whole_word && y_name.is_whole_word;
        if (match && x_name.is_in_degrees == y_name.is_in_degrees && choices.size() < 2)
          choices.push_back({{}, x_column, y_column, x_name.is_in_degrees});
      }
    }
  }
  if (!choices.empty()) return choices;
  return encoded.empty() ? pairs : encoded;
}

std::optional<GeometryColumns> only_worded_columns(std::span<const Cells> rows) {
  const Cells& header = rows.front();
  const std::span<const Cells> below = rows.subspan(1);
  const std::vector<GeometryColumns> choices = worded_columns(header, below);
  if (choices.empty()) return std::nullopt;
  // A title may speak of longitude and latitude too.
  for (std::size_t row = 0; row < below.size(); ++row) {
    const auto rest = below.subspan(row + 1);
    if (!std::ranges::all_of(rest, is_blank_row) && !worded_columns(below[row], rest).empty())
      return std::nullopt;
  }
  if (choices.size() > 1) refuse_choices(header, choices[0], choices[1]);
  return choices.front();
}

}  // namespace

void refuse_choices(const Cells& header, const GeometryColumns& one, const GeometryColumns& other) {
  const auto shown = [&](const GeometryColumns& columns) {
    return columns.geometry
               ? fmt::format("'{}'", trimmed(header[*columns.geometry]))
               : fmt::format("'{}' and '{}'", trimmed(header[columns.x]), trimmed(header[columns.y]));
  };
  if (EQUAL(shown(one).c_str(), shown(other).c_str()))
    throw error_of("its geometry could be in {}, but two columns have one name: rename one", shown(one));
  throw error_of("its geometry could be in {}, or in {}: choose with {}", shown(one), shown(other),
                 one.geometry ? "--geometry-field" : "--x-field and --y-field");
}

std::vector<GeometryColumns> plain_columns(const Cells& header) {
  std::vector<GeometryColumns> choices;
  for (const std::size_t column : columns_named(header, {"wkt", "wkt_geom", "geometry", "geom", "the_geom"}))
    choices.push_back({column});
  const auto add = [&](const std::vector<std::size_t>& xs, const std::vector<std::size_t>& ys,
                       bool is_in_degrees) {
    // Columns are paired in the order of their names, and one that has no partner takes the last.
    for (std::size_t i = 0; !xs.empty() && !ys.empty() && i < std::max(xs.size(), ys.size()); ++i)
      choices.push_back({{}, xs[std::min(i, xs.size() - 1)], ys[std::min(i, ys.size() - 1)], is_in_degrees});
  };
  add(columns_named(header, {"longitude", "lon", "lng", "long"}), columns_named(header, {"latitude", "lat"}),
      true);
  add(columns_named(header, {"x", "easting", "x_coord", "xcoord", "point_x"}),
      columns_named(header, {"y", "northing", "y_coord", "ycoord", "point_y"}), false);
  return choices;
}

std::optional<Header> find_header(std::span<const std::vector<Cells>> readings, const job::Request& request) {
  const auto first_with = [&](const auto& columns_of) -> std::optional<Header> {
    for (std::size_t row = 0; row < max_title_rows; ++row) {
      std::vector<std::size_t> widest_first;
      for (std::size_t reading = 0; reading < readings.size(); ++reading) {
        if (row < readings[reading].size()) widest_first.push_back(reading);
      }
      // A row that is left in one piece has the words of all its columns.
      std::ranges::stable_sort(widest_first, std::greater{},
                               [&](std::size_t reading) { return readings[reading][row].size(); });
      for (const std::size_t reading : widest_first) {
        if (auto columns = columns_of(std::span{readings[reading]}.subspan(row)))
          return Header{reading, row, *columns, readings[reading][row]};
      }
    }
    return std::nullopt;
  };
  using Rows = std::span<const Cells>;
  if (auto header = first_with([&](Rows rows) { return requested_columns(rows, request); })) return header;
  const auto first_plain = [](Rows rows) {
    const std::vector<GeometryColumns> choices = plain_columns(rows.front());
    return choices.empty() ? std::nullopt : std::optional{choices.front()};
  };
  if (auto header = first_with(first_plain)) return header;
  return first_with(only_worded_columns);
}

bool are_named_for_degrees(const std::string& x, const std::string& y) {
  return read_column_name(x).is_in_degrees && read_column_name(y).is_in_degrees;
}

}  // namespace sepcircle::tool
