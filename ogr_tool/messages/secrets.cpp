#include "messages/secrets.h"

#include <cpl_minixml.h>
#include <gdal_priv.h>

#include <array>
#include <filesystem>
#include <mutex>
#include <set>

#include "text/dataset_name.h"

namespace sepcircle::tool {
namespace {

struct NotedNames {
  std::mutex mutex;
  std::set<std::string> names;
};

NotedNames& noted_names() {
  // The object is never destroyed, as a signal may come at the very end.
  static auto* const all = new NotedNames;
  return *all;
}

void note_file(const std::string& path, std::set<std::string>& visited);

void note_sources(const CPLXMLNode* node, const std::string& folder, std::set<std::string>& visited) {
  for (; node != nullptr; node = node->psNext) {
    if (node->eType != CXT_Element) continue;
    note_sources(node->psChild, folder, visited);
    if (!EQUAL(node->pszValue, "SrcDataSource")) continue;
    const char* source = CPLGetXMLValue(node, nullptr, "");
    const bool is_relative = CPLTestBool(CPLGetXMLValue(node, "relativeToVRT", "0"));
    note_file(is_relative ? CPLProjectRelativeFilename(folder.c_str(), source) : source, visited);
  }
}

void note_file(const std::string& path, std::set<std::string>& visited) {
  // A VRT may lead back to itself, by ever longer paths.
  constexpr std::size_t most_files = 10'000;
  constexpr std::array<const char*, 3> drivers{"OGR_VRT", "WFS", nullptr};
  if (path.starts_with("/vsistdin") || visited.size() == most_files || !visited.insert(path).second) return;
  const bool is_inline = path.find("<OGRVRTDataSource") != std::string::npos;
  // GDAL fetches a bare URL in another way than a file, so looking at one would cost a request.
  if (!is_inline && !path.starts_with("/vsi") && path.find("://") != std::string::npos) return;
  if (GDALIdentifyDriverEx(path.c_str(), GDAL_OF_VECTOR, drivers.data(), nullptr) == nullptr) return;
  const CPLXMLTreeCloser tree{is_inline ? CPLParseXMLString(path.c_str()) : CPLParseXMLFile(path.c_str())};
  if (!tree) return;
  const std::unique_ptr<char, void (*)(void*)> text{CPLSerializeXMLTree(tree.get()), VSIFree};
  note_secrets(text.get());
  note_sources(tree.get(), is_inline ? "" : CPLGetPath(path.c_str()), visited);
}

}  // namespace

void note_secrets(const std::string& name) {
  if (printable_name(name) == name) return;
  const std::scoped_lock lock{noted_names().mutex};
  noted_names().names.insert(name);
}

void note_secrets(const job::Request& request) {
  for (const std::string& name :
       {request.inside, request.obstacles, request.output, request.within, request.guide, request.plot})
    note_secrets(name);
  for (const auto& names :
       {request.more_obstacles, request.open_options, request.dataset_options, request.layer_options}) {
    for (const std::string& name : names) note_secrets(name);
  }
}

void note_secrets_behind(const std::string& path) {
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  std::set<std::string> visited;
  note_file(path, visited);
}

std::string printable(std::string message) {
  const std::scoped_lock lock{noted_names().mutex};
  for (const std::string& name : noted_names().names) message = without_secrets(std::move(message), name);
  return message;
}

std::string printable_layer_name(const std::string& layer, const std::string& dataset) {
  if (std::error_code ignored; std::filesystem::exists(dataset, ignored)) return layer;
  if (layer == CPLGetBasename(dataset.c_str())) return CPLGetBasename(printable_name(dataset).c_str());
  // A table keeps its name even if that is the password too.
  return layer.find_first_of("?=@%") == std::string::npos ? layer : without_secrets(layer, dataset);
}

}  // namespace sepcircle::tool
