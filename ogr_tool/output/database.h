/// The tables of a database that exists, as an output finds, removes and adds them.
#pragma once

#include "adapters/provenance.h"
#include "output/format.h"

namespace sepcircle::tool {

/// Each function takes the name of a layer as the user gave it. All of them work within the caller's
/// transaction, and throw std::runtime_error with the cause.
class Database {
 public:
  struct Table {
    Provenance::Table identity;
    std::vector<std::string> fields;  ///< The fields, without the key and the geometry.
    bool is_replaceable = true;       ///< A view is not, nor is a table that is no layer.
  };

  Database() = default;
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;
  virtual ~Database() = default;

  /// Returns the table whose place a new layer of this name would take.
  virtual std::optional<Table> find(const std::string& layer) = 0;
  /// Removes a table that has been found. Throws if anything of the user's would be lost or broken with it.
  virtual void remove(const std::string& layer) = 0;
  /// Returns the name by which GDAL is to create the layer, and may add to the options for that.
  virtual std::string name_to_create(const std::string& layer, CPLStringList& /*options*/) { return layer; }
  /// Call this when every row is written, before the commit.
  virtual void finish() {}
};

/// `name` is the output's name. The dataset and the format must outlive the result.
std::unique_ptr<Database> database_of(GDALDataset& dataset, const std::string& name, const Format& format);

}  // namespace sepcircle::tool
