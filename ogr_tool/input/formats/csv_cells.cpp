/// GDAL's CSV driver gives no geometry, and no reason, for a cell that it cannot read. This looks the cell
/// up.
#include "input/formats/formats.h"
#include "input/tables/coordinates.h"

namespace sepcircle::tool {

Reading csv_reading(GDALDataset& dataset, OGRLayer& layer) {
  const auto open = [&](const char* keeps_columns) {
    ErrorTrap trap;
    CPLStringList options{CSLDuplicate(dataset.GetOpenOptions())};
    options.SetNameValue("KEEP_GEOM_COLUMNS", keeps_columns);
    const std::shared_ptr<GDALDataset> twin{
        GDALDataset::Open(dataset.GetDescription(), GDAL_OF_VECTOR, nullptr, options.List()), GDALClose};
    trap.check(twin && twin->GetLayerByName(layer.GetName()) != nullptr,
               fmt::format("cannot read {} again", layer.GetName()));
    trap.forget();
    return std::shared_ptr<OGRLayer>{twin, twin->GetLayerByName(layer.GetName())};
  };
  return {[whole = open("YES"), bare = open("NO")](RawFeature& raw) {
    if (raw.geometry) return;
    const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
    const OGRFeatureUniquePtr row{whole->GetFeature(raw.feature.GetFID())};
    for (int i = 0; row && i < row->GetFieldCount() && raw.fault.empty(); ++i) {
      if (bare->GetLayerDefn()->GetFieldIndex(row->GetFieldDefnRef(i)->GetNameRef()) < 0 &&
          !is_missing(row->GetFieldAsString(i)))
        raw.fault = fmt::format("has a geometry that cannot be read: {:.40}", row->GetFieldAsString(i));
    }
  }};
}

}  // namespace sepcircle::tool
