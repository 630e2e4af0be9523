#include "input/tables/spreadsheet.h"

#include <ogrsf_frmts.h>

#include <list>

#include "messages/gdal_errors.h"

namespace sepcircle::tool {
namespace {

/// Excel stores 3.1 as 3.1000000000000001, and 0.00001 as 1E-5.
std::string as_shown(const std::string& text) {
  const bool is_stored_real =
      text.find("E-") != std::string::npos || (text.size() > 16 && text.find('.') != std::string::npos);
  return is_stored_real && CPLGetValueType(text.c_str()) == CPL_VALUE_REAL
             ? fmt::format("{}", CPLAtof(text.c_str()))
             : text;
}

std::vector<Cells> cells_of(OGRLayer& layer) {
  std::vector<Cells> rows;
  for (const auto& feature : layer) {
    Cells& row = rows.emplace_back();
    for (int i = 0; i < feature->GetFieldCount(); ++i) row.push_back(as_shown(feature->GetFieldAsString(i)));
  }
  return rows;
}

std::optional<Spreadsheet> sheet_of(std::vector<Cells> rows, const job::Request& request) {
  const std::vector<Cells> first{rows.begin(),
                                 rows.begin() + std::min<std::ptrdiff_t>(std::ssize(rows), rows_for_header)};
  const std::optional<Header> header = find_header({&first, 1}, request);
  if (!header) return std::nullopt;
  const auto all_rows = [kept = std::make_shared<std::vector<Cells>>(std::move(rows))]() -> RowCursor {
    return [kept, next = kept->begin()](Cells& row) mutable {
      return next != kept->end() && (row = *next++, true);
    };
  };
  return Spreadsheet{all_rows, *header, '\t'};
}

}  // namespace

std::vector<NamedSheet> read_workbook(const std::string& path, const job::Request& request) {
  // GDAL would take the first row for the header, and guess types from all below it.
  std::list<CPLConfigOptionSetter> options;
  for (const char* format : {"XLSX", "XLS", "ODS"}) {
    options.emplace_back(fmt::format("OGR_{}_HEADERS", format).c_str(), "DISABLE", false);
    options.emplace_back(fmt::format("OGR_{}_FIELD_TYPES", format).c_str(), "STRING", false);
  }
  const ErrorTrap trap;
  const GDALDatasetUniquePtr workbook{
      GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR)};
  if (!workbook) throw std::runtime_error{trap.cause()};
  std::vector<NamedSheet> sheets;
  for (OGRLayer* layer : workbook->GetLayers()) {
    std::vector<Cells> rows = cells_of(*layer);
    trap.check(true, fmt::format("the sheet {} cannot be read", layer->GetName()));
    try {
      if (std::optional<Spreadsheet> sheet = sheet_of(std::move(rows), request))
        sheets.push_back({layer->GetName(), std::move(sheet)});
    } catch (const std::runtime_error& error) {
      sheets.push_back({layer->GetName(), std::nullopt, error.what()});
    }
  }
  if (sheets.empty()) throw NoHeader{};
  return sheets;
}

}  // namespace sepcircle::tool
