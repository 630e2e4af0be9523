/// Where the output goes, all or nothing.
///
/// New files are written in a staging folder and moved into place at the end. A database that exists,
/// SQLite's or a server's, is changed in one transaction. A file geodatabase, which has none, is changed in a
/// copy.
#pragma once

#include <list>

#include "output/database.h"
#include "output/geopackage_index.h"
#include "output/output_files.h"
#include "output/sqlite_file.h"
#include "output/staging.h"

namespace sepcircle::tool {

class Destination {
 public:
  /// Throws, touching nothing, if the request would lose an input or an output that it was not told to
  /// replace. If `kept` is not null, an SQLite file is left open there for the next job, as opening one takes
  /// longer with each layer.
  Destination(const job::Request& request, const Format& format, const OgrInputs& inputs,
              std::vector<std::string> layer_names, GDALDatasetUniquePtr* kept);
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;
  ~Destination();

  class Sink {
   public:
    Sink(const Destination& owner, OGRLayer& layer, FeatureMaker maker, std::string path);
    /// GDAL's failures are for the caller's ErrorTrap.
    bool write(const job::Row& row, const std::any& attributes);

   private:
    friend Destination;
    const Destination& owner_;
    OGRLayer& layer_;
    FeatureMaker maker_;
    OGRFeature feature_;
    std::string path_;
    std::string name_;
    GIntBig rows_ = 0;
  };

  /// Creates the layer with that position among the names given.
  Sink& create_layer(std::size_t position, const job::Table& table,
                     const std::optional<OGRSpatialReference>& crs, std::vector<int> copied);

  /// Closes the output, and checks that it reads back with every row.
  void close();
  void publish();

  /// Returns the words with which an error message starts.
  [[nodiscard]] std::string cannot_write() const;

 private:
  void use_existing_file();
  void check_written(const std::string& path, const std::string& layer_name, GIntBig rows) const;
  void open_existing(const std::string& path);
  void make_room();
  void begin(GDALDatasetUniquePtr dataset);
  void abandon();
  /// An interrupt rolls SQLite back from another thread, so that must wait while this one uses it.
  [[nodiscard]] std::unique_lock<std::recursive_mutex> hold_connection() const;

  const job::Request& request_;
  const Format& format_;
  const OgrInputs& inputs_;
  std::vector<std::string> layer_names_;
  GDALDatasetUniquePtr* kept_;
  OutputFiles files_;
  std::string name_;
  bool is_file_ = false;
  bool is_stream_ = false;
  std::optional<std::filesystem::file_time_type> copied_at_;
  std::optional<Staging> staging_;
  std::optional<WriteLock> lock_;
  std::optional<Undo> undo_;
  std::vector<GDALDatasetUniquePtr> datasets_;
  std::vector<GDALDataset*> in_transaction_;
  std::unique_ptr<Database> database_;  // The existing database that the layers are added to, if any.
  std::list<Sink> sinks_;
  std::vector<GeoPackageIndex> indexes_;
};

}  // namespace sepcircle::tool
