/// The output tables: their fields, and rows of values that any front end can write.
#pragma once

#include <any>
#include <boost/container/static_vector.hpp>
#include <span>

#include "job/request/request.h"
#include "sepcircle/sepcircle.h"
#include "shapes/row_geometry.h"

namespace sepcircle::job {

inline constexpr std::array statuses{Status::ok,    Status::unbounded, Status::capped, Status::not_separable,
                                     Status::empty, Status::invalid};

enum class FieldType : std::uint8_t { integer, big_integer, real, text };

struct Field {
  const char* name;
  FieldType type;
  const char* help = "";
  /// The option that asks for the field, or null if it is always there.
  const Option* only_with = nullptr;
};

inline constexpr Field inside_id_field{"inside_id", FieldType::big_integer,
                                       "The id of the input feature, or null for a group."};

inline constexpr Field reason_field{"reason", FieldType::text, "Why the row has no geometry."};

/// Null, or a value. Text belongs to the job.
using Value = std::variant<std::monostate, std::int64_t, double, std::string_view>;

template <class T>
Value or_null(const std::optional<T>& value) {
  return value ? Value{*value} : Value{};
}

struct Row {
  boost::container::static_vector<Value, 12> values;  ///< The values are in the order of the table's fields.
  std::optional<RowGeometry> geometry{};
  std::any attributes{};  ///< In a table that `has_attributes`, those of the row's feature.
};

/// How a table is shown on a map.
struct Style {
  enum class Look : std::uint8_t {
    plain,  ///< The look follows the type of the geometry.
    areas,
    shares,  ///< Areas that are shaded by the fraction in their measure.
    lines_along,
    lines_across,
    contacts,
    mosaic,  ///< Areas that fit together. The measure is a field in which neighbours differ, and picks the
             ///< colour.
  };
  Look look = Look::plain;
  const char* measure = "";  ///< The field that a label shows, if any does.
};

struct Table {
  const char* name;  ///< A plural in s, such as "circles".
  std::vector<Field> fields;
  /// A command declares circles as `curve_polygon` and other areas as `polygon`. The job replaces those by
  /// the type that the options, the CRS and the output format call for.
  GeometryType geometry_type;
  Style style{};
  /// Whether it is a second table with a row for each input feature, which carries that feature's attributes.
  bool lists_features = false;
  /// Whether it is a second table whose rows carry the same attributes as their task's rows in the first.
  bool copies_attributes = false;

  /// Returns whether the polygons of all its rows are a valid coverage, which reprojecting must keep.
  [[nodiscard]] bool is_coverage() const { return style.look == Style::Look::mosaic; }
  [[nodiscard]] bool has_attributes() const { return lists_features || copies_attributes; }

  /// Returns what one row is, such as "circle".
  [[nodiscard]] std::string_view noun() const { return {name, std::string_view{name}.size() - 1}; }
};

/// Returns names for copied fields that clash with none of `taken` or each other, whatever the letter case,
/// and have at most `longest` bytes. A name is changed only if it must be.
std::vector<std::string> copied_names(std::span<const std::string> names, std::vector<std::string> taken,
                                      std::size_t longest = SIZE_MAX);

}  // namespace sepcircle::job
