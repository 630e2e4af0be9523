#include <geos_c.h>

#include <thread>

#include "bench.h"
#include "geometry/packed_tree.h"
#include "sepcircle/geos.h"
#include "sepcircle/ogr.h"

namespace sepcircle::bench {
namespace {

std::vector<std::vector<Point>> buildings_of(const std::string& path) {
  std::vector<std::vector<Point>> buildings;
  for (const Geometry& geometry : read_layer(path, "buildings"))
    buildings.push_back(vertices(to_shape(*geometry)));
  return buildings;
}

/// Returns the lines cut where they meet, and rounded to millimetres.
std::vector<Segment> noded(const std::vector<Geometry>& lines) {
  OGRGeometryCollection all;
  for (const Geometry& line : lines) all.addGeometry(line.get());
  GEOSContextHandle_t context = GEOS_init_r();
  GEOSGeometry* given = all.exportToGEOS(context);
  GEOSGeometry* joined = GEOSUnaryUnionPrec_r(context, given, 0.001);
  if (joined == nullptr) throw std::runtime_error{"GEOS cannot node the roads"};
  Obstacles obstacles;
  add_obstacle(obstacles, to_shape(context, joined));
  for (GEOSGeometry* geometry : {given, joined}) GEOSGeom_destroy_r(context, geometry);
  GEOS_finish_r(context);
  return std::move(obstacles.segments);
}

}  // namespace

void measure_against_diagrams(const std::string& path) {
  const std::vector<Segment> roads = noded(read_layer(path, "roads"));
  const std::vector<std::vector<Point>> buildings = buildings_of(path);
  report_in_turns(5, {{"own", [&] { largest_circles_for_each(buildings, ObstacleIndex{roads}, {}, {1}); }},
                      {"boost", boost_voronoi_of(roads)},
                      {"cgal", [&] { cgal_segment_delaunay_graph(roads); }}});
}

void measure_town(const std::string& path) {
  const std::vector<Segment> roads = segments_of(read_layer(path, "roads"));
  const std::vector<std::vector<Point>> buildings = buildings_of(path);

  const auto solve = [&](unsigned threads) {
    double least = no_limit;
    for (int run = 0; run < 7; ++run) {
      const ObstacleIndex index{roads};
      least = std::min(least, seconds(1, [&] { largest_circles_for_each(buildings, index, {}, {threads}); }));
    }
    return least;
  };
  report("index", seconds(5, [&] { return ObstacleIndex{roads}; }));
  report("one_thread", solve(1));
  report("two_threads", solve(2));
  // What this machine's second core is worth: two runs that share nothing, at once.
  double candidate = 0;
  std::thread other{[&] { candidate = solve(1); }};
  const double own = solve(1);
  other.join();
  report("side_by_side", std::max(own, candidate));

  // Each feature's least time over fresh runs, so that the machine's hiccups do not count as the feature's.
  const PackedTree order{buildings.size(), [&](std::size_t i) { return Box::around(buildings[i]); }};
  std::vector<double> times(buildings.size(), no_limit);
  for (int run = 0; run < 3; ++run) {
    const ObstacleIndex index{roads};
    for (std::uint32_t place = 0; place < times.size(); ++place) {
      times[place] = std::min(times[place],
                              seconds(1, [&] { largest_circles(buildings[order.item_at(place)], index); }));
    }
  }
  std::ranges::sort(times);
  report("median", times[times.size() / 2]);
  report("slowest_thousandth", times[times.size() - times.size() / 1000 - 1]);
  report("slowest", times.back());
}

}  // namespace sepcircle::bench
