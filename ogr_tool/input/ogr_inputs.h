/// A request's inputs, opened with OGR and brought into one CRS.
#pragma once

#include "input/dataset.h"
#include "job/source.h"

namespace sepcircle::tool {

/// What a record's `attributes` hold.
using SourceFeature = std::shared_ptr<const OGRFeature>;

/// A layer that the job reads.
struct LayerInUse {
  std::string identity;
  std::string layer;
};

struct OgrInputs {
  job::Inputs inputs;
  const OGRFeatureDefn* inside_fields = nullptr;  ///< Lives as long as `inputs`.
  std::vector<int> copied_fields;                 ///< Of those, the ones that rows carry.
  std::vector<LayerInUse> in_use;
};

OgrInputs open_inputs(const job::Request& request);

}  // namespace sepcircle::tool
