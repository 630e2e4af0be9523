#include "input/spreadsheet_layer.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "adapters/gdal_versions.h"
#include "input/total_row.h"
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

int srid_of(const Spreadsheet& sheet) {
  if (!sheet.columns.geometry) return sheet.columns.is_in_degrees ? 4326 : 0;
  for (const Cells& row : sheet.rows) {
    std::string fault;
    if (const CellGeometry cell = sheet.geometry_of(row, fault); cell.geometry) return cell.srid;
  }
  return 0;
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
  OGRSpatialReference crs;
  crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  // A .prj file speaks for all the rows.
  if (projection.empty()) {
    notes.zones = zones_of(sheet);
    notes.srid = srid_of(sheet);
  } else if (crs.importFromWkt(projection.c_str()) != OGRERR_NONE) {
    throw std::runtime_error{"its .prj file cannot be read"};
  }
  std::set<GIntBig> totals;
  for (const auto& [row, is_sure] : find_totals(sheet)) {
    const auto fid = static_cast<GIntBig>(row) + 1;
    if (is_sure) totals.insert(fid);
    if (!is_sure)
      notes.doubts[fid] =
          "looks like a row of totals, by its label or its sums: leave it out with --inside-where or "
          "--obstacle-where; or if it is a feature, change that label or move the row up";
  }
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
    CellGeometry cell = totals.contains(fid) ? CellGeometry{} : sheet.geometry_of(row, fault);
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
