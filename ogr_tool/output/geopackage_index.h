/// Packs a GeoPackage layer's R-tree in one pass, as GDAL does from 3.8 on. Earlier releases insert row by
/// row, which takes longer than reading and writing the rows.
///
/// GDAL creates the index on the empty layer, and the trigger that feeds it is set aside meanwhile. So this
/// is only for use within one transaction.
#pragma once

#include <ogrsf_frmts.h>

#include <optional>
#include <string>

struct sqlite3;

namespace sepcircle::tool {

class GeoPackageIndex {
 public:
  /// Call on a new layer that has its fields. It returns nothing if it is to have no index, or if GDAL is as
  /// quick.
  static std::optional<GeoPackageIndex> put_off(GDALDataset& dataset, OGRLayer& layer);

  /// Call once GDAL has written the rows. Throws std::runtime_error with SQLite's message.
  void build(sqlite3& database) const;

 private:
  std::string tree_;
  std::string rows_query_;
  std::string trigger_;
};

}  // namespace sepcircle::tool
