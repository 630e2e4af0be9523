/// A hidden folder beside an output, where its files are written before they take its place. Only this user
/// can read it.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "output/interrupts.h"

namespace sepcircle::tool {

class Staging {
 public:
  /// Clears what a killed run left. Throws if another run is writing the same output.
  explicit Staging(const std::filesystem::path& output);
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  ~Staging();

  /// Returns the path at which to write the file that will have this name.
  [[nodiscard]] std::filesystem::path path_for(const std::filesystem::path& output) const {
    return folder_ / output.filename();
  }

  /// Flushes the files to disk. This is the last step that a full disk can fail.
  void flush() const;

  /// Throws the cause if its files may have been cut short for lack of space, which several drivers ignore.
  void check_room() const;

  /// Returns the names that its files will have.
  [[nodiscard]] std::vector<std::filesystem::path> targets() const;

  /// Moves the files into place. Only those of `old` may be replaced, and the rest of them are removed. A
  /// file that replaces another has its owner and mode.
  void publish(std::span<const std::filesystem::path> old);

 private:
  std::filesystem::path folder_;
  int lock_ = -1;
  std::optional<Undo> undo_;
};

}  // namespace sepcircle::tool
