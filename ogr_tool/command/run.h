/// Runs one job, from its inputs to its output.
#pragma once

#include "batch/shared_layers.h"
#include "command/progress_bar.h"

namespace sepcircle::tool {

struct Outcome {
  std::string summary;                                     ///< The closing line.
  std::array<std::size_t, job::statuses.size()> counts{};  ///< The number of features with each status.
};

/// What the jobs of a batch have in common. Either may be null.
struct Shared {
  SharedLayers* layers = nullptr;
  GDALDatasetUniquePtr* output = nullptr;
};

/// Throws if it fails, and then leaves the output as it was.
Outcome run(const job::Request& request, const job::Warn& warn, Shared shared, ProgressBar& bar);

}  // namespace sepcircle::tool
