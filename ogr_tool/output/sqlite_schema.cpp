#include "output/sqlite_schema.h"

#include <sqlite3.h>

#include <memory>
#include <stdexcept>

namespace sepcircle::tool {
namespace {

/// Returns null if the SQL does not compile.
std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> compiled(sqlite3& connection, const char* sql) {
  sqlite3_stmt* statement = nullptr;
  sqlite3_prepare_v2(&connection, sql, -1, &statement, nullptr);
  return {statement, sqlite3_finalize};
}

/// Returns the first column of a query, with the texts for ?1 and so on.
std::vector<std::string> column_of(sqlite3& connection, const char* sql,
                                   std::initializer_list<std::string> texts = {}) {
  const auto statement = compiled(connection, sql);
  if (!statement) throw std::runtime_error{sqlite3_errmsg(&connection)};
  for (int i = 0; const std::string& text : texts)
    sqlite3_bind_text(statement.get(), ++i, text.c_str(), -1, nullptr);
  std::vector<std::string> values;
  for (int result = 0; (result = sqlite3_step(statement.get())) != SQLITE_DONE;) {
    if (result != SQLITE_ROW) throw std::runtime_error{sqlite3_errstr(result)};
    values.emplace_back(reinterpret_cast<const char*>(sqlite3_column_text(statement.get(), 0)));
  }
  return values;
}

std::string first_of(const std::vector<std::string>& values) { return values.empty() ? "" : values.front(); }

}  // namespace

std::string kind_of_table(sqlite3& connection, const std::string& table) {
  return first_of(
      column_of(connection,
                "SELECT type FROM sqlite_master WHERE type IN ('table', 'view') AND name = ?1 COLLATE NOCASE",
                {table}));
}

std::string dependent_of(sqlite3& connection, const std::string& table, const std::string& geometry_column) {
  // GDAL and SpatiaLite name their own triggers for the geometry column, or for the count of features.
  const std::vector<std::string> found = column_of(connection, R"(
      SELECT 'a foreign key of ' || t.name FROM sqlite_master t, pragma_foreign_key_list(t.name) k
      WHERE t.type = 'table' AND t.rootpage > 0 AND lower(?1) IN (lower(t.name), lower(k."table"))
      UNION ALL
      SELECT 'the trigger ' || name FROM sqlite_master
      WHERE type = 'trigger' AND tbl_name = ?1 COLLATE NOCASE
        AND instr(lower(name), lower('_' || ?1 || '_' || ?2)) = 0
        AND name NOT GLOB 'trigger_*_feature_count_*')",
                                                   {table, geometry_column});
  if (!found.empty() || kind_of_table(connection, "gpkgext_relations").empty()) return first_of(found);
  return first_of(column_of(connection, R"(
      SELECT 'the relationship ' || coalesce(mapping_table_name, id) FROM gpkgext_relations
      WHERE lower(?1) IN (lower(base_table_name), lower(related_table_name), lower(mapping_table_name)))",
                            {table}));
}

std::vector<std::string> working_views(sqlite3& connection) {
  std::vector<std::string> views =
      column_of(connection, "SELECT name FROM sqlite_master WHERE type = 'view'");
  std::erase_if(views, [&](const std::string& view) {
    const std::unique_ptr<char, void (*)(void*)> query{sqlite3_mprintf("SELECT * FROM \"%w\"", view.c_str()),
                                                       sqlite3_free};
    return !compiled(connection, query.get());
  });
  return views;
}

}  // namespace sepcircle::tool
