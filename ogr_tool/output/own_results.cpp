#include "output/own_results.h"

#include <algorithm>

#include "input/attribute_filter.h"
#include "job/request/command.h"

namespace sepcircle::tool {

bool are_result_fields(std::span<const std::string> names) {
  // Formats add fields of their own, and a shapefile cuts names short. A table's later fields depend on the
  // options and the release.
  constexpr std::size_t first_fields = 5;
  constexpr std::size_t shortest_name = 10;
  const auto is_there = [&](const job::Field& field) {
    return field.only_with != nullptr || std::ranges::any_of(names, [&](const std::string& name) {
             return EQUALN(name.c_str(), field.name, shortest_name);
           });
  };
  const auto fits = [&](const job::Table& table) {
    return std::ranges::all_of(std::span{table.fields}.first(std::min(first_fields, table.fields.size())),
                               is_there);
  };
  return std::ranges::any_of(job::commands(), [&](const job::Command* command) {
    return fits(command->table) || (command->details && fits(command->details->table));
  });
}

bool is_result_file(const std::string& path, const std::string& layer) {
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  const GDALDatasetUniquePtr dataset{GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR)};
  if (!dataset) return false;
  const auto is_result = [](OGRLayer* one) {
    return one != nullptr && are_result_fields(field_names(*one->GetLayerDefn()));
  };
  if (!layer.empty()) return is_result(dataset->GetLayerByName(layer.c_str()));
  bool has_result = false;
  for (OGRLayer* each : dataset->GetLayers()) {
    // Some formats, such as GPX, always have other layers, which are empty.
    if (!is_result(each) && OGRFeatureUniquePtr{each->GetNextFeature()}) return false;
    has_result = has_result || is_result(each);
  }
  return has_result;
}

}  // namespace sepcircle::tool
