#include "output/database.h"

#include "input/attribute_filter.h"
#include "messages/gdal_errors.h"
#include "output/postgresql.h"
#include "output/sqlite_file.h"
#include "output/sqlite_schema.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

/// A database whose tables are found and removed as GDAL's layers.
class GdalDatabase final : public Database {
 public:
  GdalDatabase(GDALDataset& dataset, std::string name, const Format& format)
      : dataset_{dataset}, name_{std::move(name)}, format_{format} {}

  std::optional<Table> find(const std::string& layer) override {
    const std::string stored = format_.stored_name(layer);
    const std::string kind = format_.is_sqlite() ? kind_of_table(connection_of(dataset_), stored) : "";
    const int position = position_of(layer);
    if (position < 0 && kind.empty()) return std::nullopt;
    Table table{table_in(name_, dataset_, stored), {}, position >= 0 && kind != "view"};
    if (position >= 0) table.fields = field_names(*dataset_.GetLayer(position)->GetLayerDefn());
    return table;
  }

  void remove(const std::string& layer) override {
    const int position = position_of(layer);
    if (format_.is_sqlite()) {
      if (views_.empty()) views_ = working_views(connection_of(dataset_));
      OGRLayer& old = *dataset_.GetLayer(position);
      const std::string dependent =
          dependent_of(connection_of(dataset_), old.GetName(), old.GetGeometryColumn());
      if (!dependent.empty())
        throw error_of("{} depends on it: drop that first, or choose another --output-layer", dependent);
    }
    const ErrorTrap trap;
    if (dataset_.DeleteLayer(position) != OGRERR_NONE || trap.has_failed())
      throw std::runtime_error{trap.cause()};
  }

  void finish() override {
    if (views_.empty()) return;
    const std::vector<std::string> working = working_views(connection_of(dataset_));
    for (const std::string& view : views_) {
      if (std::ranges::count(working, view) == 0)
        throw error_of(
            "the view {} needs a layer or a field that only the old result has: drop it first, or choose "
            "another --output-layer",
            view);
    }
  }

 private:
  /// A file's tables cannot differ in letter case alone, but those of these servers can.
  int position_of(const std::string& layer) {
    const bool minds_case = format_.is("MySQL") || format_.is("MSSQLSpatial");
    const CPLStringList options = format_.layer_options();
    CPLString wanted{format_.stored_name(layer)};
    if (minds_case && options.FetchBool("LAUNDER", true)) wanted.tolower();
    // GDAL puts SQL Server's schema in a layer's name, unless it is the default.
    const char* schema = format_.is("MSSQLSpatial") ? options.FetchNameValue("SCHEMA") : nullptr;
    if (schema != nullptr)
      wanted = (EQUAL(schema, "dbo") ? "" : std::string{schema} + '.') + wanted.substr(wanted.find('.') + 1);
    for (int position = 0; position < dataset_.GetLayerCount(); ++position) {
      const char* own = dataset_.GetLayer(position)->GetName();
      if (minds_case ? wanted == own : EQUAL(wanted.c_str(), own)) return position;
    }
    return -1;
  }

  GDALDataset& dataset_;
  std::string name_;
  const Format& format_;
  std::vector<std::string> views_;  // The views that worked before a table was removed.
};

}  // namespace

std::unique_ptr<Database> database_of(GDALDataset& dataset, const std::string& name, const Format& format) {
  if (EQUAL(dataset.GetDriverName(), "PostgreSQL"))
    return postgresql_database(dataset, format.layer_options());
  return std::make_unique<GdalDatabase>(dataset, name, format);
}

}  // namespace sepcircle::tool
