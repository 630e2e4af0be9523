/// Finds the datasets in a folder or an archive. GDAL would open those of one format in its top folder, and
/// pass over the rest.
#include <fmt/ranges.h>

#include <set>

#include "input/dataset.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

bool is_dataset(const std::string& path, const job::Request& request) try {
  if (is_table(path)) return !read_tables(path, request).empty();
  if (has_extension(path, {"json", "xml"}))
    return GDALIdentifyDriverEx(path.c_str(), GDAL_OF_VECTOR, nullptr, nullptr) != nullptr &&
           !path.ends_with("/metadata.json");
  return path.ends_with(".osm.pbf") ||
         has_extension(path, {"shp", "gpkg", "sqlite", "geojson", "geojsonl", "geojsons", "topojson",
                              "fgb", "gml",  "kml",    "kmz",     "gpx",      "dxf",      "dwg",
                              "dgn", "tab",  "mif",    "gmt",     "osm",      "parquet",  "zip"});
} catch (const NoHeader&) {
  return false;
} catch (const std::runtime_error&) {
  // A note in another encoding is no reason to refuse the data beside it.
  return !has_extension(path, {"txt"});
}

}  // namespace

std::string dataset_within(std::string path, const std::string& layer, const job::Request& request) {
  const bool is_zip = has_extension(path, {"zip"}) && !path.starts_with("/vsizip/") && exists(path);
  std::string root =
      is_zip ? fmt::format("/vsizip/{{{}}}", path) : path.substr(0, path.find_last_not_of('/') + 1);
  // Listing a folder on a server would take many requests.
  const bool is_remote = root.starts_with("/vsi") && files_named_in(root).empty();
  if (is_remote || has_extension(root, {"gdb"})) return path;
  const CPLStringList entries{VSIReadDirRecursive(root.c_str())};
  std::set<std::string> found;
  for (int i = 0; i < entries.size(); ++i) {
    const std::string entry = fmt::format("/{}", entries[i]);
    if (entry.starts_with("/__MACOSX") || entry.find("/.") != std::string::npos) continue;
    // A geodatabase is a folder, which an archive may not list. Its first table is its catalogue.
    if (entry.ends_with("/a00000001.gdbtable")) found.insert(CPLGetPath(entries[i]));
    if (is_dataset(root + entry, request)) found.insert(entries[i]);
  }
  std::set<std::string> named = found;
  std::erase_if(named,
                [&](const std::string& name) { return !EQUAL(CPLGetBasename(name.c_str()), layer.c_str()); });
  if (named.size() == 1) found = named;
  if (found.size() > 1)
    throw error_of<job::UsageError>(
        "{} holds {} datasets ({:.500}): name one, as in '{}/{}', or {}give a pattern such as 'FOLDER/*.shp'",
        printable_name(path), found.size(), fmt::format("{}", fmt::join(found, ", ")), root, *found.begin(),
        is_zip ? "unzip it and " : "");
  if (found.empty()) return root;
  // The driver knows a geodatabase that was zipped without its folder by the name of the archive.
  if (found.begin()->empty()) return is_zip ? "/vsizip/" + path : path;
  path = fmt::format("{}/{}", root, *found.begin());
  return has_extension(path, {"zip"}) ? dataset_within(fmt::format("/vsizip/{{{}}}", path), layer, request)
                                      : path;
}

}  // namespace sepcircle::tool
