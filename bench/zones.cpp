#include "sepcircle/zones.h"

#include <geos_c.h>

#include "bench.h"
#include "sepcircle/geos.h"
#include "sepcircle/ogr.h"
#include "work/parallel.h"

namespace sepcircle::bench {
namespace {

/// Boost takes only segments that meet at their ends, in whole millimetres, so GEOS nodes them on that grid
/// first.
std::vector<Segment> noded_edges(std::span<const Segment> edges) {
  GEOSContextHandle_t geos = GEOS_init_r();
  std::vector<GEOSGeometry*> lines;
  for (const Segment& edge : edges) {
    const std::array ends{edge.a.x, edge.a.y, edge.b.x, edge.b.y};
    lines.push_back(
        GEOSGeom_createLineString_r(geos, GEOSCoordSeq_copyFromBuffer_r(geos, ends.data(), 2, 0, 0)));
  }
  GEOSGeometry* all = GEOSGeom_createCollection_r(geos, GEOS_MULTILINESTRING, lines.data(),
                                                  static_cast<unsigned>(lines.size()));
  GEOSGeometry* noded = GEOSUnaryUnionPrec_r(geos, all, 1e-3);
  Obstacles obstacles;
  add_obstacle(obstacles, to_shape(geos, noded));
  GEOSGeom_destroy_r(geos, noded);
  GEOSGeom_destroy_r(geos, all);
  GEOS_finish_r(geos);
  return std::move(obstacles.segments);
}

}  // namespace

void measure_zones(const std::string& path) {
  const std::vector<Geometry> geometries = read_layer(path, "buildings");
  std::vector<Shape> buildings;
  buildings.reserve(geometries.size());
  for (const Geometry& geometry : geometries) buildings.push_back(to_shape(*geometry));
  const auto on_threads = [&](unsigned threads) {
    return [&, threads] { Workers{threads}.run([&] { find_zones(buildings, {.max_distance = 100}); }); };
  };
  report_in_turns(7, {{"one_thread", on_threads(1)},
                      {"two_threads", on_threads(2)},
                      {"boost", boost_voronoi_of(noded_edges(segments_of(geometries)))}});
}

}  // namespace sepcircle::bench
