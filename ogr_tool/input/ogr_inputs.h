/// A request's inputs, opened with OGR and brought into one CRS.
#pragma once

#include "input/ogr_source.h"

namespace sepcircle::tool {

struct OgrInputs {
  job::Inputs inputs;
  std::optional<OGRSpatialReference> crs;
  const OGRFeatureDefn* inside_fields = nullptr;  ///< It lives as long as `inputs`.
  std::vector<int> copied_fields;                 ///< These are the inside's fields that the rows carry.
  CodePage inside_code_page;                      ///< It decodes the names of those fields.
  std::vector<Provenance> in_use;
};

OgrInputs open_inputs(const job::Request& request, const job::Warn& warn);

}  // namespace sepcircle::tool
