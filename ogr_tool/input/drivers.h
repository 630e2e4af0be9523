/// What particular drivers of GDAL need, to give all that a file holds.
#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <list>

namespace sepcircle::tool {

/// GDAL's settings for this thread, while a dataset is opened or read.
class DriverSettings {
 public:
  DriverSettings();
  /// Returns whether that driver looks at them as it reads, and not only as it opens.
  static bool matter_to(std::string_view driver);

 private:
  std::list<CPLConfigOptionSetter> settings_;
};

/// Throws std::runtime_error, with what can read it, if the file's name or `driver` is of a well-known format
/// that this GDAL was built without.
void refuse_missing_format(const std::string& path, const std::string& driver = {});

/// Throws std::runtime_error if SQLite has opened the file without the rows in its write-ahead log.
void refuse_unread_log(GDALDataset& dataset, const std::string& path);

/// Takes out the layers that a GPX or KML file has only by its format, unless no others are left.
void drop_idle_layers(GDALDataset& dataset, std::vector<OGRLayer*>& layers);

/// Lets one layer be read to its end. The OSM driver would hold the features of the others, and give up at
/// 100,000.
void read_only(GDALDataset& dataset, OGRLayer& layer);

}  // namespace sepcircle::tool
