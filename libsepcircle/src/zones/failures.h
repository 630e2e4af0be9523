/// The errors of zones that a job words for itself.
#pragma once

#include <stdexcept>

namespace sepcircle::zones {

/// The work has failed near a feature.
class FailureAt : public std::runtime_error {
 public:
  FailureAt(std::size_t own_feature, const char* cause) : std::runtime_error{cause}, feature{own_feature} {}
  std::size_t feature;
};

/// Nothing says where the zones stop.
class NoExtent : public std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

}  // namespace sepcircle::zones
