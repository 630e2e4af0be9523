/// Who may read and write a file that replaces another.
#pragma once

#include <filesystem>

namespace sepcircle::tool {

/// Gives a new file or folder the owner, group, mode and access list of `model`, as far as this user may. If
/// the group cannot be kept, nobody gains a right that they lacked.
void copy_access(const std::filesystem::path& model, const std::filesystem::path& file);

}  // namespace sepcircle::tool
