#include "globe/areas/region.h"

#include "globe/areas/noding.h"
#include "globe/areas/seams.h"
#include "sepcircle/obstacle_index.h"
#include "work/stop.h"

namespace sepcircle::globe {

Region union_of(const Earth& earth, std::span<const Polygon> polygons, std::uint32_t first_source) {
  std::vector<Area::Part> parts;
  std::vector<Area::Part> cut_parts;
  std::vector<Segment> edges;
  for (const Polygon& polygon : polygons) {
    parts.push_back({closed_through_poles(polygon), within_outline});
    if (may_have_seam(polygon)) cut_parts.push_back(parts.back());
    for (const Ring& ring : parts.back().polygon) append_ring(ring, within_outline, 0, edges);
  }
  const Seams seams{earth, cut_parts};
  parts.insert(parts.end(), seams.fillers().begin(), seams.fillers().end());
  std::vector<Segment> trimmed;
  std::vector<std::uint32_t> sources;
  for (std::uint32_t source = first_source; const Segment& edge : edges) {
    seams.append_trimmed(edge, trimmed);
    sources.resize(trimmed.size(), source++);
  }

  Region region{{earth, parts}, noded(earth, {earth, geodesics_of(earth, trimmed, sources)})};
  std::erase_if(region.outline, [&](const Geodesic& geodesic) {
    check_stop();
    const InverseSolution inverse = earth.inverse(geodesic.a.degrees, geodesic.b.degrees);
    Point middle;
    double heading = 0;
    earth.geodesic().Direct(clamped(geodesic.a.degrees.y), geodesic.a.degrees.x, inverse.departure,
                            inverse.distance / 2, middle.y, middle.x, heading);
    // A crack too narrow for the least circle is closed, as rounding alone can open one.
    const auto has_area = [&](double turn) {
      return region.area.holds(earth.travel(middle, heading + turn, earth.min_radius()));
    };
    return geodesic.is_point() || has_area(90) == has_area(-90);
  });
  return region;
}

}  // namespace sepcircle::globe
