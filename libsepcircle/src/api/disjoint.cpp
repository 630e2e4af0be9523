#include "sepcircle/disjoint.h"

#include "api/guards.h"
#include "api/pack_estimate.h"
#include "api/surface.h"
#include "pack/pack.h"

namespace sepcircle {
namespace {

void check(const PackOptions& options) {
  check_distance("radius", options.radius);
  check_distance("min_radius", options.min_radius);
  check_max_radius(options.max_radius);
  check_distance("spacing", options.spacing);
  check_distance("clearance", options.clearance);
  check_ignored(options.ignored);
  if ((options.radius > 0) == (options.min_radius > 0))
    throw std::invalid_argument{"set either radius or min_radius above 0"};
  if (options.max_radius < options.min_radius || (options.radius > 0 && options.max_radius != no_limit))
    throw std::invalid_argument{"max_radius needs a min_radius that is no larger"};
  if (!options.obstacles) return;
  const auto* globe = options.obstacles->surface().as<globe::Globe>();
  const bool is_same =
      globe == nullptr ? !options.ellipsoid
                       : options.ellipsoid && globe->earth().radius() == options.ellipsoid->semi_major_axis &&
                             globe->earth().geodesic().Flattening() == options.ellipsoid->flattening;
  if (!is_same)
    throw std::invalid_argument{
        "the polygons and the obstacles must be on one ellipsoid, or both in the plane"};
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
    return pack_estimated(polygons, options);
  });
}

Solution pack_estimated(std::span<const Polygon> polygons, const PackOptions& options) {
  const ObstacleIndex::Surface* surface = options.obstacles ? &options.obstacles->surface() : nullptr;
  std::vector<Circle> circles =
      options.ellipsoid
          ? globe::pack_on_globe(polygons, surface != nullptr ? surface->as<globe::Globe>() : nullptr,
                                 options)
          : pack::pack_in_plane(polygons, surface != nullptr ? surface->as<Plane>() : nullptr, options);
  if (circles.empty()) return Solution{Status::not_separable, {}, {}};
  std::ranges::sort(circles, {}, rank_key);
  const Status status = circles.front().radius == options.max_radius ? Status::capped : Status::ok;
  return Solution{status, std::move(circles), {}};
}

}  // namespace sepcircle
