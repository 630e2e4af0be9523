#include "input/attribute_filter.h"

#include <fmt/ranges.h>
#include <sqlite3.h>

#include "messages/gdal_errors.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

/// Returns why SQLite cannot compile the query, which GDAL does not pass on; or nothing if it can.
std::string complaint_of(sqlite3& database, const std::string& query) {
  sqlite3_stmt* statement = nullptr;
  const bool compiles = sqlite3_prepare_v2(&database, query.c_str(), -1, &statement, nullptr) == SQLITE_OK;
  std::string complaint = compiles ? "" : sqlite3_errmsg(&database);
  sqlite3_finalize(statement);
  return complaint;
}

/// SQLite takes a name in double quotes for text if there is no such column. This returns the complaint that
/// SQLite has only when that is forbidden. The query is on a stand-in for the layer, as a view's own SQL may
/// rely on the leniency.
std::string complaint_of_quotes(sqlite3& database, OGRLayer& layer, const std::string& alias,
                                std::vector<std::string> columns, const std::string& where) {
  const OGRFeatureDefn& fields = *layer.GetLayerDefn();
  std::ranges::copy(field_names(fields), std::back_inserter(columns));
  columns.emplace_back(layer.GetFIDColumn());
  for (int i = 0; i < fields.GetGeomFieldCount(); ++i)
    columns.emplace_back(fields.GetGeomFieldDefn(i)->GetNameRef());
  std::ranges::transform(columns, columns.begin(), quoted_name);
  const std::string query = fmt::format("SELECT 1 FROM (SELECT NULL AS {}) {} WHERE {}",
                                        fmt::join(columns, ", NULL AS "), alias, where);
  int is_lenient = 0;
  sqlite3_db_config(&database, SQLITE_DBCONFIG_DQS_DML, -1, &is_lenient);
  sqlite3_db_config(&database, SQLITE_DBCONFIG_DQS_DML, 0, nullptr);
  const std::string complaint = complaint_of(database, query);
  sqlite3_db_config(&database, SQLITE_DBCONFIG_DQS_DML, is_lenient, nullptr);
  return complaint == complaint_of(database, query) ? "" : complaint;
}

/// A VRT may hand its filter to a database that it does not show, so an empty one judges the filter.
std::string complaint_of_quotes_in_vrt(OGRLayer& layer, const std::string& where) {
  sqlite3* database = nullptr;
  const bool is_open = sqlite3_open(":memory:", &database) == SQLITE_OK;
  const std::unique_ptr<sqlite3, int (*)(sqlite3*)> closer{database, sqlite3_close};
  if (!is_open) throw std::bad_alloc{};
  return complaint_of_quotes(*database, layer, "m",
                             {"rowid", "FID", "OGR_GEOMETRY", "OGR_GEOM_AREA", "OGR_GEOM_WKT", "OGR_STYLE"},
                             where);
}

}  // namespace

std::string quoted_name(const std::string& name) {
  return '"' + CPLString{name}.replaceAll('"', "\"\"") + '"';
}

std::vector<std::string> field_names(const OGRFeatureDefn& fields) {
  std::vector<std::string> names(static_cast<std::size_t>(fields.GetFieldCount()));
  for (int i = 0; std::string & name : names) name = fields.GetFieldDefn(i++)->GetNameRef();
  return names;
}

void set_attribute_filter(GDALDataset& dataset, OGRLayer& layer, const std::string& where,
                          std::string_view option) {
  if (where.empty()) return;
  const auto describe = [&](std::string_view cause) {
    return fmt::format("{} does not fit {} ({}): its fields are ({})", option, layer.GetName(), cause,
                       fmt::join(field_names(*layer.GetLayerDefn()), ", "));
  };
  ErrorTrap trap;
  const bool is_set = layer.SetAttributeFilter(where.c_str()) == OGRERR_NONE;
  auto* database = static_cast<sqlite3*>(dataset.GetInternalHandle("SQLITE_HANDLE"));
  // GDAL's query calls a GeoPackage's table m.
  const std::string table = quoted_name(layer.GetName());
  const std::string alias = EQUAL(dataset.GetDriverName(), "GPKG") ? "m" : table;
  const std::string complaint =
      database != nullptr
          ? complaint_of(*database, fmt::format("SELECT 1 FROM {} {} WHERE {}", table, alias, where))
          : "";
  // A database sees the filter only when the first feature is asked for.
  if (is_set && (!complaint.empty() || EQUAL(dataset.GetDriverName(), "PostgreSQL"))) {
    const OGRFeatureUniquePtr first{layer.GetNextFeature()};
    layer.ResetReading();
  }
  if (!is_set || trap.has_failed()) {
    const std::string cause = complaint.empty() ? trap.cause() : complaint;
    trap.forget();
    throw std::runtime_error{describe(cause)};
  }
  std::string misquoted;
  if (database != nullptr) misquoted = complaint_of_quotes(*database, layer, alias, {"rowid"}, where);
  if (EQUAL(dataset.GetDriverName(), "OGR_VRT")) misquoted = complaint_of_quotes_in_vrt(layer, where);
  if (!misquoted.empty()) throw error_of("{}, and text takes single quotes", describe(misquoted));
}

}  // namespace sepcircle::tool
