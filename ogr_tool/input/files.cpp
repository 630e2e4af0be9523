#include "input/files.h"

#include <cpl_string.h>

#include <atomic>
#include <memory>
#include <vector>

#include "input/gdal_errors.h"
#include "work/errors.h"

namespace sepcircle::tool {

bool has_extension(const std::string& path, std::initializer_list<const char*> extensions) {
  return std::ranges::any_of(
      extensions, [&](const char* extension) { return EQUAL(CPLGetExtension(path.c_str()), extension); });
}

bool exists(const std::string& path) {
  VSIStatBufL status;
  return VSIStatL(path.c_str(), &status) == 0;
}

std::optional<std::string> sidecar(const std::string& path, const char* extension) {
  for (const std::string& spelling : {std::string{extension}, std::string{CPLString{extension}.toupper()}}) {
    if (std::string other = CPLResetExtension(path.c_str(), spelling.c_str()); exists(other)) return other;
  }
  return std::nullopt;
}

std::string bytes_of(const std::string& path) {
  const ErrorTrap trap;
  GByte* bytes = nullptr;
  vsi_l_offset size = 0;
  trap.check(VSIIngestFile(nullptr, path.c_str(), &bytes, &size, -1) != 0, "it cannot be read");
  const std::unique_ptr<GByte, void (*)(void*)> owner{bytes, VSIFree};
  return {reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(size)};
}

void write_bytes(const std::string& path, std::string_view bytes) {
  VSILFILE* file = VSIFOpenL(path.c_str(), "wb");
  const bool is_written = file != nullptr && VSIFWriteL(bytes.data(), 1, bytes.size(), file) == bytes.size();
  if (file == nullptr || VSIFCloseL(file) != 0 || !is_written)
    throw std::runtime_error{"it does not fit in memory"};
}

std::string name_for_copy(const std::string& path) {
  static std::atomic<int> copies{0};
  return fmt::format("/vsimem/sepcircle/{}/{}", ++copies, CPLGetFilename(path.c_str()));
}

std::string inside_zip(const std::string& path) {
  std::string root = fmt::format("/vsizip/{{{}}}", path);
  const CPLStringList entries{VSIReadDirRecursive(root.c_str())};
  const auto having = [&](std::initializer_list<const char*> extensions) {
    std::vector<std::string> found;
    for (int i = 0; i < entries.size(); ++i) {
      if (has_extension(entries[i], extensions) && !std::string_view{entries[i]}.starts_with("__MACOSX"))
        found.push_back(fmt::format("{}/{}", root, entries[i]));
    }
    return found;
  };
  // A geodatabase is a folder, which the archive may not list. Its first table is its catalogue.
  std::vector<std::string> catalogues = having({"gdbtable"});
  std::erase_if(catalogues, [](const std::string& table) { return !table.ends_with("/a00000001.gdbtable"); });
  if (!catalogues.empty() && having({"shp", "gpkg", "geojson", "fgb", "kml", "dxf"}).empty()) {
    std::string folder = CPLGetPath(catalogues.front().c_str());
    if (catalogues.size() > 1)
      throw error_of("it holds {} geodatabases: name one, as in {}", catalogues.size(), folder);
    // The driver knows one that was zipped without its folder by the name of the archive.
    return has_extension(folder, {"gdb"}) ? folder : "/vsizip/" + path;
  }
  // The later kinds, beside other data, are only its description or a copy of it.
  for (const auto& datasets : {having({"shp", "gpkg", "geojson", "fgb", "kml", "dxf", "csv"}),
                               having({"xlsx", "ods"}), having({"kmz", "gpx"}), having({"xls"})}) {
    if (!datasets.empty())
      return datasets.size() == 1 ? datasets.front() : CPLGetPath(datasets.front().c_str());
  }
  return root;
}

}  // namespace sepcircle::tool
