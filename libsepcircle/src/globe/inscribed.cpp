/// The largest circles in polygons on the globe.
#include "plane/inscribed.h"
#include "geometry/nesting.h"
#include "globe/areas/polygon_parts.h"
#include "globe/charts/chart.h"
#include "globe/empty.h"
#include "globe/geodesy/degrees.h"
#include "globe/globe.h"
#include "globe/search/sector.h"
#include "globe/search/tangent_plane/tangent_plane.h"
#include "plane/cap.h"

namespace sepcircle::globe {
namespace {

/// Solves polygons that are drawn on a local chart. Returns nothing if they may have no area.
std::optional<Solution> inscribed_on(const Earth& earth, const Chart& chart, std::span<const Polygon> flat,
                                     const InscribedOptions& options) {
  Solution solution = inscribed_in_plane(
      flat, nullptr, {.all = options.all, .clearance = options.clearance, .per_part = options.per_part});
  chart.unproject(solution);
  // Edges along one geodesic sag apart on the chart by micrometres, so only the search can tell that from
  // area.
  if (!solution.circles.empty() && solution.circles.front().radius < 10 * earth.min_radius())
    return std::nullopt;
  std::erase_if(solution.circles, [&](const Circle& circle) { return circle.radius < earth.min_radius(); });
  return solution;
}

/// Solves small polygons on one chart about a vertex. Returns nothing if they are too large.
std::optional<Solution> inscribed_in_small(const Earth& earth, std::span<const Polygon> polygons,
                                           const Point& vertex, const InscribedOptions& options) {
  const Chart chart{earth, vertex, Chart::Extent::local};
  // A circle within this reach has its radius and its distance from the middle sum to no more, so the errors
  // in chart.h hold for it, and for a clearance, which moves no centre.
  const double reach = earth.in_proportion(2 * Chart::max_radius);
  std::vector<Polygon> flat;
  Ring dense;
  for (const Polygon& polygon : polygons) {
    flat.emplace_back();
    for (const Ring& ring : polygon) {
      Ring& drawn = flat.back().emplace_back(chart.project(ring));
      if (std::ranges::any_of(drawn, [&](const Point& p) { return dot(p, p) > reach * reach; }))
        return std::nullopt;
      dense.clear();
      for (std::size_t i = 0; i < ring.size(); ++i)
        earth.append_densified(ring[i], ring[(i + 1) % ring.size()], earth.in_proportion(Chart::max_step),
                               dense);
      if (dense.size() > ring.size()) drawn = chart.project(dense);
    }
  }
  return inscribed_on(earth, chart, flat, options);
}

/// Solves long thin polygons, such as roads, on one wide chart. The search would have to bound each of their
/// many equal circles. Returns nothing if the chart is not accurate enough.
std::optional<Solution> inscribed_in_thin(const Earth& earth, std::span<const Polygon> polygons,
                                          const Point& vertex, const InscribedOptions& options) {
  Box degrees;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) {
      for (const Point& location : ring)
        degrees.add(Point{vertex.x + turn_between(vertex.x, location.x), location.y});
    }
  }
  const Chart chart{earth, degrees.center(), Chart::Extent::local};
  std::vector<Polygon> flat;
  double reach = 0;
  double longest = 0;
  double perimeter = 0;
  double area = 0;
  for (const Polygon& polygon : polygons) {
    flat.emplace_back();
    for (const Ring& ring : polygon) {
      Ring& drawn = flat.back().emplace_back();
      for (const Point& location : ring) {
        const Point point = chart.project(location);
        const Point step = point - (drawn.empty() ? chart.project(ring.back()) : drawn.back());
        drawn.push_back(point);
        reach = std::max(reach, std::sqrt(dot(point, point)));
        longest = std::max(longest, std::sqrt(dot(step, step)));
        perimeter += std::sqrt(dot(step, step));
        // Cutting a long edge would give the chart maxima that the globe does not have.
        if (longest > Chart::step_within(earth, reach)) return std::nullopt;
      }
      area += std::abs(signed_area(drawn)) * (flat.back().size() == 1 ? 1 : -1);
    }
  }
  // The largest radius is about the area over the perimeter, or more. This test only saves solving in vain.
  if (!Chart::is_accurate_for_radius(earth, area / perimeter, reach)) return std::nullopt;
  std::optional<Solution> solution = inscribed_on(earth, chart, flat, options);
  const double widest =
      options.clearance + (solution && !solution->circles.empty() ? solution->circles.front().radius : 0);
  return Chart::is_accurate_for_radius(earth, widest, reach) ? solution : std::nullopt;
}

/// Returns nothing unless one chart serves for the polygons.
std::optional<Solution> inscribed_locally(const Earth& earth, std::span<const Polygon> polygons,
                                          const InscribedOptions& options) {
  const auto first =
      std::ranges::find_if(polygons, [](const Polygon& p) { return !p.empty() && !p.front().empty(); });
  if (first == polygons.end() || std::ranges::any_of(polygons, may_have_seam)) return std::nullopt;
  const Point& vertex = first->front().front();
  std::optional<Solution> solution = inscribed_in_small(earth, polygons, vertex, options);
  if (!solution) solution = inscribed_in_thin(earth, polygons, vertex, options);
  if (!solution) return std::nullopt;
  return capped_circles(std::move(solution->circles), options.max_radius);
}

/// Solves one polygon, or several that seams join. Their features are their positions.
Solution inscribed_in_group(const Earth& earth, std::span<const Area::Part> parts, const Seams& seams,
                            const InscribedOptions& options, double to_beat) {
  Region region = region_of(earth, parts, seams, options.clearance);
  const GeodesicTree tree{earth, std::move(region.outline)};
  const GeodesicArea& area = region.area;
  const std::vector<Patch> patches = patches_over_area(earth, area, tree.bounds());
  if (patches.size() == 1 && patches.front().half_length < to_beat) return {Status::not_separable, {}, {}};
  Problem problem{earth, tree, earth.unbounded_radius(),
                  [&](const Point& location) { return area.holds(location); }};
  const bool is_plain = parts.size() == 1 && !may_have_seam(parts.front().polygon);
  const std::optional<PromisingPatches> widest =
      is_plain ? find_promising_patches(earth, tree) : std::nullopt;
  const std::size_t count = options.all ? SIZE_MAX : 1;
  if (!widest)
    return empty_circles_of(problem, patches, count, Slide::give_one, patches_over_sector(earth, tree));
  if (widest->max_radius - options.clearance < to_beat) return {Status::not_separable, {}, {}};
  // The search may fall short by a millimetre, so that is taken off.
  problem.min_wanted = widest->min_radius - options.clearance - earth.in_proportion(1e-3);
  return empty_circles_of(problem, patches, count, Slide::give_one, widest->patches);
}

/// Does the same among obstacles.
Solution inscribed_among(const Globe& obstacles, std::span<const Area::Part> parts, const Seams& seams,
                         const InscribedOptions& options, double to_beat) {
  const Earth& earth = obstacles.earth();
  Region region = region_of(earth, parts, seams, options.clearance);
  const Box3 bounds = bounds_of(earth, region);
  const std::vector<Patch> patches = patches_over_area(earth, region.area, bounds);
  if (patches.size() == 1 && patches.front().half_length < to_beat) return {Status::not_separable, {}, {}};
  // The search tells walls apart by their sources, so the outline's follow any that an obstacle can have.
  constexpr std::uint32_t first_edge = SiteRef::max_segments;
  for (Geodesic& geodesic : region.outline)
    std::tie(geodesic.feature, geodesic.source) = std::pair{within_outline, first_edge + geodesic.source};
  obstacles.append_obstacles_near(bounds, patches, options.ignored, region.outline);
  const GeodesicTree tree{earth, std::move(region.outline), /*hides_repeats=*/true};
  const Problem problem{earth, tree, earth.unbounded_radius(), [&](const Point& location) {
                          return region.area.holds(location) && obstacles.admits(location, options.ignored);
                        }};
  Solution solution = empty_circles_of(problem, patches, options.all ? SIZE_MAX : 1, Slide::give_one);
  for (Circle& circle : solution.circles) {
    for (Contact& contact : circle.contacts)
      contact.segment -= contact.segment >= first_edge ? first_edge : 0;
  }
  return solution;
}

}  // namespace

Solution inscribed_on_globe(std::span<const Polygon> polygons, const Globe* obstacles,
                            const InscribedOptions& options) {
  const Earth earth{options.ellipsoid.value_or(Ellipsoid{})};
  if (std::optional<Solution> solution =
          obstacles == nullptr ? inscribed_locally(earth, polygons, options) : std::nullopt)
    return std::move(*solution);

  auto [parts, seams] = parts_with_seams(earth, polygons);

  Solution all{Status::ok, {}, {}};
  const bool wants_one = !options.all && !options.per_part;
  double to_beat = 0;
  for (const std::vector<Area::Part>& group : joined_by(seams, std::move(parts))) {
    Solution solution = obstacles == nullptr ? inscribed_in_group(earth, group, seams, options, to_beat)
                                             : inscribed_among(*obstacles, group, seams, options, to_beat);
    if (solution.status == Status::unbounded) return with_cap(earth, std::move(solution), options.max_radius);
    if (wants_one && solution.status == Status::ok)
      to_beat = std::max(to_beat, solution.circles.front().radius);
    std::ranges::move(solution.circles, std::back_inserter(all.circles));
  }
  std::ranges::sort(all.circles, {}, rank_key);
  if (wants_one && !all.circles.empty()) all.circles.resize(1);
  return with_cap(earth, std::move(all), options.max_radius);
}

}  // namespace sepcircle::globe
