/// The field of --explain.
#pragma once

#include "job/task.h"

namespace sepcircle::job {

inline constexpr Field reason_field{"reason", FieldType::text, "Why the row has no geometry."};

/// Returns, in a few plain words, why a solved task has a row with no geometry.
std::string_view reason_for(const Task& task, const Request& request, const Inputs& inputs);

}  // namespace sepcircle::job
