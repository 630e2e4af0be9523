/// A request's inputs, opened with OGR and brought into one CRS.
#pragma once

#include "batch/catalog.h"
#include "job/request/table.h"

namespace sepcircle::tool {

struct OgrInputs {
  job::Inputs inputs;
  std::optional<OGRSpatialReference> crs;  ///< The output's CRS.
  std::string crs_key;  ///< Jobs that have the same one read a layer into the same coordinates.
  const OGRFeatureDefn* inside_fields = nullptr;  ///< The definition lives as long as `inputs`.
  std::vector<int> copied_fields;                 ///< The inside's fields that the rows carry.
  std::vector<int> listed_fields;                 ///< The fields for a table that lists the features.
  std::vector<Provenance> in_use;

  [[nodiscard]] std::vector<int> fields_for_details(const job::Table& table) const {
    return table.lists_features      ? listed_fields
           : table.copies_attributes ? copied_fields
                                     : std::vector<int>{};
  }
};

OgrInputs open_inputs(const job::Request& request, Catalog& catalog);

}  // namespace sepcircle::tool
