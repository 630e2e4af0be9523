#include <numbers>
#include <random>

#include "bench.h"
#include "geometry/area.h"
#include "sepcircle/axis.h"
#include "sepcircle/ogr.h"

namespace sepcircle::bench {

void measure_axes(const std::string& path, const std::string& layer, double scale) {
  std::vector<Polygon> polygons;
  std::vector<std::function<void()>> diagrams;
  for (const Geometry& geometry : read_layer(path, layer)) {
    // Boost takes only segments that do not cross.
    const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
    if (geometry->IsValid() == FALSE) continue;
    for (Polygon& polygon : to_shape(*geometry).polygons) {
      std::vector<Segment> edges = with_edges({}, {&polygon, 1}, 0, 0);
      for (Segment& edge : edges)
        edge = {{scale * edge.a.x, scale * edge.a.y}, {scale * edge.b.x, scale * edge.b.y}};
      std::erase_if(edges, [](const Segment& edge) {
        return std::hypot(edge.a.x - edge.b.x, edge.a.y - edge.b.y) < 1e-3;
      });
      diagrams.push_back(boost_voronoi_of(edges));
      polygons.push_back(std::move(polygon));
    }
  }
  const auto own = [&] {
    for (const Polygon& polygon : polygons) centerlines({&polygon, 1}, {}, {.keep = Keep::all});
  };
  const auto boost = [&] {
    for (const auto& build : diagrams) build();
  };
  report_in_turns(5, {{"own", own}, {"boost", boost}});
}

/// The roads run between square blocks with rounded corners and rough sides, of 200 vertices each.
void measure_road_network(std::size_t vertices) {
  constexpr int round = 200;
  const int blocks = static_cast<int>(vertices / round);
  int rows = static_cast<int>(std::sqrt(blocks));
  while (blocks % rows != 0) --rows;
  const int columns = blocks / rows;
  const Point far{100.0 * columns + 5, 100.0 * rows + 5};
  std::mt19937 random{1};
  std::uniform_real_distribution rough{-0.3, 0.3};
  Polygon roads{{{-5, -5}, {far.x, -5}, far, {-5, far.y}}};
  for (int column = 0; column < columns; ++column) {
    for (int row = 0; row < rows; ++row) {
      Ring& block = roads.emplace_back();
      for (int i = 0; i < round; ++i) {
        const Point way{std::cos(2 * std::numbers::pi * i / round),
                        std::sin(2 * std::numbers::pi * i / round)};
        const double reach = 45 / std::pow(std::pow(way.x, 8) + std::pow(way.y, 8), 0.125) + rough(random);
        block.push_back({100 * column + 50 + reach * way.x, 100 * row + 50 + reach * way.y});
      }
    }
  }
  // The machine's speed drifts, and the least of some short runs would catch it at its best. So every size is
  // timed over a million vertices.
  const std::size_t copies = std::max<std::size_t>(1'000'000 / vertices, 1);
  const auto solve_copies = [&] {
    for (std::size_t copy = 0; copy < copies; ++copy) centerlines({&roads, 1});
  };
  report("seconds", seconds(1, solve_copies) / static_cast<double>(copies));
  report("holes", blocks);
}

}  // namespace sepcircle::bench
