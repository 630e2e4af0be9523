#include "adapters/provenance.h"

#include <cpl_minixml.h>
#include <fmt/core.h>
#include <sqlite3.h>

#include <algorithm>
#include <optional>

namespace sepcircle {
namespace {

namespace fs = std::filesystem;

bool is_driver(GDALDataset& dataset, std::initializer_list<std::string_view> names) {
  return dataset.GetDriver() != nullptr &&
         std::ranges::count(names, dataset.GetDriver()->GetDescription()) > 0;
}

bool is_same_store(const std::string& one, const std::string& other) {
  std::error_code ignored;
  return one == other || fs::equivalent(one, other, ignored);
}

/// Returns a name that is the same for any spelling of a file, or of a member of an archive.
std::string store_named(const std::string& name) {
  const std::vector<fs::path> files = files_named_in(name);
  if (files.empty()) return name;
  std::string store = fs::canonical(files.front()).string();
  if (!name.starts_with("/vsi")) return store;
  const std::string archive = files.front().string();
  return store + CPLString{name.substr(name.find(archive) + archive.size())}.replaceAll("}", "");
}

/// SQLite says which tables a statement would read as it compiles it.
std::vector<std::string> tables_behind(GDALDataset& dataset, const std::string& view) {
  std::vector<std::string> tables;
  auto* database = static_cast<sqlite3*>(dataset.GetInternalHandle("SQLITE_HANDLE"));
  if (database == nullptr) return tables;
  const auto note = [](void* list, int action, const char* table, const char*, const char*, const char*) {
    if (action == SQLITE_READ && table != nullptr)
      static_cast<std::vector<std::string>*>(list)->emplace_back(table);
    return SQLITE_OK;
  };
  sqlite3_set_authorizer(database, note, &tables);
  const std::unique_ptr<char, void (*)(void*)> query{sqlite3_mprintf("SELECT * FROM \"%w\"", view.c_str()),
                                                     sqlite3_free};
  sqlite3_stmt* statement = nullptr;
  sqlite3_prepare_v2(database, query.get(), -1, &statement, nullptr);
  sqlite3_finalize(statement);
  sqlite3_set_authorizer(database, nullptr, nullptr);
  tables.erase(std::unique(tables.begin(), tables.end()), tables.end());
  return tables;
}

/// Returns the OID of a layer that GDAL calls "table", "schema.table" or "table(geometry column)".
std::string oid_of(GDALDataset& dataset, const std::string& layer) {
  const SqlRows found = rows_of(
      dataset,
      fmt::format("SELECT c.oid::text FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace, "
                  "(VALUES ({}, 1), ({}, 2)) AS layer (name, choice) WHERE name = nspname || '.' || relname "
                  "OR (name = relname::text AND nspname = current_schema()) ORDER BY choice LIMIT 1",
                  sql_text(layer), sql_text(layer.substr(0, layer.rfind('(')))));
  return found.empty() ? "0" : found[0][0];
}

/// A query reads the tables behind a view, at any depth, and a table's children and partitions.
SqlRows oids_behind(GDALDataset& dataset, const std::string& oid) {
  return rows_of(
      dataset,
      fmt::format("WITH RECURSIVE behind (id) AS (SELECT {0}::oid UNION SELECT source FROM behind JOIN ("
                  "SELECT ev_class, refobjid FROM pg_rewrite r "
                  "JOIN pg_class v ON v.oid = ev_class AND relkind = 'v' AND ev_type = '1' "
                  "JOIN pg_depend ON classid = 'pg_rewrite'::regclass AND objid = r.oid "
                  "AND refclassid = 'pg_class'::regclass "
                  "UNION ALL SELECT inhparent, inhrelid FROM pg_inherits"
                  ") AS reads (reader, source) ON reader = id) SELECT id::text FROM behind WHERE id <> {0}",
                  oid));
}

class Tracer {
 public:
  void add(const std::string& name, GDALDataset& dataset, OGRLayer* layer) {
    add_files(name);
    const CPLStringList listed{dataset.GetFileList()};
    for (int i = 0; i < listed.size(); ++i) add_files(listed[i]);
    // Drivers leave some of what they read off their lists.
    for (const char* extension : {"prj", "csvt", "xsd", "gfs"}) {
      const bool is_read = is_driver(dataset, {extension[0] == 'p' || extension[0] == 'c' ? "CSV" : "GML"});
      if (is_read) add_files(CPLResetExtension(name.c_str(), extension));
    }
    if (layer == nullptr) return;
    found.tables.push_back(table_in(name, dataset, layer->GetName()));
    if (is_driver(dataset, {"GPKG", "SQLite"})) {
      for (const std::string& table : tables_behind(dataset, layer->GetName()))
        found.tables.push_back(table_in(name, dataset, table));
    }
    if (is_driver(dataset, {"PostgreSQL"})) {
      const Provenance::Table own = found.tables.back();
      for (const auto& row : oids_behind(dataset, own.name)) found.tables.push_back({own.store, row[0]});
    }
    if (is_driver(dataset, {"OGR_VRT"})) add_vrt(name, layer->GetName());
  }

  Provenance found;

 private:
  void add_files(const std::string& name) {
    std::ranges::copy(files_named_in(name), std::back_inserter(found.files));
  }

  /// GDAL lists the sources of a plain VRT layer, but not those of a union or a warped one.
  void add_vrt(const std::string& name, const std::string& layer) {
    constexpr int deepest = 32;  // GDAL has the same limit.
    const bool is_inline = name.find("<OGRVRTDataSource") != std::string::npos;
    const CPLXMLTreeCloser tree{is_inline ? CPLParseXMLString(name.c_str()) : CPLParseXMLFile(name.c_str())};
    const CPLXMLNode* root = tree ? CPLGetXMLNode(tree.get(), "=OGRVRTDataSource") : nullptr;
    if (root == nullptr || depth_ == deepest) return;
    ++depth_;
    for (const CPLXMLNode* child = root->psChild; child != nullptr; child = child->psNext) {
      const char* own =
          CPLGetXMLValue(child, "name", CPLGetXMLValue(child, "OGRVRTLayer.name", layer.c_str()));
      if (child->eType == CXT_Element)
        add_sources(*child, is_inline ? "" : CPLGetPath(name.c_str()), EQUAL(own, layer.c_str()));
    }
    --depth_;
  }

  void add_sources(const CPLXMLNode& node, const std::string& folder, bool is_read) {
    for (const CPLXMLNode* child = node.psChild; child != nullptr; child = child->psNext) {
      if (child->eType == CXT_Element && STARTS_WITH_CI(child->pszValue, "OGRVRT"))
        add_sources(*child, folder, is_read);
    }
    std::string source = CPLGetXMLValue(&node, "SrcDataSource", "");
    if (source.empty()) return;
    if (CPLTestBool(CPLGetXMLValue(&node, "SrcDataSource.relativeToVRT", "0"))) {
      const std::size_t prefix = STARTS_WITH_CI(source.c_str(), "CSV:") ? 4 : 0;
      source = source.substr(0, prefix) + CPLProjectRelativeFilename(folder.c_str(), source.c_str() + prefix);
    }
    add_files(source);
    const GDALDatasetUniquePtr dataset{is_read ? GDALDataset::Open(source.c_str(), GDAL_OF_VECTOR) : nullptr};
    if (!dataset) return;
    const CPLString sql = CPLGetXMLValue(&node, "SrcSQL", "");
    if (sql.empty())
      return add(
          source, *dataset,
          dataset->GetLayerByName(CPLGetXMLValue(&node, "SrcLayer", CPLGetXMLValue(&node, "name", ""))));
    for (OGRLayer* layer : dataset->GetLayers()) {
      if (sql.ifind(layer->GetName()) != std::string::npos) add(source, *dataset, layer);
    }
  }

  int depth_ = 0;
};

}  // namespace

std::vector<fs::path> files_named_in(const std::string& name) {
  std::error_code ignored;
  if (name.starts_with("/vsistdin")) return {"/dev/stdin"};
  if (fs::exists(name, ignored)) return {name};
  // A path may follow a prefix, and be followed by a member of an archive or a table.
  constexpr std::size_t longest_path = 4096;
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; at < std::min(name.size(), longest_path); ++at) {
    if (name[at] == ':' || name[at] == '{' || name[at] == '"') starts.push_back(at + 1);
    if (name.compare(at, 4, "/vsi") == 0 && name.find('/', at + 1) != std::string::npos)
      starts.push_back(name.find('/', at + 1) + 1);
  }
  if (name.starts_with("/vsimem") || name.starts_with('<')) return {};
  for (const std::size_t start : starts) {
    for (std::size_t end = start; end < std::min(name.size(), longest_path);) {
      end = std::min(name.find_first_of("/}:\"", end + 1), name.size());
      if (fs::path file = name.substr(start, end - start); fs::is_regular_file(file, ignored))
        return {std::move(file)};
    }
  }
  return {};
}

Provenance::Table table_in(const std::string& name, GDALDataset& dataset, const std::string& table) {
  if (is_driver(dataset, {"PostgreSQL"})) return postgresql_table(dataset, oid_of(dataset, table));
  if (!is_driver(dataset, {"ESRI Shapefile", "MapInfo File", "CSV", "FlatGeobuf", "GeoJSON", "GeoJSONSeq"}))
    return {store_named(name), table};
  // These have a file for each layer, and most may be opened by its folder.
  const auto status_of = [](const std::string& path) {
    VSIStatBufL status{};
    return VSIStatL(path.c_str(), &status) == 0 ? std::optional{status} : std::nullopt;
  };
  const bool is_folder = status_of(name) && VSI_ISDIR(status_of(name)->st_mode);
  const bool is_shapefile = is_driver(dataset, {"ESRI Shapefile"});
  const std::string stem =
      is_folder ? CPLFormFilename(name.c_str(), table.c_str(), nullptr)
                : CPLFormFilename(CPLGetPath(name.c_str()), CPLGetBasename(name.c_str()), nullptr);
  const CPLStringList extensions{
      CSLTokenizeString(is_shapefile ? "shp" : dataset.GetDriver()->GetMetadataItem(GDAL_DMD_EXTENSIONS))};
  for (int i = 0; i < extensions.size() && (is_folder || is_shapefile); ++i) {
    for (const CPLString& extension : {CPLString{extensions[i]}, CPLString{extensions[i]}.toupper()}) {
      if (status_of(stem + "." + extension)) return {store_named(stem + "." + extension), {}};
    }
  }
  return {store_named(name), dataset.GetLayerCount() == 1 ? "" : table};
}

Provenance::Table postgresql_table(GDALDataset& dataset, const std::string& oid) {
  // Any number of connection strings lead to one database.
  const SqlRows found =
      rows_of(dataset, "SELECT extract(epoch FROM pg_postmaster_start_time()) || current_database()");
  return {"PG:" + (found.empty() ? "" : found[0][0]), oid};
}

SqlRows rows_of(GDALDataset& dataset, const std::string& sql) {
  SqlRows rows;
  OGRLayer* result = dataset.ExecuteSQL(sql.c_str(), nullptr, nullptr);
  if (result == nullptr) return rows;
  for (const auto& feature : *result) {
    std::vector<std::string>& row = rows.emplace_back();
    for (int i = 0; i < feature->GetFieldCount(); ++i) row.emplace_back(feature->GetFieldAsString(i));
  }
  dataset.ReleaseResultSet(result);
  return rows;
}

std::string sql_text(const std::string& text) {
  return "E'" + CPLString{text}.replaceAll("\\", "\\\\").replaceAll("'", "''") + "'";
}

Provenance provenance_of(const std::string& name, GDALDataset& dataset, OGRLayer& layer) {
  // The layer is open already, so whatever GDAL has to say has been said.
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  Tracer tracer;
  tracer.add(name, dataset, &layer);
  return std::move(tracer.found);
}

bool Provenance::reads_file(const fs::path& file) const {
  std::error_code ignored;
  return std::ranges::any_of(files, [&](const fs::path& own) { return fs::equivalent(own, file, ignored); });
}

bool Provenance::reads_table(const Table& table) const {
  return std::ranges::any_of(tables, [&](const Table& own) {
    return EQUAL(own.name.c_str(), table.name.c_str()) && is_same_store(own.store, table.store);
  });
}

bool Provenance::shares_table_with(const Provenance& other) const {
  return std::ranges::any_of(other.tables, [&](const Table& table) { return reads_table(table); });
}

}  // namespace sepcircle
