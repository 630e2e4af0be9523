/// Mends what GDAL's KML drivers would misread without a word.
#pragma once

#include <cpl_minixml.h>
#include <ogr_geometry.h>

#include <string>
#include <vector>

namespace sepcircle::tool {

class MendedKml {
 public:
  /// Returns the path of a mended copy of the .kml or .kmz file, or its own if it needs none. Loose
  /// placemarks get a Document, a track's empty positions go, and coordinates that cannot be read are marked.
  std::string mend(const std::string& path);

  /// Why a geometry from the copy is not whole, or nothing if it is.
  [[nodiscard]] std::string fault_of(const OGRGeometry& geometry) const;

 private:
  bool mend_text(std::string& text);
  bool mend_children(CPLXMLNode& parent);

  std::vector<std::string> bad_coordinates_;
};

}  // namespace sepcircle::tool
