/// What an output format can do, and the options that keep it from losing digits or rows.
#pragma once

#include "output/feature_maker.h"

namespace sepcircle::tool {

class Format {
 public:
  /// The format comes from -f, or else from the output's name. Throws UsageError.
  explicit Format(const job::Request& request);

  /// Throws UsageError if it cannot hold the request's geometry, and std::runtime_error if the output would
  /// be read in another CRS.
  void check(const std::optional<OGRSpatialReference>& crs, const job::Warn& warn) const;
  /// Returns the CRS to create a layer with, in the form that the format can hold.
  [[nodiscard]] std::optional<OGRSpatialReference> stored_crs(
      const std::optional<OGRSpatialReference>& crs) const;

  [[nodiscard]] GDALDriver& driver() const { return *driver_; }
  [[nodiscard]] bool is(std::string_view name) const { return name == driver_->GetDescription(); }
  [[nodiscard]] bool has_curves() const;
  /// Returns the name that the driver gives a layer, but for letter case.
  [[nodiscard]] std::string stored_name(std::string layer) const;
  /// Returns whether one dataset holds several layers.
  [[nodiscard]] bool has_layers() const;
  [[nodiscard]] bool is_sqlite() const { return is("GPKG") || is("SQLite"); }
  /// Returns whether layers can be added to a dataset that exists.
  [[nodiscard]] bool is_container() const { return is_sqlite() || is("OpenFileGDB"); }
  [[nodiscard]] bool has_fields() const { return !is("DXF") && !is("DGN"); }
  /// Returns whether it is cut into tiles, so that its rows cannot be counted.
  [[nodiscard]] bool is_tiled() const { return is("MVT") || is("MBTiles"); }
  /// Returns the other files that may belong to one of its datasets.
  [[nodiscard]] std::vector<std::string> sidecar_extensions() const;

  [[nodiscard]] CPLStringList dataset_options() const;
  [[nodiscard]] CPLStringList layer_options() const;
  [[nodiscard]] Dialect dialect() const;

 private:
  [[nodiscard]] bool can(const char* capability) const;
  [[nodiscard]] bool is_any_of(std::initializer_list<std::string_view> names) const;
  [[nodiscard]] bool names_crs_by_code() const;
  [[nodiscard]] bool can_name(const OGRSpatialReference& crs) const;
  [[nodiscard]] std::vector<OGRFieldType> types_as_text() const;

  const job::Request& request_;
  GDALDriver* driver_;
};

}  // namespace sepcircle::tool
