#include "input/spreadsheet_layer.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "adapters/gdal_versions.h"
#include "input/zones.h"

namespace sepcircle::tool {
namespace {

OGRFieldType type_of(std::string_view text, const Spreadsheet& sheet) {
  GIntBig whole = 0;
  std::from_chars(text.data(), text.data() + text.size(), whole);
  if (fmt::format("{}", whole) == text) return OFTInteger64;
  const std::optional<double> real = parse_decimal(text, sheet.style);
  if (!real || !std::isfinite(*real)) return OFTString;
  std::string pointed{text};
  std::ranges::replace(pointed, ',', '.');
  const std::string shortest = fmt::format("{}", *real);
  return pointed == shortest || pointed == shortest + ".0" ? OFTReal : OFTString;
}

bool has_one_coordinate(const Spreadsheet& sheet, std::size_t column) {
  return !sheet.columns.geometry && (column == sheet.columns.x) != (column == sheet.columns.y);
}

OGRFieldType column_type(const Spreadsheet& sheet, std::size_t column) {
  bool has_real = false;
  bool has_long_integer = false;
  for (const auto& row : sheet.rows) {
    const std::string_view text = trimmed(row[column]);
    if (text.empty() || (has_one_coordinate(sheet, column) && is_missing(text))) continue;
    const bool is_coordinate = has_one_coordinate(sheet, column) && parse_decimal(text, sheet.style);
    const OGRFieldType type = is_coordinate ? OFTReal : type_of(text, sheet);
    if (type == OFTString) return type;
    has_real = has_real || type == OFTReal;
    has_long_integer = has_long_integer || (type == OFTInteger64 && text.size() > 15);
  }
  if (!has_real) return OFTInteger64;
  return has_long_integer ? OFTString : OFTReal;
}

OGRSpatialReference crs_of(const Spreadsheet& sheet, const std::string& projection,
                           std::vector<std::string>& warnings) {
  OGRSpatialReference crs;
  crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  if (!projection.empty()) {
    if (crs.importFromWkt(projection.c_str()) != OGRERR_NONE)
      throw std::runtime_error{"its .prj file cannot be read"};
    return crs;
  }
  int srid = sheet.columns.is_in_degrees ? 4326 : 0;
  for (auto row = sheet.rows.begin(); sheet.columns.geometry && row != sheet.rows.end(); ++row) {
    std::string fault;
    const CellGeometry cell = sheet.geometry_of(*row, fault);
    srid = cell.srid;
    if (cell.geometry) break;
  }
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  if (srid != 0 && crs.importFromEPSG(srid) != OGRERR_NONE)
    warnings.push_back(fmt::format(
        "the SRID {} is no code that PROJ knows: state the CRS with --inside-crs or --obstacle-crs", srid));
  return crs;
}

GDALDataset* new_memory_dataset() {
  GDALDriver* driver = GetGDALDriverManager()->GetDriverByName(gdal_memory_driver);
  if (driver == nullptr) throw std::runtime_error{"GDAL has no memory driver"};
  return driver->Create("", 0, 0, 0, GDT_Unknown, nullptr);
}

}  // namespace

void load_spreadsheet(const Spreadsheet& sheet, const std::string& layer_name, const std::string& projection,
                      Dataset& dataset) {
  if (!dataset.gdal) dataset.gdal.reset(new_memory_dataset());
  Dataset::Sheet& notes = dataset.sheets[layer_name];
  notes.has_requested_columns = sheet.columns.are_requested;
  notes.warnings = sheet.warnings;
  // A .prj file speaks for all the rows.
  if (projection.empty()) notes.zones = zones_of(sheet, notes.warnings);
  OGRSpatialReference crs = crs_of(sheet, projection, notes.warnings);
  OGRLayer& layer = *dataset.gdal->CreateLayer(layer_name.c_str(), crs.IsEmpty() ? nullptr : &crs);
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < sheet.header.size(); ++column) {
    const bool is_unnamed = sheet.header[column].empty();
    if (column == sheet.columns.geometry ||
        (is_unnamed && std::ranges::all_of(sheet.rows, [&](const auto& row) { return row[column].empty(); })))
      continue;
    OGRFieldDefn field{(is_unnamed ? fmt::format("field_{}", column + 1) : sheet.header[column]).c_str(),
                       column_type(sheet, column)};
    if (layer.CreateField(&field) != OGRERR_NONE) throw std::runtime_error{"it does not fit in memory"};
    columns.push_back(column);
  }
  for (GIntBig fid = 1; const auto& row : sheet.rows) {
    OGRFeature feature{layer.GetLayerDefn()};
    for (int field = 0; const std::size_t column : columns) {
      const OGRFieldType type = feature.GetFieldDefnRef(field)->GetType();
      const std::string text{type == OFTString ? row[column] : trimmed(row[column])};
      const bool is_null = type == OFTString ? text.empty() : is_missing(text);
      if (!is_null && type == OFTReal) feature.SetField(field, parse_decimal(text, sheet.style).value());
      if (!is_null && type != OFTReal) feature.SetField(field, text.c_str());
      ++field;
    }
    std::string fault;
    CellGeometry cell = sheet.geometry_of(row, fault);
    feature.SetGeometryDirectly(cell.geometry.release());
    if (cell.srid != 0 && projection.empty()) {
      notes.zones.resize(sheet.rows.size());
      notes.zones[static_cast<std::size_t>(fid - 1)] = zone_of_srid(cell.srid);
    }
    if (!fault.empty()) notes.faults[fid] = std::move(fault);
    feature.SetFID(fid++);
    if (layer.CreateFeature(&feature) != OGRERR_NONE) throw std::runtime_error{"it does not fit in memory"};
  }
}

}  // namespace sepcircle::tool
