#include "input/tables/table_layer.h"

#include <charconv>

#include "work/errors.h"

namespace sepcircle::tool {
namespace {

/// A value is a number only if it would be written back as it stands, so that "007" stays text.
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

/// The type that holds all the values of a column.
struct ColumnType {
  void add(std::string_view text, bool is_coordinate, const Spreadsheet& sheet) {
    has_value = has_value || !text.empty();
    if (type == OFTString || text.empty() || (is_coordinate && is_missing(text))) return;
    const OGRFieldType own =
        is_coordinate && parse_decimal(text, sheet.style) ? OFTReal : type_of(text, sheet);
    has_long_integer = has_long_integer || (own == OFTInteger64 && text.size() > 15);
    if (own != OFTInteger64) type = own;
    if (type == OFTReal && has_long_integer) type = OFTString;
  }

  OGRFieldType type = OFTInteger64;
  bool has_value = false;
  bool has_long_integer = false;
};

}  // namespace

TableLayer::TableLayer(NamedSheet named, const std::string& file)
    : table{std::move(named)},
      title_{fmt::format("{} in {}", table.name, file)},
      fields_{new OGRFeatureDefn{table.name.c_str()}, [](OGRFeatureDefn* own) { own->Release(); }} {
  fields_->Reference();
  SetDescription(table.name.c_str());
  if (!table.sheet) return;
  const Spreadsheet& sheet = *table.sheet;
  add_fields(sheet);
  totals_ = find_totals(sheet);
  zone_of_ = zone_reader(sheet);
  sheet.any_row([&](const Cells& row) {
    const CellGeometry cell = sheet.geometry_of(row, fault);
    srid = sheet.columns.is_in_degrees ? 4326 : cell.srid;
    return cell.geometry != nullptr;
  });
}

void TableLayer::add_fields(const Spreadsheet& sheet) {
  std::vector<ColumnType> types(sheet.header.size());
  sheet.each_row([&](const Cells& row) {
    ++count_;
    for (std::size_t i = 0; i < row.size(); ++i)
      types[i].add(trimmed(row[i]),
                   !sheet.columns.geometry && (i == sheet.columns.x) != (i == sheet.columns.y), sheet);
  });
  for (std::size_t column = 0; column < types.size(); ++column) {
    const std::string& name = sheet.header[column];
    if (column == sheet.columns.geometry || (name.empty() && !types[column].has_value)) continue;
    OGRFieldDefn field{(name.empty() ? fmt::format("field_{}", column + 1) : name).c_str(),
                       types[column].type};
    fields_->AddFieldDefn(&field);
    columns_.push_back(column);
  }
}

OGRFeature* TableLayer::GetNextFeature() {
  const Spreadsheet& sheet = table.sheet.value();
  if (!next_) std::tie(next_, fid_) = std::pair{sheet.rows(), 0};
  for (Cells row; next_(row);) {
    OGRFeatureUniquePtr feature{new OGRFeature{fields_.get()}};
    feature->SetFID(++fid_);
    for (int field = 0; const std::size_t column : columns_) {
      const OGRFieldType type = feature->GetFieldDefnRef(field)->GetType();
      const std::string text{type == OFTString ? row[column] : trimmed(row[column])};
      const bool is_null = type == OFTString ? text.empty() : is_missing(text);
      if (!is_null && type == OFTReal) feature->SetField(field, parse_decimal(text, sheet.style).value());
      if (!is_null && type != OFTReal) feature->SetField(field, text.c_str());
      ++field;
    }
    fault.clear();
    const auto total = totals_.find(fid_);
    CellGeometry cell = total != totals_.end() ? CellGeometry{} : sheet.geometry_of(row, fault);
    feature->SetGeometryDirectly(cell.geometry.release());
    if (m_poAttrQuery != nullptr && m_poAttrQuery->Evaluate(feature.get()) == 0) continue;
    if (total != totals_.end() && !total->second)
      throw error_of(
          "feature {} of {} looks like a row of totals, by its label: leave it out with --inside-where or "
          "--obstacle-where; or if it is a feature, change that label",
          fid_, title_);
    if (heeds_zones) srids_.check(cell.srid, title_);
    if (heeds_zones && zone_of_ && feature->GetGeometryRef() != nullptr) zone_.check(zone_of_(row), title_);
    return feature.release();
  }
  return nullptr;
}

}  // namespace sepcircle::tool
