#include "sepcircle/disjoint.h"

#include "api/guards.h"
#include "globe/pack_attempts.h"
#include "globe/surface.h"
#include "measure/pack_estimate.h"

namespace sepcircle {
namespace {

void check(const PackOptions& options) {
  check_distance("radius", options.radius);
  check_distance("min_radius", options.min_radius);
  check_max_radius(options.max_radius);
  check_distance("spacing", options.spacing);
  check_distance("clearance", options.clearance);
  check_ignored(options.ignored);
  if (options.sizes.size() > max_sizes)
    throw error_of<std::invalid_argument>("there are more than {} sizes", max_sizes);
  if (!std::ranges::all_of(options.sizes, [](double size) { return size > 0 && is_distance(size); }))
    throw error_of<std::invalid_argument>("each size must be above 0 and at most {:g}", max_coordinate);
  if (options.effort == 0) throw std::invalid_argument{"effort must be at least 1"};
  if (std::ranges::count(std::array{options.radius > 0, options.min_radius > 0, !options.sizes.empty()},
                         true) != 1)
    throw std::invalid_argument{"set either radius or min_radius above 0, or give sizes"};
  if (options.max_radius < options.min_radius || (options.min_radius == 0 && options.max_radius != no_limit))
    throw std::invalid_argument{"max_radius needs a min_radius that is no larger"};
  check_same_surface(options.obstacles, options.ellipsoid);
}

}  // namespace

DisjointCircles::DisjointCircles(const ObstacleIndex& obstacles, double spacing)
    : surface_{std::make_unique<ObstacleIndex::Surface>(obstacles.surface())}, spacing_{spacing} {
  check_distance("spacing", spacing);
}

DisjointCircles::DisjointCircles(DisjointCircles&&) noexcept = default;
DisjointCircles& DisjointCircles::operator=(DisjointCircles&&) noexcept = default;
DisjointCircles::~DisjointCircles() = default;

Solution DisjointCircles::add(std::span<const Point> inside, FeatureId feature, const Options& options) {
  check_largest(options);
  if (options.all || options.engine == Engine::voronoi)
    throw std::invalid_argument{"disjoint circles are one for each feature, and need the engine auto"};
  return guarded(inside.empty(), is_in_range(inside, surface_->is_globe()), options.stop, [&] {
    return surface_->change([&](auto& model) { return model.claim(inside, options, feature, spacing_); });
  });
}

Solution DisjointCircles::add_centered(std::span<const Point> inside, FeatureId feature,
                                       const Options& options) {
  check_largest(options);
  return guarded(inside.empty(), is_in_range(inside, surface_->is_globe()), options.stop, [&] {
    return surface_->change(
        [&](auto& model) { return model.claim_centered(inside, options, feature, spacing_); });
  });
}

Solution pack_circles(std::span<const Polygon> polygons, const PackOptions& options) {
  check(options);
  return guarded_polygons(polygons, options.ellipsoid.has_value(), options.stop, [&] {
    estimate_packed(polygons, options);
    return pack_estimated(polygons, options, {});
  });
}

}  // namespace sepcircle
