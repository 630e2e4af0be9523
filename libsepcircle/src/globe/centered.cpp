/// The largest circle that is centred on the inside, on the globe.
#include "globe/areas/hull.h"
#include "globe/globe.h"
#include "globe/search/contacts.h"

namespace sepcircle::globe {

Solution Globe::centered(std::span<const Point> points, const Options& options) const {
  const Solution round =
      enclosing_on_globe(points, {0, Ellipsoid{earth_.radius(), earth_.geodesic().Flattening()}});
  if (round.circles.empty()) return {round.status, {}, {}};
  const Point& center = round.circles.front().center;
  const auto refuse = [&](std::optional<FeatureId> blocker) {
    return refusal(blocker, {&center, 1}, options);
  };
  if (!admits(center, options.ignored)) return refuse({});

  const double limit = std::min(options.max_radius, earth_.unbounded_radius());
  const Viewpoint view{earth_, center};
  const std::optional<GeodesicTree::Hit> nearest = obstacles_.nearest(view, limit, {options.ignored});
  if (!nearest && limit == earth_.unbounded_radius()) return {Status::unbounded, {}, {}};

  const double radius = nearest ? nearest->radius : limit;
  Problem problem{earth_, obstacles_, limit, {}, options.ignored};
  problem.set_inside(outer_locations(earth_, points), options.margin);
  if (radius < earth_.min_radius() ||
      problem.furthest(view).radius > radius + contact_factor * earth_.roundoff())
    return refuse(nearest ? std::optional{obstacles_[nearest->id].feature} : std::nullopt);
  if (!nearest) return {Status::capped, {{center, limit, Configuration::none, {}}}, {}};
  Circle circle = describe(problem, center, radius).circle;
  circle.configuration = Configuration::none;
  return {Status::ok, {std::move(circle)}, {}};
}

}  // namespace sepcircle::globe
