/// A job's rows, turned into columns.
#pragma once

#include "job/request/table.h"
#include "sepcircle/sepcircle_c.h"

namespace sepcircle::c {

class Columns {
 public:
  /// The columns are the table's fields, and then the geometry.
  explicit Columns(const job::Table& table, std::size_t expected_rows = 0);

  /// `more` are values for the fields that follow the row's own.
  void add(const job::Row& row, std::initializer_list<job::Value> more = {});

  /// Removes the rows, and keeps the memory.
  void clear();
  /// Makes the views, after the last row.
  void finish();
  [[nodiscard]] const sepcircle_column* view(std::size_t index) const {
    return index < columns_.size() ? &columns_[index].view : nullptr;
  }

 private:
  struct Column {
    sepcircle_column view{};
    std::vector<std::uint8_t> is_set{};
    std::vector<std::int64_t> integers{};
    std::vector<double> reals{};
    std::vector<std::string> texts{};
    std::vector<const char*> text_pointers{};

    void add(const job::Value& value);
  };

  std::vector<Column> columns_;
  std::string wkb_;
};

}  // namespace sepcircle::c
