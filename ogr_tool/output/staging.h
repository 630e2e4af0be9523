/// A hidden folder beside an output, where its files are written before they take its place.
#pragma once

#include <filesystem>
#include <span>

namespace sepcircle::tool {

class Staging {
 public:
  /// Clears what a killed run left. Throws if another run is writing the same output.
  explicit Staging(const std::filesystem::path& output);
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  ~Staging();

  /// Where to write the file that will have this name.
  [[nodiscard]] std::filesystem::path path_for(const std::filesystem::path& output) const {
    return folder_ / output.filename();
  }

  /// Flushes the files to disk. This is the last step that a full disk can fail.
  void flush() const;

  /// Moves the files into place, and removes those of `obsolete` that none replaces.
  void publish(std::span<const std::filesystem::path> obsolete = {});

  /// Removes every folder not yet published, and keeps other threads from publishing. For a process about to
  /// end.
  static void abandon_all();

 private:
  std::filesystem::path folder_;
  int lock_ = -1;
};

}  // namespace sepcircle::tool
