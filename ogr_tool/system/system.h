/// All that the command and the driver ask of a system beyond POSIX. Elsewhere than on Linux and macOS, and
/// on file systems that lack these calls, POSIX's come as near as they can.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace sepcircle::tool {

enum class Move : unsigned char {
  to_new_name,  ///< The move fails with EEXIST if the name is taken.
  over_folder,  ///< The old folder is left beside or in place of the source.
};

/// Moves a file or folder, in one step if the system can. Returns false and sets errno if it fails.
bool move_entry(const std::filesystem::path& source, const std::filesystem::path& target, Move how);

/// The same in two steps, by POSIX's rename alone.
bool move_entry_in_steps(const std::filesystem::path& source, const std::filesystem::path& target, Move how);

/// Locks an open folder until it is closed. Returns false only if another process has locked it.
bool lock_folder(int descriptor);

/// Returns a file's access control list as the system stores it, or nothing if it has none.
std::string access_list_of(const std::filesystem::path& file);

/// Replaces that list, or removes it if the new one is empty. Returns false if it cannot.
bool set_access_list(const std::filesystem::path& file, const std::string& list);

/// A note goes with a file, and is no part of its contents. These do nothing where the file system keeps
/// none.
std::string note_on(const std::filesystem::path& file, const std::string& name);
void set_note_on(const std::filesystem::path& file, const std::string& name, const std::string& note);

/// The words that started this process, or none if the system does not tell.
std::vector<std::string> command_line();

}  // namespace sepcircle::tool
