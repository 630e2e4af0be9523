#include "c/columns.h"

#include <algorithm>

#include "shapes/wkb.h"

namespace sepcircle::c {

Columns::Columns(const job::Table& table, std::size_t expected_rows) {
  constexpr std::array types{SEPCIRCLE_INTEGER, SEPCIRCLE_INTEGER, SEPCIRCLE_REAL, SEPCIRCLE_TEXT};
  const auto add_column = [&](const char* name, sepcircle_type type) {
    Column& column = columns_.emplace_back();
    column.view.name = name;
    column.view.type = type;
    column.is_set.reserve(expected_rows);
    type == SEPCIRCLE_REAL ? column.reals.reserve(expected_rows) : column.integers.reserve(expected_rows + 1);
  };
  for (const job::Field& field : table.fields) {
    add_column(field.name, types.at(static_cast<std::size_t>(field.type)));
    columns_.back().view.bits = field.type == job::FieldType::integer ? 32 : 64;
  }
  add_column("geometry", SEPCIRCLE_WKB);
  columns_.back().view.geometry_type = static_cast<int>(table.geometry_type);
  columns_.back().integers.push_back(0);
}

void Columns::Column::add(const job::Value& value) {
  is_set.push_back(std::holds_alternative<std::monostate>(value) ? 0 : 1);
  if (view.type == SEPCIRCLE_REAL) {
    reals.push_back(is_set.back() != 0 ? std::get<double>(value) : std::numeric_limits<double>::quiet_NaN());
  } else if (const auto* text = std::get_if<std::string_view>(&value)) {
    // The texts are statuses, sides and layers' names, so they are few.
    integers.push_back(std::ranges::find(texts, *text) - texts.begin());
    if (integers.back() == std::ssize(texts)) texts.emplace_back(*text);
  } else {
    integers.push_back(is_set.back() != 0 ? std::get<std::int64_t>(value) : -1);
  }
}

void Columns::add(const job::Row& row, std::initializer_list<job::Value> more) {
  auto column = columns_.begin();
  for (const job::Value& value : row.values) (column++)->add(value);
  for (const job::Value& value : more) (column++)->add(value);
  if (row.geometry) append_wkb(*row.geometry, wkb_);
  column->is_set.push_back(row.geometry ? 1 : 0);
  column->integers.push_back(std::ssize(wkb_));
}

void Columns::clear() {
  for (Column& column : columns_) {
    column.is_set.clear();
    column.integers.clear();
    column.reals.clear();
  }
  columns_.back().integers.push_back(0);
  wkb_.clear();
}

void Columns::finish() {
  for (Column& column : columns_) {
    column.text_pointers.clear();
    for (const std::string& text : column.texts) column.text_pointers.push_back(text.c_str());
    column.text_pointers.push_back(nullptr);
    column.view.size = column.is_set.size();
    column.view.is_set = column.is_set.data();
    column.view.integers = column.integers.data();
    column.view.reals = column.reals.data();
    column.view.texts = column.text_pointers.data();
    column.view.wkb = wkb_.data();
  }
}

}  // namespace sepcircle::c
