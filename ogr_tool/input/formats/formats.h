/// What particular drivers of GDAL need, to give all that a dataset holds and nothing else.
#pragma once

#include <list>

#include "adapters/ogr_geometry.h"
#include "input/dataset.h"
#include "messages/gdal_errors.h"

namespace sepcircle::tool {

/// GDAL's settings for this thread, while a dataset is opened or read.
class DriverSettings {
 public:
  DriverSettings();

 private:
  std::list<CPLConfigOptionSetter> settings_;
};

/// A feature as it comes from its driver.
struct RawFeature {
  OGRFeature& feature;
  Geometry geometry;
  std::string fault{};
  /// Whether the feature belongs to the drawing of a map, and not to the ground.
  bool is_annotation = false;
};

/// How one layer is read. It is chosen as the layer is opened.
struct Reading {
  /// What the driver passes over if it cannot read it. It tells of that apart from any feature.
  enum class Drops : unsigned char { nothing, geometry, features };

  std::function<void(RawFeature&)> step{};  ///< A step to apply to each feature, which may be unset.
  bool needs_settings = false;              ///< The driver looks at DriverSettings as it reads.
  Drops drops = Drops::nothing;
  std::string crs{};        ///< If the driver's CRS is not to be trusted, this defines the true one.
  std::string crs_doubt{};  ///< Why the true CRS cannot be known, if it cannot.
};

/// `where` is the layer's filter, and `column` the position of its geometry field.
Reading reading_for(Dataset& dataset, OGRLayer& layer, int column, const std::string& where);

/// Throws std::runtime_error, with what can read it, if the file's name or `driver` is of a well-known format
/// that this GDAL was built without.
void refuse_missing_format(const std::string& path, const std::string& driver = {});

/// Opens a dataset with GDAL, or a mended copy of it. Returns false, with the cause in the trap, if no driver
/// does. Throws std::runtime_error if it would be read in part.
bool open_with_driver(Dataset& dataset, const job::Request& request, ErrorTrap& trap);

/// Takes out the layers that a GPX or KML file has only by its format, unless no others are left.
void drop_idle_layers(GDALDataset& dataset, std::vector<OGRLayer*>& layers);

// The functions above call the rest, each for its own drivers. A function that mends returns the path to
// open.

/// The step, in degrees, in which drivers are asked to draw arcs. It is half that of the library's own bounds
/// on an arc.
inline constexpr const char* arc_step = "0.25";
/// Returns a reading with no step for a driver that reads no drawings.
Reading drawing_reading(const Dataset& dataset);
Reading csv_reading(GDALDataset& dataset, OGRLayer& layer);
Reading postgis_reading(Dataset& dataset, OGRLayer& layer, int column, const std::string& where);
Reading esri_json_reading(const Dataset& dataset);
Reading gml_reading(Dataset& dataset, OGRLayer& layer);
void check_mif(const std::string& path, OGRLayer& layer);
std::string mend_kml(const std::string& path, Dataset& dataset);
/// GML, NAS and GPX. `chosen` is the name of the geometry to keep, where a feature has several.
std::string mend_gml(const std::string& path, const std::string& chosen, Dataset& dataset);
/// `trap` is the one under which the dataset was opened.
void refuse_cut_text(GDALDataset& dataset, const std::string& path, const ErrorTrap& trap);

}  // namespace sepcircle::tool
