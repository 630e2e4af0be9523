#include "adapters/provenance.h"

#include <cpl_minixml.h>
#include <fmt/core.h>
#include <sqlite3.h>

#include <algorithm>
#include <map>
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

/// VSI sees into archives, where a folder may hold shapefiles.
std::vector<std::string> kind_of_path(const std::string& path) {
  VSIStatBufL status{};
  if (VSIStatL(path.c_str(), &status) != 0) return {};
  return {VSI_ISDIR(status.st_mode) ? "folder" : "file"};
}

std::vector<std::string> xml_of(const std::string& vrt) {
  const bool is_inline = vrt.find("<OGRVRTDataSource") != std::string::npos;
  const CPLXMLTreeCloser tree{is_inline ? CPLParseXMLString(vrt.c_str()) : CPLParseXMLFile(vrt.c_str())};
  const std::unique_ptr<char, decltype(&VSIFree)> text{tree ? CPLSerializeXMLTree(tree.get()) : nullptr,
                                                       VSIFree};
  return text ? std::vector<std::string>{text.get()} : std::vector<std::string>{};
}

/// Answers from one dataset that is open already, and from those that it leads to.
class Answers {
 public:
  Answers(std::string name, GDALDataset& dataset, OGRLayer* layer)
      : name_{std::move(name)}, own_{dataset}, layer_{layer} {}

  GDALDataset* open(const std::string& name) {
    if (name == name_) return &own_;
    const auto [entry, is_new] = others_.try_emplace(name);
    if (is_new) entry->second.reset(GDALDataset::Open(name.c_str(), GDAL_OF_VECTOR));
    return entry->second.get();
  }

  std::vector<std::string> operator()(job::Question question, const std::string& name,
                                      const std::string& layer) {
    using enum job::Question;
    if (question == kind || question == xml) return question == kind ? kind_of_path(name) : xml_of(name);
    GDALDataset* dataset = open(name);
    if (dataset == nullptr) return {};
    if (question == behind) return tables_behind(*dataset, layer);
    std::vector<std::string> answers;
    if (question == driver) {
      GDALDriver* opener = dataset->GetDriver();
      const char* extensions = opener != nullptr ? opener->GetMetadataItem(GDAL_DMD_EXTENSIONS) : nullptr;
      answers = {opener != nullptr ? opener->GetDescription() : "unknown",
                 extensions != nullptr ? extensions : ""};
    } else if (question == files) {
      const CPLStringList listed{dataset->GetFileList()};
      answers.assign(listed.List(), listed.List() + listed.size());
    } else if (layer.empty()) {
      for (OGRLayer* each : dataset->GetLayers()) answers.emplace_back(each->GetName());
    } else if (OGRLayer* found = dataset == &own_ && layer_ != nullptr && layer == layer_->GetName()
                                     ? layer_
                                     : dataset->GetLayerByName(layer.c_str())) {
      answers.emplace_back(found->GetName());
    }
    return answers;
  }

 private:
  std::string name_;
  GDALDataset& own_;
  OGRLayer* layer_;
  std::map<std::string, GDALDatasetUniquePtr> others_;
};

}  // namespace

std::vector<fs::path> files_named_in(const std::string& name) {
  const std::optional<std::string> file = job::file_named_in(
      name, [](job::Question, const std::string& path, const std::string&) { return kind_of_path(path); });
  return file ? std::vector<fs::path>{*file} : std::vector<fs::path>{};
}

Provenance::Table table_in(const std::string& name, GDALDataset& dataset, const std::string& table) {
  if (is_driver(dataset, {"PostgreSQL"})) return postgresql_table(dataset, oid_of(dataset, table));
  Answers answers{name, dataset, nullptr};
  const job::StoredTable stored = job::stored_table(name, table, std::ref(answers));
  return {store_named(stored.store), stored.name};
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
  Answers answers{name, dataset, &layer};
  const job::Reading reading = job::reading_of(name, layer.GetName(), {}, std::ref(answers));
  Provenance found{{reading.files.begin(), reading.files.end()}, {}};
  for (const auto& [store, table] : reading.tables) found.tables.push_back({store_named(store), table});
  for (const job::Reading::Opened& opened : reading.opened) {
    if (opened.driver != "PostgreSQL" || opened.layer.empty()) continue;
    // A connection string is no identity, so the server's own takes its place.
    std::erase_if(found.tables,
                  [&](const Provenance::Table& table) { return table.store == opened.dataset; });
    GDALDataset& server = *answers.open(opened.dataset);
    const Provenance::Table own = table_in(opened.dataset, server, opened.layer);
    found.tables.push_back(own);
    for (const auto& row : oids_behind(server, own.name)) found.tables.push_back({own.store, row[0]});
  }
  return found;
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
