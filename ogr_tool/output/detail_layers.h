/// The layers that hold a command's second table. Each belongs to the main layer that it was written with.
#pragma once

#include "job/request/command.h"

namespace sepcircle::tool {

/// Returns the name of the command's second layer, given that of its first.
std::string details_name(const job::Command& command, const std::string& main_layer);

/// Returns the names of the layers that a request writes.
std::vector<std::string> layer_names(const job::Request& request);

/// Returns whether a layer has the fields of the command's second table and no others but copied ones, so
/// that it is not a user's own.
bool holds_details(std::vector<std::string> fields, const job::Command& command);

/// Returns a command for each distinct second table.
std::vector<const job::Command*> commands_with_details();

}  // namespace sepcircle::tool
