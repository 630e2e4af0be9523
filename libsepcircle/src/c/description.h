/// The commands and their options, for front ends that are not written in C++.
#pragma once

#include <string>

namespace sepcircle::c {

std::string description_in_json();

}  // namespace sepcircle::c
