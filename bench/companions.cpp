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

template <class Work>
double seconds_each(const std::vector<Sample>& samples, int runs, const Work& work) {
  return seconds(runs, [&] { std::ranges::for_each(samples, work); }) / static_cast<double>(samples.size());
}

}  // namespace

void measure_inscribed(const std::string& path, const std::string& layer) {
  const std::vector<Sample> samples = samples_of(path, layer);
  report("own", seconds_each(samples, 5, [](const Sample& s) { inscribed_circles(s.shape.polygons); }));
  report("geos", seconds_each(samples, 2, [](const Sample& s) {
           const Box box = Box::around(s.points);
           owned(GEOSMaximumInscribedCircle_r(context(), s.geos.get(),
                                              std::max(box.width(), box.height()) / 1000));
         }));
}

void measure_enclosing(const std::string& path, const std::string& layer) {
  const std::vector<Sample> samples = samples_of(path, layer);
  report("own", seconds_each(samples, 9, [](const Sample& s) { enclosing_circle(s.points); }));
  report("geos", seconds_each(samples, 5, [](const Sample& s) {
           double radius = 0;
           GEOSGeometry* center = nullptr;
           owned(GEOSMinimumBoundingCircle_r(context(), s.geos.get(), &radius, &center));
           owned(center);
         }));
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
  report("own", seconds(9, [&] { empty_circles(ObstacleIndex{segments}); }));
  report("geos", seconds(5, [&] { owned(GEOSLargestEmptyCircle_r(context(), geos.get(), nullptr, 1e-3)); }));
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
