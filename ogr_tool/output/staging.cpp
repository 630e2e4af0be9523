#include "output/staging.h"

#include <cpl_string.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <fstream>
#include <set>
#include <vector>

#include "output/file_access.h"
#include "system/system.h"
#include "work/errors.h"

namespace sepcircle::tool {

namespace fs = std::filesystem;

namespace {

[[noreturn]] void fail(std::string_view what, const fs::path& path) {
  throw error_of("cannot {} {}: {}", what, path.string(), std::generic_category().message(errno));
}

std::string folder_name(const fs::path& output) {
  std::string name = output.filename().string();
  // GDAL would take the folder for the archive that it is to write.
  for (const char* archive : {".xlsx", ".xlsm", ".ods", ".zip"}) {
    if (const std::size_t at = CPLString{name}.ifind(archive); at != std::string::npos) name[at] = '_';
  }
  return fmt::format(".{}.partial", name);
}

std::vector<fs::path> entries_of(const fs::path& folder) {
  return {fs::directory_iterator{folder}, fs::directory_iterator{}};
}

/// Makes the folder for this user alone, and returns it open and locked. One that a killed run left is made
/// anew, as others may be able to read it.
int make_private_folder(const fs::path& folder, const fs::path& output) {
  for (;;) {
    const bool is_new = mkdir(folder.c_str(), S_IRWXU) == 0;
    if (!is_new && errno != EEXIST) fail("write in", folder.parent_path());
    const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    std::error_code error{descriptor < 0 ? errno : 0, std::generic_category()};
    if (!error) {
      // Another run may have made it anew since it was opened.
      struct stat opened {};
      struct stat named {};
      const bool is_ours = lock_folder(descriptor) && fstat(descriptor, &opened) == 0 &&
                           stat(folder.c_str(), &named) == 0 && opened.st_ino == named.st_ino;
      if (is_ours && is_new) return descriptor;
      if (is_ours) fs::remove_all(folder, error);
      close(descriptor);
      if (!is_ours) throw error_of("another run is writing {}", output.string());
    }
    if (error)
      throw error_of("cannot use {} ({}): unless another run is writing there, delete it", folder.string(),
                     error.message());
  }
}

/// Returns the file whose owner and mode the target is to have: its old self, or for a new sidecar the old
/// file that it goes with, or else the first old file.
fs::path model_for(const fs::path& target, std::span<const fs::path> old) {
  if (std::ranges::count(old, target) > 0) return target;
  const auto sibling =
      std::ranges::find(old, target.stem(), [](const fs::path& file) { return file.stem(); });
  return sibling != old.end() ? *sibling : old.empty() ? fs::path{} : old.front();
}

}  // namespace

Staging::Staging(const fs::path& output) : folder_{output.parent_path() / folder_name(output)} {
  const auto held = hold_interrupts();
  lock_ = make_private_folder(folder_, output);
  undo_.emplace([this] {
    std::error_code ignored;
    // The writer is still running, and may add a file while the folder is being emptied.
    for (int attempt = 0; attempt < 3 && fs::exists(folder_, ignored); ++attempt)
      fs::remove_all(folder_, ignored);
  });
}

Staging::~Staging() {
  const auto held = hold_interrupts();
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
  undo_.reset();
  close(lock_);
}

void Staging::flush() const {
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator{folder_}) {
    const int file = open(entry.path().c_str(), O_RDONLY | O_CLOEXEC);
    const bool is_safe = file >= 0 && (fsync(file) == 0 || errno == EINVAL);
    close(file);
    if (!is_safe) fail("write", entry.path().filename());
  }
}

void Staging::check_room() const {
  if (fs::space(folder_).free == 0) throw std::runtime_error{"the disk is full"};
  // A quota or a limit on the size of files shows only in a file that cannot take another byte.
  for (const fs::path& path : entries_of(folder_)) {
    if (!fs::is_regular_file(path)) continue;
    const std::uintmax_t size = fs::file_size(path);
    if (!(std::ofstream{path, std::ios::app | std::ios::binary} << '\n' << std::flush))
      throw std::runtime_error{std::generic_category().message(errno)};
    fs::resize_file(path, size);
  }
}

std::vector<fs::path> Staging::targets() const {
  std::vector<fs::path> paths = entries_of(folder_);
  for (fs::path& path : paths) path = folder_.parent_path() / path.filename();
  return paths;
}

void Staging::publish(std::span<const fs::path> old) {
  const auto held = hold_interrupts();
  // Access rights are copied to all the files before any is moved, as one old file may be the model of
  // several.
  for (const fs::path& target : targets()) copy_access(model_for(target, old), path_for(target));
  std::set<fs::path> published;
  for (const fs::path& staged : entries_of(folder_)) {
    const fs::path target = folder_.parent_path() / staged.filename();
    std::error_code ignored;
    const auto move = [&] {
      if (std::ranges::find(old, target) == old.end()) return move_entry(staged, target, Move::to_new_name);
      if (fs::is_directory(target, ignored) && fs::is_directory(staged))
        return move_entry(staged, target, Move::over_folder);
      return std::rename(staged.c_str(), target.c_str()) == 0;
    };
    if (!move()) fail("replace", target);
    published.insert(target);
  }
  for (const fs::path& file : old) {
    if (!published.contains(file)) fs::remove(file);
  }
}

}  // namespace sepcircle::tool
