#include <geos_c.h>

#include "bench.h"
#include "geometry/box.h"
#include "sepcircle/ogr.h"

namespace sepcircle::bench {
namespace {

GEOSContextHandle_t context() {
  static GEOSContextHandle_t handle = GEOS_init_r();
  return handle;
}

using Geos = std::unique_ptr<GEOSGeometry, void (*)(GEOSGeometry*)>;

Geos owned(GEOSGeometry* geometry) {
  return {geometry, [](GEOSGeometry* g) { GEOSGeom_destroy_r(context(), g); }};
}

struct Sample {
  Shape shape;
  std::vector<Point> points;
  Geos geos;
};

std::vector<Sample> samples_of(const std::string& path, const std::string& layer) {
  std::vector<Sample> samples;
  for (const Geometry& geometry : read_layer(path, layer)) {
    samples.push_back(
        {to_shape(*geometry), vertices(to_shape(*geometry)), owned(geometry->exportToGEOS(context()))});
  }
  return samples;
}

std::function<void()> for_each(const std::vector<Sample>& samples, void (*work)(const Sample&)) {
  return [&samples, work] { std::ranges::for_each(samples, work); };
}

}  // namespace

void measure_inscribed(const std::string& path, const std::string& layer) {
  const std::vector<Sample> samples = samples_of(path, layer);
  const auto own = [](const Sample& s) { inscribed_circles(s.shape.polygons); };
  const auto geos = [](const Sample& s) {
    const Box box = Box::around(s.points);
    owned(GEOSMaximumInscribedCircle_r(context(), s.geos.get(), std::max(box.width(), box.height()) / 1000));
  };
  // polylabel.mjs makes as many runs.
  report_in_turns(3, {{"own", for_each(samples, own)}, {"geos", for_each(samples, geos)}}, samples.size());
}

void measure_enclosing(const std::string& path, const std::string& layer) {
  const std::vector<Sample> samples = samples_of(path, layer);
  const auto own = [](const Sample& s) { enclosing_circle(s.points); };
  const auto cgal = [](const Sample& s) { cgal_rough_enclosing_radius(s.points); };
  const auto geos = [](const Sample& s) {
    double radius = 0;
    GEOSGeometry* center = nullptr;
    owned(GEOSMinimumBoundingCircle_r(context(), s.geos.get(), &radius, &center));
    owned(center);
  };
  report_in_turns(
      7,
      {{"own", for_each(samples, own)}, {"geos", for_each(samples, geos)}, {"cgal", for_each(samples, cgal)}},
      samples.size());
  double worst = 0;
  for (const Sample& s : samples)
    worst = std::max(
        worst,
        std::abs(enclosing_circle(s.points).circles.at(0).radius / cgal_enclosing_radius(s.points) - 1));
  report("off_cgal", worst);
}

void measure_empty(const std::string& path, const std::string& layer) {
  const std::vector<Geometry> geometries = read_layer(path, layer);
  const std::vector<Segment> segments = segments_of(geometries);
  OGRGeometryCollection all;
  for (const Geometry& geometry : geometries) all.addGeometry(geometry.get());
  const Geos geos = owned(all.exportToGEOS(context()));
  report_in_turns(7,
                  {{"own", [&] { empty_circles(ObstacleIndex{segments}); }},
                   {"geos", [&] { owned(GEOSLargestEmptyCircle_r(context(), geos.get(), nullptr, 1e-3)); }}});
}

void measure_rectangles() {
  const auto time = [](double height) {
    const std::vector<Polygon> rectangle{{{{0, 0}, {7, 0}, {7, height}, {0, height}}}};
    return seconds(2000, [&] { inscribed_circles(rectangle); });
  };
  report("ordinary", time(3.1));
  report("sliver", time(1e-12));
}

}  // namespace sepcircle::bench
