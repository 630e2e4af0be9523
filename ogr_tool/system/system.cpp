#include "system/system.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <fstream>

#ifdef __APPLE__
#include <crt_externs.h>
#endif
#ifdef __linux__
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

namespace sepcircle::tool {

bool move_entry_in_steps(const std::filesystem::path& source, const std::filesystem::path& target, Move how) {
  if (how == Move::to_new_name) {
    if (struct stat status{}; lstat(target.c_str(), &status) != 0)
      return std::rename(source.c_str(), target.c_str()) == 0;
    errno = EEXIST;
    return false;
  }
  const std::string aside = source.string() + ".old";
  if (std::rename(target.c_str(), aside.c_str()) != 0) return false;
  if (std::rename(source.c_str(), target.c_str()) == 0) return true;
  const int cause = errno;
  if (std::rename(aside.c_str(), target.c_str()) == 0) errno = cause;
  return false;
}

bool move_entry(const std::filesystem::path& source, const std::filesystem::path& target, Move how) {
#if defined(__linux__)
  const unsigned flags = how == Move::to_new_name ? RENAME_NOREPLACE : RENAME_EXCHANGE;
  if (renameat2(AT_FDCWD, source.c_str(), AT_FDCWD, target.c_str(), flags) == 0) return true;
  if (errno != EINVAL) return false;
#elif defined(__APPLE__)
  const unsigned flags = how == Move::to_new_name ? RENAME_EXCL : RENAME_SWAP;
  if (renamex_np(source.c_str(), target.c_str(), flags) == 0) return true;
  if (errno != ENOTSUP) return false;
#endif
  return move_entry_in_steps(source, target, how);
}

bool lock_folder(int descriptor) { return flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK; }

#ifdef __linux__
constexpr const char* access_list_attribute = "system.posix_acl_access";

static std::string attribute_of(const std::filesystem::path& file, const std::string& name) {
  std::string value(XATTR_SIZE_MAX, '\0');
  const ssize_t size = getxattr(file.c_str(), name.c_str(), value.data(), value.size());
  return value.substr(0, size > 0 ? static_cast<std::size_t>(size) : 0);
}

std::string note_on(const std::filesystem::path& file, const std::string& name) {
  return attribute_of(file, "user." + name);
}

void set_note_on(const std::filesystem::path& file, const std::string& name, const std::string& note) {
  setxattr(file.c_str(), ("user." + name).c_str(), note.data(), note.size(), 0);
}

std::string access_list_of(const std::filesystem::path& file) {
  return attribute_of(file, access_list_attribute);
}

bool set_access_list(const std::filesystem::path& file, const std::string& list) {
  if (list.empty())
    return access_list_of(file).empty() || removexattr(file.c_str(), access_list_attribute) == 0;
  return setxattr(file.c_str(), access_list_attribute, list.data(), list.size(), 0) == 0;
}
#else
std::string note_on(const std::filesystem::path& /*file*/, const std::string& /*name*/) { return {}; }

void set_note_on(const std::filesystem::path& /*file*/, const std::string& /*name*/,
                 const std::string& /*note*/) {}

std::string access_list_of(const std::filesystem::path& /*file*/) { return {}; }

bool set_access_list(const std::filesystem::path& /*file*/, const std::string& list) { return list.empty(); }
#endif

std::vector<std::string> command_line() {
#ifdef __APPLE__
  return {*_NSGetArgv(), *_NSGetArgv() + *_NSGetArgc()};
#else
  std::vector<std::string> words;
  std::ifstream file{"/proc/self/cmdline", std::ios::binary};
  for (std::string word; std::getline(file, word, '\0');) words.push_back(word);
  return words;
#endif
}

}  // namespace sepcircle::tool
