#include "input/spreadsheet_layer.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "input/field_geometry.h"

#include "adapters/gdal_versions.h"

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

OGRFieldType column_type(const Spreadsheet& sheet, std::size_t column) {
  bool has_real = false;
  bool has_long_integer = false;
  for (const auto& row : sheet.rows) {
    const std::string_view text = trimmed(row[column]);
    if (text.empty()) continue;
    const bool is_coordinate = !sheet.columns.wkt &&
                               (column == sheet.columns.x || column == sheet.columns.y) &&
                               parse_decimal(text, sheet.style);
    const OGRFieldType type = is_coordinate ? OFTReal : type_of(text, sheet);
    if (type == OFTString) return type;
    has_real = has_real || type == OFTReal;
    has_long_integer = has_long_integer || (type == OFTInteger64 && text.size() > 15);
  }
  if (!has_real) return OFTInteger64;
  return has_long_integer ? OFTString : OFTReal;
}

Geometry geometry_of(const Spreadsheet& sheet, const Cells& row, std::string& fault) {
  const GeometryColumns& at = sheet.columns;
  if (at.wkt) return geometry_from_wkt(row[*at.wkt], fault);
  return point_from({sheet.header[at.x], row[at.x]}, {sheet.header[at.y], row[at.y]}, at.is_in_degrees,
                    sheet.style, fault);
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
  if (!sheet.columns.doubt.empty()) notes.warnings.push_back(sheet.columns.doubt);
  if (sheet.ends_in_total())
    notes.warnings.emplace_back(
        "the last row looks like a total or a note, but is read as a feature: remove it if it is none");
  OGRSpatialReference crs;
  crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  if (!projection.empty()) {
    if (crs.importFromWkt(projection.c_str()) != OGRERR_NONE)
      throw std::runtime_error{"its .prj file cannot be read"};
  } else if (sheet.columns.is_in_degrees) {
    crs.importFromEPSG(4326);
  }
  OGRLayer& layer = *dataset.gdal->CreateLayer(layer_name.c_str(), crs.IsEmpty() ? nullptr : &crs);
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < sheet.header.size(); ++column) {
    const bool is_unnamed = sheet.header[column].empty();
    if (column == sheet.columns.wkt ||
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
      if (!text.empty() && type == OFTReal) feature.SetField(field, parse_decimal(text, sheet.style).value());
      if (!text.empty() && type != OFTReal) feature.SetField(field, text.c_str());
      ++field;
    }
    std::string fault;
    feature.SetGeometryDirectly(geometry_of(sheet, row, fault).release());
    if (!fault.empty()) notes.faults[fid] = std::move(fault);
    feature.SetFID(fid++);
    if (layer.CreateFeature(&feature) != OGRERR_NONE) throw std::runtime_error{"it does not fit in memory"};
  }
}

}  // namespace sepcircle::tool
