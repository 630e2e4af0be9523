#include <boost/polygon/point_data.hpp>
#include <boost/polygon/segment_data.hpp>
#include <boost/polygon/voronoi.hpp>

#include "bench.h"

namespace sepcircle::bench {

std::function<void()> boost_voronoi_of(std::span<const Segment> segments) {
  const auto in_millimetres = [origin = segments.front().a](const Point& point) {
    return boost::polygon::point_data<int>{static_cast<int>(std::lround(1000 * (point.x - origin.x))),
                                           static_cast<int>(std::lround(1000 * (point.y - origin.y)))};
  };
  std::vector<boost::polygon::segment_data<int>> whole;
  for (const Segment& segment : segments)
    whole.emplace_back(in_millimetres(segment.a), in_millimetres(segment.b));
  return [whole = std::move(whole)] {
    boost::polygon::voronoi_diagram<double> diagram;
    boost::polygon::construct_voronoi(whole.begin(), whole.end(), &diagram);
    if (diagram.num_cells() < whole.size()) throw std::runtime_error{"Boost's diagram lacks some segments"};
  };
}

}  // namespace sepcircle::bench
