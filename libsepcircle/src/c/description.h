/// The table of options, for front ends that are not written in C++.
#pragma once

#include "job/request.h"

namespace sepcircle::c {

/// Whether it says what to solve, and not how OGR reads or writes.
inline bool is_offered(const job::OptionSpec& option) {
  return option.scope == job::OptionSpec::Scope::solving || option.scope == job::OptionSpec::Scope::rare;
}

std::string description_in_json();

}  // namespace sepcircle::c
