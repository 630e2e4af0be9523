/// What an OGR layer really reads: GDAL's answers to the core's questions, and the tables behind those of
/// PostgreSQL.
#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <filesystem>
#include <string>
#include <vector>
#include "job/provenance/provenance.h"

namespace sepcircle {

struct Provenance {
  /// A store is a file's path, or a database's identity. In PostgreSQL a table's name is its OID.
  using Table = job::StoredTable;

  std::vector<std::filesystem::path> files;  ///< The layer's files, including sidecars and archives.
  std::vector<Table> tables;                 ///< The layer's own tables, and those behind a view or a VRT.

  /// Files are compared by identity, so this sees through any link.
  [[nodiscard]] bool reads_file(const std::filesystem::path& file) const;
  [[nodiscard]] bool reads_table(const Table& table) const;
  [[nodiscard]] bool shares_table_with(const Provenance& other) const;
};

/// `name` is what the dataset was opened by.
Provenance provenance_of(const std::string& name, GDALDataset& dataset, OGRLayer& layer);

/// Returns the local files that a dataset's name leads to: "a.zip" for "/vsizip/a.zip/b.shp", say.
std::vector<std::filesystem::path> files_named_in(const std::string& name);

/// Returns the name by which a Provenance knows a table of this dataset.
Provenance::Table table_in(const std::string& name, GDALDataset& dataset, const std::string& table);

/// The same for the table of a PostgreSQL database that has this OID.
Provenance::Table postgresql_table(GDALDataset& dataset, const std::string& oid);

using SqlRows = std::vector<std::vector<std::string>>;

/// Runs a statement, and returns its rows as text. GDAL reports any failure.
SqlRows rows_of(GDALDataset& dataset, const std::string& sql);

/// Returns the text as a literal of PostgreSQL's, whatever the server's settings.
std::string sql_text(const std::string& text);

}  // namespace sepcircle
