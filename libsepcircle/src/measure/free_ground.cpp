#include "measure/free_ground.h"

#include <deque>

#include "globe/areas/polygon_parts.h"
#include "globe/surface.h"
#include "pack/pack.h"
#include "work/stop.h"

namespace sepcircle {
namespace {

/// What is known of a box from its middle.
struct BoxSample {
  double area = 0;
  double half_diagonal = 0;
  double distance = 0;  // The distance to the nearest obstacle or outline, less its clearance.
};

/// Quarters the boxes that may be partly free, largest first. When the samples run out, each box that is left
/// counts as its middle does.
template <class Measure, class Admits>
FreeGround sample_boxes(const Box& bounds, double radius, std::size_t samples, const Measure& measure,
                        const Admits& admits) {
  FreeGround free;
  std::size_t taken = 0;
  for (std::deque<Box> boxes{bounds}; !boxes.empty(); boxes.pop_front(), ++taken) {
    check_stop();
    const Box box = boxes.front();
    const auto [area, half_diagonal, distance] = measure(box);
    const bool is_in_one_face = distance > half_diagonal;
    if (distance + half_diagonal < radius || (is_in_one_face && !admits(box.center()))) continue;
    if (distance - half_diagonal < radius && taken + boxes.size() < samples) {
      std::ranges::copy(box.quarters(), std::back_inserter(boxes));
    } else if (distance >= radius && admits(box.center())) {
      free.area += area;
      free.mean_distance += area * distance;
    }
  }
  return {free.area, free.area > 0 ? free.mean_distance / free.area : 0};
}

FreeGround sample_in_plane(std::span<const Polygon> polygons, const PackOptions& options,
                           std::size_t samples) {
  const Plane* plane = model_of<Plane>(options.obstacles);
  const SegmentSet outline{with_edges({}, polygons, 0, options.clearance)};
  const Area area{polygons};
  const auto measure = [&](const Box& box) {
    double distance = nearest_range({&outline}, box.center()).upper;
    if (plane != nullptr)
      distance =
          std::min(distance, nearest_range({&plane->obstacles(), options.ignored}, box.center()).upper);
    return BoxSample{box.width() * box.height(), portable_hypot(box.width(), box.height()) / 2, distance};
  };
  const auto admits = [&](const Point& point) {
    return area.feature_at(dot_at(point)) &&
           (plane == nullptr || plane->admits(dot_at(point), options.ignored));
  };
  return sample_boxes(area.bounds(), pack::smallest_radius(options), samples, measure, admits);
}

FreeGround sample_on_globe(std::span<const Polygon> polygons, const PackOptions& options,
                           std::size_t samples) {
  using GeographicLib::Math;
  const Earth earth{options.ellipsoid.value_or(Ellipsoid{})};
  const auto* obstacles = model_of<globe::Globe>(options.obstacles);
  const globe::PartsWithSeams whole = globe::parts_with_seams(earth, polygons);
  globe::Region region = globe::region_of(earth, whole.parts, whole.seams, options.clearance);
  const globe::GeodesicTree outline{earth, std::move(region.outline)};
  // No degree on the ellipsoid is longer than on the sphere of radius a^2 / b.
  const double degree = Math::degree() * earth.radius() * earth.radius() / earth.polar_radius();
  const auto measure = [&](const Box& box) {
    const double widest = box.width() * Math::cosd(std::clamp(0.0, box.low.y, box.high.y));
    BoxSample sample{degree * box.width() * earth.radius() * (Math::sind(box.high.y) - Math::sind(box.low.y)),
                     degree * portable_hypot(widest, box.height()) / 2, 2 * earth.unbounded_radius()};
    const auto come_nearer = [&](const globe::GeodesicTree& arcs, std::span<const FeatureId> ignored) {
      if (const auto hit = arcs.nearest({earth, box.center()}, sample.distance, {ignored}))
        sample.distance = hit->radius;
    };
    come_nearer(outline, {});
    if (obstacles != nullptr) come_nearer(obstacles->obstacles(), options.ignored);
    return sample;
  };
  const auto admits = [&](const Point& location) {
    return region.area.holds(location) &&
           (obstacles == nullptr || obstacles->admits(location, options.ignored));
  };
  // Closing in on a field from the whole Earth takes some twenty rounds of a dozen samples.
  return sample_boxes({{-180, -90}, {180, 90}}, pack::smallest_radius(options), samples + 240, measure,
                      admits);
}

}  // namespace

FreeGround sample_free_ground(std::span<const Polygon> polygons, const PackOptions& options,
                              std::size_t samples) {
  return options.ellipsoid ? sample_on_globe(polygons, options, samples)
                           : sample_in_plane(polygons, options, samples);
}

}  // namespace sepcircle
