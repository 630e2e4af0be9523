/// The measurements that need the library in process. Each prints "name value" lines for bench/run.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <map>
#include <span>
#include <string>

#include "adapters/ogr_geometry.h"
#include "sepcircle/sepcircle.h"

namespace sepcircle::bench {

/// The least of some runs, in seconds.
template <class Work>
double seconds(int runs, const Work& work) {
  double least = no_limit;
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    least = std::min(least, std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count());
  }
  return least;
}

/// Reports the least time of each work, divided by `count`. They take turns, as the machine's speed drifts.
void report_in_turns(int runs, const std::map<std::string, std::function<void()>>& works,
                     std::size_t count = 1);

inline void report(std::string_view name, double value) { fmt::print("{} {}\n", name, value); }

std::vector<Geometry> read_layer(const std::string& path, const std::string& layer);
std::vector<Segment> segments_of(const std::vector<Geometry>& geometries);

void measure_town(const std::string& path);
void measure_against_diagrams(const std::string& path);
void measure_inscribed(const std::string& path, const std::string& layer);
void measure_enclosing(const std::string& path, const std::string& layer);
/// The layer "hexagon" is one shape many times over.
void measure_query(const std::string& path, const std::string& layer);
void measure_empty(const std::string& path, const std::string& layer);
/// Boost is given the coordinates times `scale`, in whole thousandths.
void measure_axes(const std::string& path, const std::string& layer, double scale);
void measure_road_network(std::size_t vertices);
void measure_zones(const std::string& path);
void measure_rectangles();
/// `how` is auto, voronoi, cell, or cgal for the diagram alone.
void measure_family(const std::string& family, std::size_t size, const std::string& how);
void measure_lake(std::size_t features);

/// Returns the number of sites, so that the work is kept.
std::size_t cgal_segment_delaunay_graph(std::span<const Segment> segments);
/// The first is exact, and the second is CGAL's quickest, in doubles.
double cgal_enclosing_radius(std::span<const Point> points);
double cgal_rough_enclosing_radius(std::span<const Point> points);

/// Returns a call that builds Boost.Polygon's Voronoi diagram. The segments must meet only at their ends,
/// which must be whole millimetres.
std::function<void()> boost_voronoi_of(std::span<const Segment> segments);

}  // namespace sepcircle::bench
