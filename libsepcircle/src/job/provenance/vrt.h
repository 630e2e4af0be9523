/// The datasets that a virtual dataset of OGR's is made from.
#pragma once

#include <string>
#include <vector>

namespace sepcircle::job {

struct VrtSource {
  std::string
      of_layer;  ///< The VRT's layer that reads this source. The name is empty if the VRT does not give one.
  std::string dataset;
  std::string layer;
  std::string sql;
};

/// `name` is the VRT's path, or its text. Returns nothing if the XML is not well formed.
std::vector<VrtSource> sources_of_vrt(const std::string& name, const std::string& xml);

}  // namespace sepcircle::job
