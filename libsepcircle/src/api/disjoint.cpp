#include "sepcircle/disjoint.h"

#include <mutex>

#include "api/guards.h"
#include "api/pack_estimate.h"
#include "api/surface.h"
#include "pack/pack.h"
#include "work/parallel.h"
#include "work/progress.h"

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

std::vector<Circle> pack_once(std::span<const Polygon> polygons, const PackOptions& options,
                              std::span<const Circle> earlier, std::size_t attempt) {
  std::vector<Circle> circles =
      options.ellipsoid
          ? globe::pack_on_globe(polygons, model_of<globe::Globe>(options.obstacles), options, earlier,
                                 attempt)
          : pack::pack_in_plane(polygons, model_of<Plane>(options.obstacles), options, earlier, attempt);
  std::ranges::sort(circles, {}, rank_key);
  return circles;
}

/// Of the attempts that cover most, the first is kept. So more effort changes a layout only to improve it.
std::vector<Circle> best_of_attempts(std::span<const Polygon> polygons, const PackOptions& options,
                                     std::span<const Circle> earlier) {
  // Only circles that are arranged depend on chance.
  if (options.effort == 1 || pack::arranged_radii(options).empty())
    return pack_once(polygons, options, earlier, 0);
  std::vector<Circle> best;
  std::pair<double, std::size_t> best_key{infinity, 0};
  std::mutex mutex;
  parallel_for(options.effort, [&](std::size_t first, std::size_t last) {
    for (; first < last; ++first) {
      const ProgressScope progress{one_of(last - first)};
      std::vector<Circle> circles = pack_once(polygons, options, earlier, first);
      std::pair key{0.0, first};
      for (const Circle& circle : circles) key.first -= circle.radius * circle.radius;
      const std::scoped_lock lock{mutex};
      if (key < best_key) std::tie(best_key, best) = std::pair{key, std::move(circles)};
    }
  });
  return best;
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

Solution pack_estimated(std::span<const Polygon> polygons, const PackOptions& options,
                        std::span<const Circle> earlier) {
  std::vector<Circle> circles = best_of_attempts(polygons, options, earlier);
  if (circles.empty()) return Solution{Status::not_separable, {}, {}};
  const Status status = circles.front().radius == options.max_radius ? Status::capped : Status::ok;
  return Solution{status, std::move(circles), {}};
}

}  // namespace sepcircle
