/// The CRS that a database or a service states, where GDAL does not pass it on.
#include <cpl_json.h>

#include "input/attribute_filter.h"
#include "input/formats/formats.h"
#include "input/tables/field_geometry.h"
#include "work/errors.h"

namespace sepcircle::tool {

/// GDAL gives a column that has no type of its own the SRID of one row, or for geography none.
Reading postgis_reading(Dataset& dataset, OGRLayer& layer, int column, const std::string& where) {
  if (column < 0) return {};
  const std::string name = layer.GetLayerDefn()->GetGeomFieldDefn(column)->GetNameRef();
  const ErrorTrap trap;
  const SqlRows table =
      rows_of(*dataset.gdal,
              fmt::format("SELECT attrelid::regclass::text FROM pg_attribute WHERE attrelid = {} AND attname "
                          "= {} AND postgis_typmod_srid(atttypmod) = 0",
                          table_in(dataset.path, *dataset.gdal, layer.GetName()).name, sql_text(name)));
  if (table.empty()) return {};
  const SqlRows found = rows_of(
      *dataset.gdal, fmt::format("SELECT id, trim(coalesce(nullif(srtext, ''), proj4text)) FROM (SELECT "
                                 "DISTINCT ST_SRID({}) AS id FROM {} WHERE {}) ids "
                                 "LEFT JOIN spatial_ref_sys ON srid = id WHERE id IS NOT NULL ORDER BY id",
                                 quoted_name(name), table[0][0], where.empty() ? "true" : where));
  trap.check(true, fmt::format("cannot read the SRIDs of {}", layer.GetName()));
  OneZone srids;
  for (const auto& row : found) srids.check("SRID " + row[0], layer.GetName());
  if (found.empty() || found[0][0] == "0") return {};
  return {.crs = found[0][1].empty() ? found[0][0] : found[0][1]};
}

Reading esri_json_reading(const Dataset& dataset) {
  CPLJSONDocument document;
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  if (!exists(dataset.path) || !document.Load(dataset.path)) return {.drops = Reading::Drops::geometry};
  const CPLJSONObject root = document.GetRoot();
  const CPLJSONArray features = root.GetArray("features");
  const auto code_of = [](const CPLJSONObject& owner) {
    return owner.GetInteger("spatialReference/latestWkid", owner.GetInteger("spatialReference/wkid"));
  };
  const auto refuse = [&](const char* cause) {
    throw error_of("{} has {}", printable_name(dataset.name), cause);
  };
  const int code = code_of(root);
  if (root.GetObj("transform").IsValid())
    refuse("quantized coordinates: ask for it without quantizationParameters");
  for (int i = 0; i < features.Size(); ++i) {
    const CPLJSONObject geometry = features[i].GetObj("geometry");
    if (geometry.GetObj("curvePaths").IsValid() || geometry.GetObj("curveRings").IsValid())
      refuse("curves, which GDAL cannot read in Esri JSON: ask for it with returnTrueCurves=false");
    if (code != 0 && code_of(geometry) != 0 && code_of(geometry) != code &&
        code_of(geometry) != root.GetInteger("spatialReference/wkid"))
      refuse("geometries in several CRSs: ask for it with outSR");
  }
  return {.drops = Reading::Drops::geometry, .crs = code == 0 ? "" : std::to_string(code)};
}

}  // namespace sepcircle::tool
