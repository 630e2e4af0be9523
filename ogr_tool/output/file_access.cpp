#include "output/file_access.h"

#include <sys/stat.h>
#include <unistd.h>

#include "system/system.h"

namespace sepcircle::tool {

namespace fs = std::filesystem;

namespace {

/// A file that a folder did not have before follows any that it did.
fs::path model_in(const fs::path& folder, const fs::path& file) {
  std::error_code ignored;
  if (fs::path same = folder / file.filename(); fs::exists(same, ignored)) return same;
  for (const fs::directory_entry& entry : fs::directory_iterator{folder, ignored}) {
    if (entry.is_regular_file(ignored) && fs::is_regular_file(file, ignored)) return entry.path();
  }
  return {};
}

}  // namespace

void copy_access(const fs::path& model, const fs::path& file) {
  struct stat old {};
  if (stat(model.c_str(), &old) != 0) return;
  if (fs::is_directory(file)) {
    for (const fs::path& entry : fs::directory_iterator{file}) copy_access(model_in(model, entry), entry);
  }
  // Only the superuser may give a file away, and others may choose only among their own groups.
  const bool has_group = chown(file.c_str(), old.st_uid, old.st_gid) == 0 ||
                         chown(file.c_str(), static_cast<uid_t>(-1), old.st_gid) == 0;
  mode_t mode = old.st_mode & 07777U;
  if (!has_group) {
    // People may have moved into the group or out of it, so both classes get only what both had.
    const mode_t shared = (mode >> 3U) & mode & S_IRWXO;
    mode = (mode & S_IRWXU) | (shared << 3U) | shared;
  }
  // With an access list, the group's bits are those of whoever on it may do most.
  const std::string list = access_list_of(model);
  if (!set_access_list(file, has_group ? list : "") || (!has_group && !list.empty())) mode &= S_IRWXU;
  chmod(file.c_str(), mode);  // A file system that has no modes may refuse.
}

}  // namespace sepcircle::tool
