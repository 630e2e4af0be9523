/// Where the output goes, all or nothing.
///
/// Files are written in a staging folder and moved into place at the end; to add a layer to a GeoPackage,
/// that is a copy of it. A database gets one transaction, and so does a GeoPackage that another program has
/// open.
#pragma once

#include <list>

#include "output/format.h"
#include "output/geopackage_index.h"
#include "output/staging.h"

namespace sepcircle::tool {

class Destination {
 public:
  /// Throws, touching nothing, if the request would lose an input or an output that it was not told to
  /// replace.
  Destination(const job::Request& request, const Format& format, std::span<const LayerInUse> inputs,
              std::vector<std::string> layer_names);
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;
  ~Destination();

  class Sink {
   public:
    Sink(OGRLayer& layer, FeatureMaker maker, std::string path);
    /// GDAL's failures are for the caller's ErrorTrap.
    bool write(job::Row& row, const std::any& attributes);

   private:
    friend Destination;
    OGRLayer& layer_;
    FeatureMaker maker_;
    OGRFeature feature_;
    std::string path_;
    std::string name_;
    GIntBig rows_ = 0;
  };

  /// Creates the layer with that position among the names given.
  Sink& create_layer(std::size_t position, const job::Table& table,
                     const std::optional<OGRSpatialReference>& crs, const OGRFeatureDefn* source_fields,
                     std::vector<int> copied);

  /// Closes the output, and checks that it reads back with every row.
  void close();
  void publish();

  /// How an error message starts.
  [[nodiscard]] std::string cannot_write() const;

 private:
  [[nodiscard]] std::string path_of(std::size_t position) const;
  [[nodiscard]] std::vector<std::filesystem::path> existing_files() const;
  void check_inputs(std::span<const LayerInUse> inputs) const;
  [[nodiscard]] bool has_more_than_our_layers() const;
  void open_existing(const std::string& path);
  void begin(GDALDatasetUniquePtr dataset);

  const job::Request& request_;
  const Format& format_;
  std::vector<std::string> layer_names_;
  std::string name_;
  bool is_file_ = false;
  bool is_stream_ = false;
  bool adds_layers_ = false;
  std::optional<std::filesystem::file_time_type> copied_at_;
  std::optional<Staging> staging_;
  std::vector<GDALDatasetUniquePtr> datasets_;
  std::vector<GDALDataset*> in_transaction_;
  std::list<Sink> sinks_;
  std::vector<GeoPackageIndex> indexes_;
};

}  // namespace sepcircle::tool
