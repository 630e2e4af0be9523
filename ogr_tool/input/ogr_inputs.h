/// A request's inputs, opened with OGR and brought into one CRS.
#pragma once

#include "input/ogr_source.h"

namespace sepcircle::tool {

struct OgrInputs {
  job::Inputs inputs;
  std::optional<OGRSpatialReference> crs;
  const OGRFeatureDefn* inside_fields = nullptr;  ///< Lives as long as `inputs`.
  std::vector<int> copied_fields;                 ///< Of those, the ones that rows carry.
  CodePage inside_code_page;                      ///< For their names.
  std::vector<Provenance> in_use;
};

OgrInputs open_inputs(const job::Request& request, const job::Warn& warn);

}  // namespace sepcircle::tool
