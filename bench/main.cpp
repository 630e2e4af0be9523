#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "bench.h"
#include "sepcircle/ogr.h"

namespace sepcircle::bench {

void report_in_turns(int runs, const std::map<std::string, std::function<void()>>& works, std::size_t count) {
  std::map<std::string, double> least;
  for (int run = 0; run < runs; ++run) {
    for (const auto& [name, work] : works) {
      double& known = least.try_emplace(name, no_limit).first->second;
      known = std::min(known, seconds(1, work));
    }
  }
  for (const auto& [name, time] : least) report(name, time / static_cast<double>(count));
}

std::vector<Geometry> read_layer(const std::string& path, const std::string& layer) {
  GDALAllRegister();
  const GDALDatasetUniquePtr dataset{GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR)};
  if (!dataset || dataset->GetLayerByName(layer.c_str()) == nullptr)
    throw std::runtime_error{fmt::format("{} has no layer {}", path, layer)};
  std::vector<Geometry> geometries;
  for (auto& feature : *dataset->GetLayerByName(layer.c_str()))
    geometries.emplace_back(feature->StealGeometry());
  return geometries;
}

std::vector<Segment> segments_of(const std::vector<Geometry>& geometries) {
  Obstacles obstacles;
  for (const Geometry& geometry : geometries) add_obstacle(obstacles, to_shape(*geometry));
  return std::move(obstacles.segments);
}

}  // namespace sepcircle::bench

int main(int count, char** arguments) try {
  namespace bench = sepcircle::bench;
  const std::vector<std::string> words{arguments + 1, arguments + count};
  const std::string& job = words.at(0);
  if (job == "town") bench::measure_town(words.at(1));
  if (job == "diagrams") bench::measure_against_diagrams(words.at(1));
  if (job == "inscribed") bench::measure_inscribed(words.at(1), words.at(2));
  if (job == "enclosing") bench::measure_enclosing(words.at(1), words.at(2));
  if (job == "query") bench::measure_query(words.at(1), words.at(2));
  if (job == "empty") bench::measure_empty(words.at(1), words.at(2));
  if (job == "axes") bench::measure_axes(words.at(1), words.at(2), std::stod(words.at(3)));
  if (job == "roads") bench::measure_road_network(std::stoul(words.at(1)));
  if (job == "zones") bench::measure_zones(words.at(1));
  if (job == "rectangles") bench::measure_rectangles();
  if (job == "family") bench::measure_family(words.at(1), std::stoul(words.at(2)), words.at(3));
  if (job == "lake") bench::measure_lake(std::stoul(words.at(1)));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s: bench/run is the way to call this\n", error.what());
  return 1;
}
