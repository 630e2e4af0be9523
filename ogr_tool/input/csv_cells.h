/// GDAL's CSV driver gives no geometry, and no reason, for a cell that it cannot read. This looks the cell
/// up.
#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

namespace sepcircle::tool {

class CsvCells {
 public:
  /// Opens the file a second time, as `dataset` was opened.
  CsvCells(GDALDataset& dataset, OGRLayer& layer);

  /// Why that feature has no geometry, or nothing if its cells are blank.
  std::string fault_of(GIntBig fid);

 private:
  GDALDatasetUniquePtr twin_;
  OGRLayer* layer_ = nullptr;
  std::vector<int> geometry_columns_;
};

}  // namespace sepcircle::tool
