/// GDAL's GML and GPX drivers read as much of a coordinate as looks like a number, and 0 if none does.
#pragma once

#include <string>

namespace sepcircle::tool {

/// Throws std::runtime_error, with the text, if the file has a coordinate that they would misread.
void check_xml_coordinates(const std::string& path);

}  // namespace sepcircle::tool
