/// Knows a result of sepcircle by its fields. A message advises --overwrite only for such a result, because a
/// shell's pattern such as *.shp makes an output of one of the user's own files.
#pragma once

#include <span>
#include <string>

namespace sepcircle::tool {

/// Returns whether a layer with these fields is a table of some command.
bool are_result_fields(std::span<const std::string> names);

/// Returns whether the file holds results and nothing else, or else whether its layer of that name is one.
bool is_result_file(const std::string& path, const std::string& layer = {});

/// Returns the end of a message that starts with "NAME exists" or "DATASET has a layer NAME".
inline std::string advice_on_existing(bool is_result, const std::string& other_cure) {
  return is_result ? ": give --overwrite to replace it, or " + other_cure
                   : ", and it does not look like a result of sepcircle: " + other_cure;
}

}  // namespace sepcircle::tool
