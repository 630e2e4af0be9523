/// The output tables: their fields, and rows of values that any front end can write.
#pragma once

#include <boost/container/static_vector.hpp>

#include "job/frame.h"
#include "job/row_geometry.h"
#include "sepcircle/cell.h"

namespace sepcircle::job {

inline constexpr std::array statuses{Status::ok,    Status::unbounded, Status::capped, Status::not_separable,
                                     Status::empty, Status::invalid};

enum class FieldType : std::uint8_t { integer, big_integer, real, text };

struct Field {
  const char* name;
  FieldType type;
};

/// Null, or a value. Text belongs to the job.
using Value = std::variant<std::monostate, std::int64_t, double, std::string_view>;

struct Row {
  boost::container::static_vector<Value, 10> values;  ///< In the order of the table's fields.
  std::optional<RowGeometry> geometry{};
};

struct Table {
  const char* name;
  std::vector<Field> fields;
  GeometryType geometry_type;
};

/// What stands for a circle.
enum class CircleForm : std::uint8_t { circle, polygon, center };

/// Throws if the request wants curves that the output cannot hold.
CircleForm choose_form(const Request& request, const Frame& frame, bool output_has_curves);

/// `circles` or `cells`. Copied attributes follow its fields.
Table main_table(const Request& request, const Frame& frame, CircleForm form);

/// `contacts` or `pieces`, if the request wants it.
std::optional<Table> detail_table(const Request& request);

/// Names for copied fields that clash with none of `taken` or each other, whatever the letter case, and have
/// at most `longest` bytes. A name that can be kept is.
std::vector<std::string> copied_names(std::span<const std::string> names, std::vector<std::string> taken,
                                      std::size_t longest = SIZE_MAX);

RowGeometry draw(const Circle& circle, std::span<const Point> inside, const Request& request,
                 const Frame& frame, CircleForm form);
RowGeometry draw(const CellPiece& piece, const Frame& frame);

/// In the plane, one polygon. In degrees, where two edges pass very close their straight forms may cross.
MultiPolygon polygons_of(const Cell& cell, const Frame& frame);

}  // namespace sepcircle::job
