#include "globe/empty.h"

#include "globe/areas/hull.h"
#include "globe/globe.h"
#include "globe/packed_ground.h"
#include "globe/search/sieve/sieve.h"
#include "plane/cap.h"

namespace sepcircle::globe {
namespace {

/// Returns nothing if no hemisphere holds the obstacles.
std::optional<Region> hull_of_obstacles(const Earth& earth, const GeodesicTree& obstacles) {
  std::vector<Location> ends;
  for (const Geodesic& geodesic : obstacles.geodesics()) {
    if (ends.empty() || ends.back().position != geodesic.a.position) ends.push_back(geodesic.a);
    ends.push_back(geodesic.b);
  }
  ends = outer_locations(earth, std::move(ends));
  const std::optional<Circle> round = enclosing_of(earth, ends, 0);
  return round ? std::optional{hull_of(earth, ends, round->center)} : std::nullopt;
}

}  // namespace

Solution empty_circles_of(const Problem& problem, std::span<const Patch> patches, std::size_t count,
                          Slide slide, std::span<const Patch> widest) {
  const std::optional<Candidate> best = find_best(problem, Aim::largest, widest.empty() ? patches : widest);
  if (!best) return {Status::not_separable, {}, {}};
  if (reaches_max_radius(problem, *best))
    return {Status::unbounded, {{best->center, problem.max_radius, Configuration::none, {}}}, {}};
  std::vector<Circle> circles =
      count > 1 ? find_maxima(problem, patches, count, slide) : std::vector<Circle>{};
  put_best_first(problem, *best, circles);
  circles.resize(std::min(circles.size(), count));
  return {Status::ok, std::move(circles), {}};
}

Solution with_cap(const Earth& earth, Solution found, double max_radius) {
  if (found.status == Status::unbounded && max_radius >= earth.unbounded_radius())
    return {Status::unbounded, {}, {}};
  return capped_circles(std::move(found.circles), max_radius);
}

Solution Globe::empty(const EmptyOptions& options) const {
  if (obstacles_.size() == 0 && !options.center_within && !within_) return {Status::empty, {}, {}};
  std::optional<Region> region;
  if (options.center_within) {
    region = union_of(earth_, *options.center_within);
  } else if (!within_) {
    region = hull_of_obstacles(earth_, obstacles_);
  }
  const auto is_free = [this](const Point& location) { return admits(location, {}); };
  std::optional<PackedGround> ground;
  if (options.disjoint) ground.emplace(PackedGround{earth_, obstacles_, is_free, options.spacing});
  Problem problem{earth_, ground ? ground->obstacles : obstacles_, earth_.unbounded_radius()};
  if (solids_ || within_) problem.admits = is_free;
  if (solids_) problem.solids = &*solids_;
  const auto solve_in = [&](std::span<const Patch> patches) {
    if (!ground)
      return with_cap(earth_, empty_circles_of(problem, patches, options.count, Slide::give_ends),
                      options.max_radius);
    ground->take_sites(problem, patches, options);
    return capped_circles(std::move(ground->circles), options.max_radius);
  };
  if (!region)
    return solve_in(within_ ? patches_over_area(earth_, *within_, obstacles_.bounds())
                            : patches_over_earth(earth_));
  const GeodesicTree outline{earth_, std::move(region->outline)};
  const CenterLimits limits{region->area, outline};
  problem.centers = &limits;
  return solve_in(patches_over_area(earth_, region->area, outline.bounds()));
}

}  // namespace sepcircle::globe
