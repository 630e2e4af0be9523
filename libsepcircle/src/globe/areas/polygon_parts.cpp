#include "globe/areas/polygon_parts.h"

namespace sepcircle::globe {

PartsWithSeams parts_with_seams(const Earth& earth, std::span<const Polygon> polygons) {
  std::vector<Area::Part> parts;
  std::vector<Area::Part> cut_parts;
  for (FeatureId position = 0; const Polygon& polygon : polygons) {
    parts.push_back({closed_through_poles(polygon), position++});
    if (may_have_seam(polygon)) cut_parts.push_back(parts.back());
  }
  return {std::move(parts), {earth, cut_parts}};
}

Region region_of(const Earth& earth, std::span<const Area::Part> parts, const Seams& seams,
                 double clearance) {
  std::vector<Area::Part> filled{parts.begin(), parts.end()};
  std::vector<Segment> outline;
  for (const auto& [polygon, feature] : parts) {
    for (const Segment& edge : with_edges({}, {&polygon, 1}, feature, clearance))
      seams.append_trimmed(edge, outline);
    std::ranges::copy_if(seams.fillers(), std::back_inserter(filled),
                         [id = feature](const Area::Part& filler) { return filler.feature == id; });
  }
  return {{earth, filled}, arcs_of(earth, outline)};
}

}  // namespace sepcircle::globe
