#include "globe/globe.h"

#include "globe/areas/hull.h"
#include "globe/areas/seams.h"

namespace sepcircle::globe {

Globe::Globe(Obstacles obstacles)
    : earth_{obstacles.ellipsoid.value_or(Ellipsoid{})},
      obstacles_{earth_, geodesics_from(std::move(obstacles)), /*hides_repeats=*/true},
      tiles_{earth_, obstacles_} {}

Globe::Globe(const Globe& other)
    : earth_{other.earth_},
      solids_{other.solids_},
      within_{other.within_},
      obstacles_{other.obstacles_},
      tiles_{earth_, obstacles_} {}

std::vector<Geodesic> Globe::geodesics_from(Obstacles obstacles) {
  const auto count = static_cast<std::uint32_t>(obstacles.segments.size());
  const std::vector<std::uint32_t> sources = remove_seams(obstacles, obstacles.cut_polygons);
  std::vector<Geodesic> geodesics = geodesics_of(earth_, obstacles.segments, sources);
  if (!obstacles.solids.empty()) solids_.emplace(earth_, obstacles.solids);
  if (obstacles.within) {
    Region region = union_of(earth_, *obstacles.within, count);
    for (Geodesic& geodesic : region.outline) geodesic.clearance = obstacles.within_clearance;
    geodesics.insert(geodesics.end(), region.outline.begin(), region.outline.end());
    within_ = std::move(region.area);
  }
  return geodesics;
}

bool Globe::admits(const Point& location, std::span<const FeatureId> ignored) const {
  return (!within_ || within_->holds(location)) && !(solids_ && solids_->feature_at(location, ignored));
}

void Globe::append_obstacles_near(const Box3& outline, std::span<const Patch> patches,
                                  std::span<const FeatureId> ignored,
                                  std::vector<Geodesic>& geodesics) const {
  // A cap of the ground rises above its rim by no more than a chord across it sags.
  const Box3 reach = outline.grown(std::pow(outline.radius(), 2) / earth_.polar_radius());
  const auto may_meet = [&](const Box3& box, double clearance) {
    return patches.size() != 1 || box.grown(clearance).meets(reach);
  };
  for (const std::uint32_t id : obstacles_.find_all({}, {ignored}, may_meet))
    geodesics.push_back(obstacles_[id]);
}

bool Globe::admits_all(std::span<const Circle> circles, std::span<const FeatureId> ignored) const {
  return std::ranges::all_of(circles, [&](const Circle& circle) { return admits(circle.center, ignored); });
}

std::optional<Problem> Globe::problem_for(std::span<const Point> points, const Options& options,
                                          double max_radius) const {
  Problem problem{earth_, obstacles_, max_radius, {}, options.ignored};
  problem.set_inside(outer_locations(earth_, points), options.margin);
  if (!solids_ && !within_) return problem;
  // A circle lies in the face of each vertex that it holds, unless the vertex is on an outline.
  for (const Geodesic& vertex : problem.inside) {
    if (std::ranges::none_of(problem.pins,
                             [&](const Problem::Pin& pin) { return pin.point.has_ends_of(vertex); }))
      return admits(vertex.a.degrees, options.ignored) ? std::optional{std::move(problem)} : std::nullopt;
  }
  problem.admits = [this, ignored = options.ignored](const Point& location) {
    return admits(location, ignored);
  };
  return problem;
}

/// The searches know only outlines, so a solid or the limits of `within` are named here.
Solution Globe::refusal(std::optional<FeatureId> blocker, std::span<const Point> points,
                        const Options& options) const {
  if (const auto solid = solids_ ? solids_->feature_at(points.front(), options.ignored) : std::nullopt)
    blocker = solid;
  if (blocker == within_outline || (within_ && !within_->holds(points.front()))) blocker.reset();
  return {Status::not_separable, {}, blocker};
}

}  // namespace sepcircle::globe
