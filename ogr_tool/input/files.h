/// Files in GDAL's virtual file system.
#pragma once

#include <optional>
#include <string>

namespace sepcircle::tool {

bool has_extension(const std::string& path, std::initializer_list<const char*> extensions);

bool exists(const std::string& path);

/// Returns the file beside `path` with that extension, in either letter case.
std::optional<std::string> sidecar(const std::string& path, const char* extension);

/// Throws std::runtime_error if it cannot be read.
std::string bytes_of(const std::string& path);
void write_bytes(const std::string& path, std::string_view bytes);

/// Returns a name in memory for a mended copy of the file, which keeps the file's own name.
std::string name_for_copy(const std::string& path);

/// Returns a zip file's one dataset, however deep in folders; or else the whole zip file.
std::string inside_zip(const std::string& path);

}  // namespace sepcircle::tool
