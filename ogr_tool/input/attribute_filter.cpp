#include "input/attribute_filter.h"

#include <fmt/ranges.h>
#include <sqlite3.h>

#include "input/gdal_errors.h"

namespace sepcircle::tool {
namespace {

/// Why SQLite cannot compile the filter, which GDAL does not pass on. It returns an empty result if it can.
std::string complaint_of(sqlite3& database, OGRLayer& layer, const std::string& where) {
  const std::unique_ptr<char, void (*)(void*)> query{
      sqlite3_mprintf("SELECT 1 FROM \"%w\" m WHERE %s", layer.GetName(), where.c_str()), sqlite3_free};
  sqlite3_stmt* statement = nullptr;
  const bool compiles = sqlite3_prepare_v2(&database, query.get(), -1, &statement, nullptr) == SQLITE_OK;
  std::string complaint = compiles ? "" : sqlite3_errmsg(&database);
  sqlite3_finalize(statement);
  return complaint;
}

/// SQLite takes a name in double quotes for text if there is no such column. This finds one that stands where
/// a field would, before an operator.
std::optional<std::string> quoted_name_of_no_field(OGRLayer& layer, const std::string& where) {
  for (std::size_t open = where.find_first_of("'\""); open != std::string::npos;) {
    const std::size_t close = where.find(where[open], open + 1);
    const std::size_t next =
        close == std::string::npos ? close : where.find_first_not_of(" \t\r\n", close + 1);
    if (next == std::string::npos) break;
    const std::string name = where.substr(open + 1, close - open - 1);
    const auto follows = [&](const char* word) { return STARTS_WITH_CI(where.c_str() + next, word); };
    if (where[open] == '"' &&
        std::ranges::any_of(std::array{"=", "<", ">", "!", "IS ", "IN ", "IN(", "NOT ", "LIKE ", "BETWEEN "},
                            follows) &&
        layer.GetLayerDefn()->GetFieldIndex(name.c_str()) < 0 && !EQUAL(name.c_str(), layer.GetFIDColumn()) &&
        !EQUAL(name.c_str(), layer.GetGeometryColumn()) && !EQUAL(name.c_str(), "rowid"))
      return name;
    open = where.find_first_of("'\"", close + 1);
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::string> field_names(const OGRFeatureDefn& fields) {
  std::vector<std::string> names(static_cast<std::size_t>(fields.GetFieldCount()));
  for (int i = 0; std::string & name : names) name = fields.GetFieldDefn(i++)->GetNameRef();
  return names;
}

void set_attribute_filter(GDALDataset& dataset, OGRLayer& layer, const std::string& where,
                          std::string_view option, const job::Warn& warn) {
  if (where.empty()) return;
  const auto describe = [&](std::string_view cause) {
    return fmt::format("{} does not fit {} ({}): its fields are ({})", option, layer.GetName(), cause,
                       fmt::join(field_names(*layer.GetLayerDefn()), ", "));
  };
  ErrorTrap trap;
  const bool is_set = layer.SetAttributeFilter(where.c_str()) == OGRERR_NONE;
  auto* database = static_cast<sqlite3*>(dataset.GetInternalHandle("SQLITE_HANDLE"));
  const std::string complaint = database != nullptr ? complaint_of(*database, layer, where) : "";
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
  if (const auto name = database != nullptr ? quoted_name_of_no_field(layer, where) : std::nullopt)
    warn(describe(fmt::format("it has no field {}, so that is taken for text", *name)));
}

}  // namespace sepcircle::tool
