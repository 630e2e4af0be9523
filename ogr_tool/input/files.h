/// Files in GDAL's virtual file system.
#pragma once

#include <cpl_vsi.h>

#include <memory>
#include <optional>
#include <string>

namespace sepcircle::tool {

bool has_extension(const std::string& path, std::initializer_list<const char*> extensions);

bool exists(const std::string& path);

/// Returns the file beside `path` with that extension, in either letter case.
std::optional<std::string> sidecar(const std::string& path, const char* extension);

/// Throws std::runtime_error if the file cannot be read.
class BlockReader {
 public:
  explicit BlockReader(const std::string& path);
  /// Returns the next bytes, or none at the end.
  std::string next();

 private:
  std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file_;
};

std::string bytes_of(const std::string& path);

/// A folder in memory for mended copies of files. They last as long as it does.
class Copies {
 public:
  Copies() = default;
  Copies(const Copies&) = delete;
  Copies& operator=(const Copies&) = delete;
  ~Copies();

  /// Returns the path of the copy, which keeps the file's own name. It becomes an archive if it is given
  /// members.
  std::string write(const std::string& path, std::string_view bytes, const std::string& member = {});

 private:
  std::string folder_;
};

}  // namespace sepcircle::tool
