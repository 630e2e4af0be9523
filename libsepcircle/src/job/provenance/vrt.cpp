#include "job/provenance/vrt.h"

#include <boost/property_tree/xml_parser.hpp>
#include <sstream>

#include "text/ascii.h"

namespace sepcircle::job {
namespace {

using Xml = boost::property_tree::iptree;

/// GDAL reads a child or an attribute alike, in any letter case.
std::string setting_of(const Xml& node, const std::string& name) {
  const std::string value = node.get(name, node.get("<xmlattr>." + name, ""));
  const std::size_t first = value.find_first_not_of(" \t\r\n");
  return first == std::string::npos ? "" : value.substr(first, value.find_last_not_of(" \t\r\n") + 1 - first);
}

bool is_absolute(const std::string& path) {
  return path.starts_with('/') || path.starts_with('\\') || path.find(':') == 1 ||
         path.find("://") != std::string::npos;
}

void add_vrt_sources(const Xml& node, const std::string& of_layer, const std::string& folder,
                     std::vector<VrtSource>& sources) {
  for (const auto& [tag, child] : node) {
    if (lower_case(tag).starts_with("ogrvrt")) add_vrt_sources(child, of_layer, folder, sources);
  }
  std::string dataset = setting_of(node, "SrcDataSource");
  if (dataset.empty()) return;
  const std::string relative = lower_case(setting_of(node.get_child("SrcDataSource", node), "relativeToVRT"));
  const std::size_t prefix = lower_case(dataset).starts_with("csv:") ? 4 : 0;
  const bool is_relative =
      !relative.empty() && relative != "0" && relative != "no" && relative != "false" && relative != "off";
  if (is_relative && !is_absolute(dataset.substr(prefix))) dataset.insert(prefix, folder);
  const std::string layer = setting_of(node, "SrcLayer");
  sources.push_back(
      {of_layer, dataset, layer.empty() ? setting_of(node, "name") : layer, setting_of(node, "SrcSQL")});
}

}  // namespace

std::vector<VrtSource> sources_of_vrt(const std::string& name, const std::string& xml) try {
  std::istringstream stream{xml};
  Xml tree;
  boost::property_tree::read_xml(stream, tree);
  const bool is_inline = name.find("<OGRVRTDataSource") != std::string::npos;
  const std::string folder = is_inline ? "" : name.substr(0, name.find_last_of("/\\") + 1);
  std::vector<VrtSource> sources;
  for (const auto& [tag, layer] : tree.get_child("OGRVRTDataSource")) {
    const std::string own = setting_of(layer, "name");
    add_vrt_sources(layer, own.empty() ? setting_of(layer.get_child("OGRVRTLayer", layer), "name") : own,
                    folder, sources);
  }
  return sources;
} catch (const boost::property_tree::ptree_error&) {
  return {};
}

}  // namespace sepcircle::job
