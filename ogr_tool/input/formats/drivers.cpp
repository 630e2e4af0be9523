#include "input/formats/formats.h"

#include <fmt/core.h>

#include <filesystem>

#include "input/tables/field_geometry.h"
#include "input/text.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

bool is_from(GDALDataset& dataset, std::initializer_list<std::string_view> drivers) {
  return std::ranges::count(drivers, dataset.GetDriverName()) > 0;
}

/// GDAL reads JSON in UTF-8 only.
std::string json_in_utf8(const std::string& path, Dataset& dataset) {
  const char* marked = marked_encoding(BlockReader{path}.next());
  if (marked == nullptr || EQUAL(marked, "UTF-8")) return path;
  TextReader reader{path, ""};
  std::string text;
  for (std::string part; !(part = reader.next()).empty();) text += part;
  return dataset.copies.write(path, text);
}

/// GDAL can rebuild a missing .shx, but writes it beside the .shp. So it is given a copy in memory.
std::string copy_to_restore(const std::string& path, Dataset& dataset) {
  for (const char* extension : {"dbf", "prj", "cpg"}) {
    if (const std::optional<std::string> part = sidecar(path, extension))
      dataset.copies.write(dataset.more_files.emplace_back(*part), bytes_of(*part));
  }
  return dataset.copies.write(path, bytes_of(path));
}

void refuse_unread_log(GDALDataset& dataset, const std::string& path) {
  VSIStatBufL log;
  if (!is_from(dataset, {"GPKG", "SQLite"}) || VSIStatL((path + "-wal").c_str(), &log) != 0 ||
      log.st_size == 0)
    return;
  if (rows_of(dataset, "SELECT * FROM pragma_journal_mode") == SqlRows{{"wal"}}) return;
  throw error_of(
      "its latest rows are in {}-wal, which SQLite cannot read where it may not write: copy both "
      "files to a folder that you can write in",
      CPLGetFilename(path.c_str()));
}

/// A VRT makes geometry of a column's text, and says nothing if it cannot.
void find_bad_text(RawFeature& raw) {
  for (int i = 0; !raw.geometry && i < raw.feature.GetFieldCount() && raw.fault.empty(); ++i) {
    if (looks_like_geometry(raw.feature.GetFieldAsString(i)))
      geometry_from_text(raw.feature.GetFieldAsString(i), raw.fault);
  }
}

}  // namespace

DriverSettings::DriverSettings() {
  settings_.emplace_back("OGR_ARC_STEPSIZE", arc_step, false);
  // The driver then reports each corrupt feature, and goes on.
  settings_.emplace_back("GML_SKIP_CORRUPTED_FEATURES", "YES", false);
  // If this is set, the OSM driver ends a layer at the first pause in its features.
  settings_.emplace_back("OGR_INTERLEAVED_READING", "NO", false);
  // The index of a large OSM file would go in the current folder.
  std::error_code error;
  const std::filesystem::path folder = std::filesystem::temp_directory_path(error);
  if (!error) settings_.emplace_back("CPL_TMPDIR", folder.c_str(), true);
}

void refuse_missing_format(const std::string& path, const std::string& driver) {
  const auto refuse = [&](const char* format, std::initializer_list<const char*> extensions) {
    const bool is_meant = driver.empty() ? has_extension(path, extensions) : EQUAL(driver.c_str(), format);
    if (!is_meant || GetGDALDriverManager()->GetDriverByName(format) != nullptr) return;
    throw error_of(
        "this GDAL was built without {}: use a GeoPackage and convert it with GeoPandas or DuckDB, or use "
        "sepcircle's Python package on the GeoDataFrame",
        format);
  };
  refuse("Parquet", {"parquet", "geoparquet", "pq"});
  refuse("Arrow", {"arrow", "arrows", "feather", "ipc"});
}

bool open_with_driver(Dataset& dataset, const job::Request& request, ErrorTrap& trap) {
  std::string path = dataset.path;
  const auto is_file = [&](std::initializer_list<const char*> extensions) {
    return has_extension(path, extensions) && exists(path);
  };
  CPLStringList options;
  for (const std::string& option : request.open_options) options.AddString(option.c_str());
  options.SetNameValue("INTERLEAVED_READING", nullptr);
  options.SetNameValue("@WRITE_GFS", "NO");  // With the @, no other driver complains of it.
  if (is_file({"geojson", "json", "geojsonl", "geojsons"})) path = json_in_utf8(path, dataset);
  if (is_file({"kml", "kmz"})) path = mend_kml(path, dataset);
  if (is_file({"shp"}) && !request.encoding.empty() && !sidecar(path, "cpg"))
    options.SetNameValue("ENCODING", request.encoding.c_str());
  const bool lacks_index = is_file({"shp"}) && !sidecar(path, "shx");
  if (lacks_index) path = copy_to_restore(path, dataset);
  const CPLConfigOptionSetter restore{"SHAPE_RESTORE_SHX", lacks_index ? "YES" : "NO", true};
  const DriverSettings settings;
  const auto open = [&](const std::string& name) {
    dataset.gdal.reset(
        GDALDataset::Open(name.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, nullptr, options.List()));
    return dataset.gdal != nullptr;
  };
  if (!open(path) && is_file({"geojson"}) && !trap.failure().starts_with("At line"))
    throw error_of("it is no GeoJSON, which starts with {{ and has a type ({})", trap.cause());
  if (!dataset.gdal) return false;
  if (is_from(*dataset.gdal, {"GML", "NAS", "GPX"}) && exists(path)) {
    if (const std::string copy = mend_gml(path, request.geometry_field, dataset); copy != path && !open(copy))
      return false;
  }
  // PROJ's complaint of an Esri code is no loss.
  if (is_from(*dataset.gdal, {"ESRIJSON"}) && trap.failure().starts_with("PROJ")) trap.forget();
  if (is_from(*dataset.gdal, {"GeoJSON", "GeoJSONSeq", "TopoJSON", "ESRIJSON", "DXF"}))
    dataset.loss = trap.loss();
  refuse_cut_text(*dataset.gdal, path, trap);
  if (is_from(*dataset.gdal, {"MapInfo File"}) && is_file({"mif"}))
    check_mif(path, *dataset.gdal->GetLayer(0));
  // The driver would read such features, but find no fields.
  OGRLayer* layer = is_from(*dataset.gdal, {"GeoJSON"}) ? dataset.gdal->GetLayer(0) : nullptr;
  if (layer != nullptr && layer->GetFeatureCount() == 0 && OGRFeatureUniquePtr{layer->GetNextFeature()})
    throw std::runtime_error{R"(its features lack "type": "Feature": mend them)"};
  refuse_unread_log(*dataset.gdal, path);
  return true;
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

Reading reading_for(Dataset& dataset, OGRLayer& layer, int column, const std::string& where) {
  GDALDataset& gdal = *dataset.gdal;
  if (is_from(gdal, {"CSV"})) return csv_reading(gdal, layer);
  if (is_from(gdal, {"PostgreSQL"})) return postgis_reading(dataset, layer, column, where);
  if (is_from(gdal, {"ESRIJSON"})) return esri_json_reading(dataset);
  if (is_from(gdal, {"GeoJSON", "GeoJSONSeq", "TopoJSON"})) return {.drops = Reading::Drops::geometry};
  if (is_from(gdal, {"GML"})) return gml_reading(dataset, layer);
  if (is_from(gdal, {"KML", "LIBKML"}) && !dataset.loss.empty()) return {.drops = Reading::Drops::geometry};
  if (is_from(gdal, {"OGR_VRT"})) return {find_bad_text, true};
  if (!is_from(gdal, {"OSM"})) return drawing_reading(dataset);
  // The driver would hold the features of the other layers, and give up at 100,000.
  gdal.ExecuteSQL(fmt::format("SET interest_layers = {}", layer.GetName()).c_str(), nullptr, nullptr);
  return {.needs_settings = true};
}

}  // namespace sepcircle::tool
