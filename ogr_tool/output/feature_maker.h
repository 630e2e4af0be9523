/// Turns a job's rows into OGR features.
#pragma once

#include "input/ogr_inputs.h"
#include "job/request/table.h"

namespace sepcircle::tool {

/// What a format needs in order to keep values whole.
struct Dialect {
  bool is_shapefile = false;
  bool is_csv = false;
  bool guards_formulas = false;
  std::vector<std::string> reserved_names{};
  const char* format = "";        ///< Messages call the format by this name.
  std::size_t longest_name = 63;  ///< The lengths of names and texts are in bytes.
  std::size_t longest_text = SIZE_MAX;
  std::size_t max_fields = SIZE_MAX;
  bool is_ods = false;
  bool is_mapinfo = false;
  bool lacks_long_integers = false;
  bool lacks_null = false;  ///< If true, integers become reals, and a missing one is NaN.
  std::vector<OGRFieldType>
      types_as_text{};       ///< The format lacks these, or would drop a part of their values.
  double smallest_real = 0;  ///< A copied real other than 0 must lie between these in size.
  double largest_real = infinity;
  bool lacks_geometry = false;  ///< If true, the geometry goes in a field named WKT.
};

inline OGRwkbGeometryType ogr_type_of(const job::Table& table) {
  return static_cast<OGRwkbGeometryType>(table.geometry_type);
}

/// Stands for having no CRS, where a GeoPackage would otherwise get its undefined geographic one.
OGRSpatialReference undefined_plane();

class FeatureMaker {
 public:
  /// The table's fields, and then those at `copied` in `source`. `encoding` is for names that are not UTF-8.
  FeatureMaker(const job::Table& table, const OGRFeatureDefn* source, std::vector<int> copied,
               Dialect dialect, const std::string& encoding);

  /// The caller must create these fields, in this order.
  [[nodiscard]] const std::vector<std::unique_ptr<OGRFieldDefn>>& fields() const { return fields_; }

  /// Says at which index the layer has the first of them; nothing if it holds no fields.
  void set_first_field(std::optional<int> first) { first_ = first; }

  /// Sets every field and the geometry.
  void fill(OGRFeature& feature, const job::Row& row, const std::any& attributes) const;

 private:
  void add_field(std::unique_ptr<OGRFieldDefn> field);
  void set_null(OGRFeature& feature, int index) const;
  void set_real(OGRFeature& feature, int index, double value) const;
  void copy_field(OGRFeature& feature, int index, const OGRFeature& source, int source_index) const;
  void set_text(OGRFeature& feature, int index, const char* text, std::optional<GIntBig> fid) const;
  [[nodiscard]] std::string guarded(const char* text) const;

  Dialect dialect_;
  std::vector<int> copied_;
  std::vector<std::unique_ptr<OGRFieldDefn>> fields_;
  std::optional<int> first_ = 0;
};

}  // namespace sepcircle::tool
