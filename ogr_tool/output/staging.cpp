#include "output/staging.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstdio>
#include <mutex>
#include <set>
#include <vector>

namespace sepcircle::tool {

namespace fs = std::filesystem;

namespace {

struct Registry {
  std::mutex mutex;
  std::set<fs::path> folders;
};

Registry& registry() {
  static auto* const open = new Registry;  // Never destroyed: a signal may come while the process ends.
  return *open;
}

[[noreturn]] void fail(std::string_view what, const fs::path& path) {
  throw std::runtime_error{
      fmt::format("cannot {} {}: {}", what, path.string(), std::generic_category().message(errno))};
}

std::vector<fs::path> entries_of(const fs::path& folder) {
  return {fs::directory_iterator{folder}, fs::directory_iterator{}};
}

}  // namespace

Staging::Staging(const fs::path& output)
    : folder_{output.parent_path() / fmt::format(".{}.partial", output.filename().string())} {
  const std::scoped_lock guard{registry().mutex};
  std::error_code error;
  fs::create_directory(folder_, error);
  if (error)
    throw std::runtime_error{
        fmt::format("cannot write in {}: {}", output.parent_path().string(), error.message())};
  lock_ = open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  if (lock_ < 0) fail("use", folder_);
  if (flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    close(lock_);
    throw std::runtime_error{fmt::format("another run is writing {}", output.string())};
  }
  for (const fs::path& leftover : entries_of(folder_)) fs::remove_all(leftover);
  registry().folders.insert(folder_);
}

Staging::~Staging() {
  const std::scoped_lock guard{registry().mutex};
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
  registry().folders.erase(folder_);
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

void Staging::publish(std::span<const fs::path> obsolete) {
  const std::scoped_lock guard{registry().mutex};
  std::set<fs::path> published;
  for (const fs::path& staged : entries_of(folder_)) {
    const fs::path target = folder_.parent_path() / staged.filename();
    std::error_code ignored;
    if (const fs::file_status old = fs::status(target, ignored); fs::exists(old))
      fs::permissions(staged, old.permissions(), ignored);
    // A folder cannot be renamed over another, but the two can trade places.
    const unsigned how = fs::is_directory(target, ignored) && fs::is_directory(staged) ? RENAME_EXCHANGE : 0;
    if (renameat2(AT_FDCWD, staged.c_str(), AT_FDCWD, target.c_str(), how) != 0) fail("replace", target);
    published.insert(target);
  }
  for (const fs::path& old : obsolete) {
    if (!published.contains(old)) fs::remove(old);
  }
}

void Staging::abandon_all() {
  registry().mutex.lock();
  for (const fs::path& folder : registry().folders) {
    std::error_code ignored;
    // The writer is still running, and may add a file while the folder is being emptied.
    for (int attempt = 0; attempt < 3 && fs::exists(folder, ignored); ++attempt)
      fs::remove_all(folder, ignored);
  }
}

}  // namespace sepcircle::tool
