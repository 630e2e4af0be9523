#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Min_circle_2.h>
#include <CGAL/Min_circle_2_traits_2.h>
#include <CGAL/Min_sphere_of_points_d_traits_2.h>
#include <CGAL/Min_sphere_of_spheres_d.h>
#include <CGAL/Segment_Delaunay_graph_2.h>
#include <CGAL/Segment_Delaunay_graph_filtered_traits_2.h>
#include <CGAL/Simple_cartesian.h>

#include <map>

#include "bench.h"

namespace sepcircle::bench {

/// With the traits and the spatially sorted insertion that CGAL's manual recommends.
std::size_t cgal_segment_delaunay_graph(std::span<const Segment> segments) {
  using Kernel = CGAL::Simple_cartesian<double>;
  std::vector<Kernel::Point_2> points;
  std::map<std::pair<double, double>, std::size_t> numbers;
  const auto number = [&](const Point& point) {
    const auto [entry, is_new] = numbers.try_emplace({point.x, point.y}, points.size());
    if (is_new) points.emplace_back(point.x, point.y);
    return entry->second;
  };
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  for (const Segment& segment : segments) ends.emplace_back(number(segment.a), number(segment.b));
  CGAL::Segment_Delaunay_graph_2<CGAL::Segment_Delaunay_graph_filtered_traits_2<Kernel>> graph;
  graph.insert_segments(points, ends.begin(), ends.end());
  return graph.number_of_output_sites();
}

double cgal_enclosing_radius(std::span<const Point> points) {
  std::vector<CGAL::Epeck::Point_2> exact;
  for (const Point& point : points) exact.emplace_back(point.x, point.y);
  const CGAL::Min_circle_2<CGAL::Min_circle_2_traits_2<CGAL::Epeck>> circle{exact.begin(), exact.end(), true};
  return std::sqrt(CGAL::to_double(CGAL::exact(circle.circle().squared_radius())));
}

double cgal_rough_enclosing_radius(std::span<const Point> points) {
  using Kernel = CGAL::Simple_cartesian<double>;
  std::vector<Kernel::Point_2> own;
  own.reserve(points.size());
  for (const Point& point : points) own.emplace_back(point.x, point.y);
  return CGAL::Min_sphere_of_spheres_d<CGAL::Min_sphere_of_points_d_traits_2<Kernel, double>>{own.begin(),
                                                                                              own.end()}
      .radius();
}

}  // namespace sepcircle::bench
