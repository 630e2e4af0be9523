/// The polygons of one feature, as the ground that its circles lie in.
#pragma once

#include "globe/areas/region.h"
#include "globe/areas/seams.h"

namespace sepcircle::globe {

struct PartsWithSeams {
  std::vector<Area::Part> parts;  ///< Closed through the poles. Their features are their positions.
  Seams seams;
};

PartsWithSeams parts_with_seams(const Earth& earth, std::span<const Polygon> polygons);

/// Returns the parts in groups: each by itself, unless seams join it to others.
std::vector<std::vector<Area::Part>> joined_by(const Seams& seams, std::vector<Area::Part> parts);

/// The outline is every edge of the parts but their seams.
Region region_of(const Earth& earth, std::span<const Area::Part> parts, const Seams& seams, double clearance);

}  // namespace sepcircle::globe
