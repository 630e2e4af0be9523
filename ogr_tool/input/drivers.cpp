#include "input/drivers.h"

#include <fmt/core.h>

#include <filesystem>

#include "input/drawn_arcs.h"
#include "input/files.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

bool is_from(GDALDataset& dataset, std::initializer_list<std::string_view> drivers) {
  return std::ranges::count(drivers, dataset.GetDriverName()) > 0;
}

}  // namespace

DriverSettings::DriverSettings() {
  settings_.emplace_back("OGR_ARC_STEPSIZE", arc_step, false);
  // If this is set, the OSM driver ends a layer at the first pause in its features.
  settings_.emplace_back("OGR_INTERLEAVED_READING", "NO", false);
  // The index of a large OSM file would go in the current folder.
  std::error_code error;
  const std::filesystem::path folder = std::filesystem::temp_directory_path(error);
  if (!error) settings_.emplace_back("CPL_TMPDIR", folder.c_str(), true);
}

bool DriverSettings::matter_to(std::string_view driver) {
  return driver == "OSM" || driver == "OGR_VRT" || chord_turns_of(driver);
}

void refuse_missing_format(const std::string& path, const std::string& driver) {
  const auto refuse = [&](const char* format, std::initializer_list<const char*> extensions) {
    const bool is_meant = driver.empty() ? has_extension(path, extensions) : EQUAL(driver.c_str(), format);
    if (!is_meant || GetGDALDriverManager()->GetDriverByName(format) != nullptr) return;
    throw error_of(
        "this GDAL was built without {}: use a GeoPackage and convert it with GeoPandas or "
        "DuckDB, or use sepcircle's "
        "Python package on the GeoDataFrame",
        format);
  };
  refuse("Parquet", {"parquet", "geoparquet", "pq"});
  refuse("Arrow", {"arrow", "arrows", "feather", "ipc"});
}

void refuse_unread_log(GDALDataset& dataset, const std::string& path) {
  VSIStatBufL log;
  if (!is_from(dataset, {"GPKG", "SQLite"}) || VSIStatL((path + "-wal").c_str(), &log) != 0 ||
      log.st_size == 0)
    return;
  OGRLayer* answer = dataset.ExecuteSQL("SELECT * FROM pragma_journal_mode", nullptr, nullptr);
  OGRFeatureUniquePtr row{answer != nullptr ? answer->GetNextFeature() : nullptr};
  const bool is_read = row && EQUAL(row->GetFieldAsString(0), "wal");
  row.reset();
  dataset.ReleaseResultSet(answer);
  if (is_read) return;
  throw error_of(
      "its latest rows are in {}-wal, which SQLite cannot read where it may not write: copy both "
      "files to a folder that you can write in",
      CPLGetFilename(path.c_str()));
}

void drop_idle_layers(GDALDataset& dataset, std::vector<OGRLayer*>& layers) {
  if (layers.size() < 2 || !is_from(dataset, {"GPX", "KML", "LIBKML"})) return;
  std::vector<OGRLayer*> busy = layers;
  std::erase_if(busy, [&](OGRLayer* layer) {
    // GPX repeats the vertices of its routes and tracks in layers of points.
    if (is_from(dataset, {"GPX"}) && std::string_view{layer->GetName()}.ends_with("_points")) return true;
    const bool is_empty = !OGRFeatureUniquePtr{layer->GetNextFeature()};
    layer->ResetReading();
    return is_empty;
  });
  if (!busy.empty()) layers = busy;
}

void read_only(GDALDataset& dataset, OGRLayer& layer) {
  if (is_from(dataset, {"OSM"}))
    dataset.ExecuteSQL(fmt::format("SET interest_layers = {}", layer.GetName()).c_str(), nullptr, nullptr);
}

}  // namespace sepcircle::tool
