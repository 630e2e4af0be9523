#include "input/csv_cells.h"

#include "input/coordinates.h"
#include "input/gdal_errors.h"

namespace sepcircle::tool {

CsvCells::CsvCells(GDALDataset& dataset, OGRLayer& layer) {
  ErrorTrap trap;
  const auto open = [&](const char* keeps_columns) {
    CPLStringList options{CSLDuplicate(dataset.GetOpenOptions())};
    options.SetNameValue("KEEP_GEOM_COLUMNS", keeps_columns);
    GDALDatasetUniquePtr opened{
        GDALDataset::Open(dataset.GetDescription(), GDAL_OF_VECTOR, nullptr, options.List())};
    trap.check(opened && opened->GetLayerByName(layer.GetName()) != nullptr,
               fmt::format("cannot read {} again", layer.GetName()));
    return opened;
  };
  twin_ = open("YES");
  layer_ = twin_->GetLayerByName(layer.GetName());
  const GDALDatasetUniquePtr bare = open("NO");
  const OGRFeatureDefn& all = *layer_->GetLayerDefn();
  const OGRFeatureDefn& others = *bare->GetLayerByName(layer.GetName())->GetLayerDefn();
  for (int i = 0; i < all.GetFieldCount(); ++i) {
    if (others.GetFieldIndex(all.GetFieldDefn(i)->GetNameRef()) < 0) geometry_columns_.push_back(i);
  }
  trap.forget();
}

std::string CsvCells::fault_of(GIntBig fid) {
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  const OGRFeatureUniquePtr feature{layer_->GetFeature(fid)};
  for (const int column : geometry_columns_) {
    if (feature && !is_missing(feature->GetFieldAsString(column)))
      return fmt::format("has a geometry that cannot be read: {:.40}", feature->GetFieldAsString(column));
  }
  return {};
}

}  // namespace sepcircle::tool
