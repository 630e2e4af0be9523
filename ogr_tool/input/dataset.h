/// Opens inputs as people really have them.
#pragma once

#include <set>

#include "adapters/provenance.h"
#include "input/files.h"
#include "input/tables/table_layer.h"
#include "text/dataset_name.h"

namespace sepcircle::tool {

/// The parts of a name of the form "FILE|layername=LAYER|clearance=D|subset=SQL".
struct DatasetName {
  explicit DatasetName(std::string whole);

  std::string name;
  std::string layer;
  std::optional<std::string> clearance;
  std::string subset;
};

struct Dataset : DatasetName {
  /// `chosen_layer` may be empty. Throws std::runtime_error with the name and the cause.
  Dataset(const std::string& whole_name, const std::string& chosen_layer, const job::Request& request);

  /// Returns the layer that is named, or else the only one with geometry. `option` is how the user can
  /// choose.
  [[nodiscard]] OGRLayer& choose_layer(std::string_view option, const job::Request& request) const;

  [[nodiscard]] Provenance provenance(OGRLayer& chosen) const;

  std::string path;  ///< The path that was opened, which may lie within a folder or a zip file.
  std::vector<std::string> more_files;  ///< Files that are read too, though GDAL does not list them.
  Copies copies;
  GDALDatasetUniquePtr gdal;  ///< GDAL's dataset has no layers if the file is read as tables.
  std::vector<std::unique_ptr<TableLayer>> tables;
  std::string loss;  ///< A message about geometry that was dropped as the file was opened.
  std::map<std::string, std::set<std::string>>
      geometry_doubts;  ///< For a layer that shows one of several geometries, it names them.
  std::map<std::string, std::set<std::string>>
      crs_names;                     ///< Each layer has those that its geometries state.
  bool has_chosen_geometry = false;  ///< Whether only the geometry that the request names is shown.
};

/// Returns whether a file is a table that is read without GDAL's own driver.
bool is_table(const std::string& path);
/// Throws NoHeader if the file has no geometry, and std::runtime_error for any other fault.
std::vector<NamedSheet> read_tables(const std::string& path, const job::Request& request);

/// Returns the one dataset in a folder or an archive, or the one that is named like `layer`. Any other path
/// is returned as it is. Throws UsageError, with their names, if there are several.
std::string dataset_within(std::string path, const std::string& layer, const job::Request& request);

/// Returns an absolute path without links, if `name` is a local file or could be; otherwise the name.
std::string canonical_name(const std::string& name);

/// Returns whether the name is a database's or a URL, such as "PG:dbname=town".
bool is_connection(const std::string& name);

}  // namespace sepcircle::tool
