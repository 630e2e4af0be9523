/// Keeps passwords out of messages. Every dataset is noted here, and every message passes through here on its
/// way out of the command or the driver.
#pragma once

#include <string>

#include "job/request/request.h"

namespace sepcircle::tool {

/// Notes a dataset's name, or an option of the form NAME=VALUE, for the life of the process.
void note_secrets(const std::string& name);

/// Notes the request's datasets, and its options for GDAL.
void note_secrets(const job::Request& request);

/// If the path is a VRT or the description of a service, notes the datasets and passwords that it names.
void note_secrets_behind(const std::string& path);

/// Returns the message without the secrets of anything that has been noted.
std::string printable(std::string message);

/// Returns a layer's name, without the secrets that it has if GDAL made it of a URL.
std::string printable_layer_name(const std::string& layer, const std::string& dataset);

}  // namespace sepcircle::tool
