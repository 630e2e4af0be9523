#include "globe/polygon_parts.h"

#include "globe/globe.h"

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
    std::vector<Segment> edges;
    for (const Ring& ring : polygon) append_ring(ring, feature, clearance, edges);
    for (const Segment& edge : edges) seams.append_trimmed(edge, outline);
    std::ranges::copy_if(seams.fillers(), std::back_inserter(filled),
                         [id = feature](const Area::Part& filler) { return filler.feature == id; });
  }
  return {{earth, filled}, arcs_of(earth, outline)};
}

std::vector<Patch> patches_over_area(const Earth& earth, const GeodesicArea& area, const Box3& outline) {
  if (!(outline.radius() < earth.polar_radius() / 2)) return patches_over_earth(earth);
  const Point middle = earth.under(outline.center());
  // Beyond the outline's reach it is all one face, which the antipode stands for.
  if (area.holds({middle.x + 180, -middle.y})) return patches_over_earth(earth);
  return patches_over(earth, middle,
                      earth.most_distance(outline.furthest_from(earth.place(middle).position)));
}

}  // namespace sepcircle::globe
