/// Inscribed and empty circles on the globe.
#include <numeric>
#include <utility>

#include "globe/globe.h"
#include "globe/polygon_parts.h"
#include "globe/widest_places.h"
#include "plane/cap.h"
#include "plane/inscribed.h"

namespace sepcircle::globe {
namespace {

/// `unbounded` gives one circle that reaches the ceiling. The best is in `widest`, unless that is empty.
Solution gaps_of(const Problem& problem, std::span<const Patch> patches, std::size_t count, Slide slide,
                 std::span<const Patch> widest = {}) {
  const std::optional<Candidate> best = find_best(problem, Aim::largest, widest.empty() ? patches : widest);
  if (!best) return {Status::not_separable, {}, {}};
  if (reaches_ceiling(problem, *best))
    return {Status::unbounded, {{best->center, problem.ceiling, Configuration::none, {}}}, {}};
  std::vector<Circle> circles =
      count > 1 ? find_maxima(problem, patches, count, slide) : std::vector<Circle>{};
  lead_with(problem, *best, circles);
  circles.resize(std::min(circles.size(), count));
  return {Status::ok, std::move(circles), {}};
}

Solution with_cap(const Earth& earth, Solution gaps, double max_radius) {
  if (gaps.status == Status::unbounded && max_radius >= earth.unbounded_radius())
    return {Status::unbounded, {}, {}};
  return capped_gaps(std::move(gaps.circles), max_radius);
}

/// Nothing if no hemisphere holds the obstacles.
std::optional<Region> hull_of_obstacles(const Earth& earth, const ArcTree& obstacles) {
  std::vector<Place> ends;
  for (const Arc& arc : obstacles.arcs()) {
    if (ends.empty() || ends.back().position != arc.a.position) ends.push_back(arc.a);
    ends.push_back(arc.b);
  }
  ends = outer_places(earth, std::move(ends));
  const std::optional<Circle> round = enclosing_of(earth, ends, 0);
  return round ? std::optional{hull_of(earth, ends, round->center)} : std::nullopt;
}

/// Small polygons are solved on one local chart.
std::optional<Solution> inscribed_locally(const Earth& earth, std::span<const Polygon> polygons,
                                          const InscribedOptions& options) {
  const auto first =
      std::ranges::find_if(polygons, [](const Polygon& p) { return !p.empty() && !p.front().empty(); });
  if (first == polygons.end() || std::ranges::any_of(polygons, may_have_seam)) return std::nullopt;
  const Chart chart{earth, first->front().front(), Chart::Extent::local};
  // A circle within this reach has its radius and its distance from the middle sum to no more, so the errors
  // in chart.h hold for it, and for a clearance, which moves no centre.
  const double reach = earth.in_proportion(2 * Chart::true_radius);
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
        earth.append_way(ring[i], ring[(i + 1) % ring.size()], earth.in_proportion(Chart::true_step), dense);
      if (dense.size() > ring.size()) drawn = chart.project(dense);
    }
  }
  Solution solution = inscribed_in_plane(flat, {options.all, options.clearance, no_limit});
  chart.unproject(solution);
  // Edges along one geodesic bow apart on the chart by micrometres, so only the search can tell that from
  // area.
  if (!solution.circles.empty() && solution.circles.front().radius < 10 * earth.least_radius())
    return std::nullopt;
  std::erase_if(solution.circles, [&](const Circle& circle) { return circle.radius < earth.least_radius(); });
  return capped_gaps(std::move(solution.circles), options.max_radius);
}

/// For each polygon, the first of those that seams join it to.
std::vector<std::size_t> groups_of(std::size_t count, const Seams& seams) {
  std::vector<std::size_t> groups(count);
  std::iota(groups.begin(), groups.end(), 0);
  for (const auto& [one, other] : seams.joins()) {
    const auto [kept, dropped] =
        std::minmax({groups[static_cast<std::size_t>(one)], groups[static_cast<std::size_t>(other)]});
    std::ranges::replace(groups, dropped, kept);
  }
  return groups;
}

/// One polygon, or several that seams join. Their features are their positions.
Solution inscribed_in_group(const Earth& earth, std::span<const Area::Part> parts, const Seams& seams,
                            const InscribedOptions& options, double to_beat) {
  Region region = region_of(earth, parts, seams, options.clearance);
  const ArcTree tree{earth, std::move(region.outline)};
  const GeodesicArea& area = region.area;
  const std::vector<Patch> patches = patches_over_area(earth, area, tree.bounds());
  if (patches.size() == 1 && patches.front().half_length < to_beat) return {Status::not_separable, {}, {}};
  Problem problem{earth, tree, earth.unbounded_radius(),
                  [&](const Point& place) { return area.holds(place); }};
  const bool is_plain = parts.size() == 1 && !may_have_seam(parts.front().polygon);
  const std::optional<WidestPlaces> widest = is_plain ? find_widest_places(earth, tree) : std::nullopt;
  const std::size_t count = options.all ? SIZE_MAX : 1;
  if (!widest) return gaps_of(problem, patches, count, Slide::give_one);
  if (widest->most_radius - options.clearance < to_beat) return {Status::not_separable, {}, {}};
  // Less the millimetre by which the search may fall short.
  problem.least_wanted = widest->least_radius - options.clearance - earth.in_proportion(1e-3);
  return gaps_of(problem, patches, count, Slide::give_one, widest->patches);
}

}  // namespace

std::vector<Patch> patches_over_earth(const Earth& earth) {
  const double to_equator = earth.distance({0, 90}, {0, 0});
  std::vector<Patch> patches = patches_over(earth, {0, 90}, to_equator);
  std::ranges::copy(patches_over(earth, {0, -90}, to_equator), std::back_inserter(patches));
  return patches;
}

Solution Globe::empty(const EmptyOptions& options) const {
  if (obstacles_.size() == 0 && !options.center_within && !within_) return {Status::empty, {}, {}};
  std::optional<Region> region;
  if (options.center_within) {
    region = union_of(earth_, *options.center_within);
  } else if (!within_) {
    region = hull_of_obstacles(earth_, obstacles_);
  }
  Problem problem{earth_, obstacles_, earth_.unbounded_radius()};
  if (solids_ || within_) problem.admits = [this](const Point& place) { return admits(place, {}); };
  std::vector<Patch> patches =
      within_ ? patches_over_area(earth_, *within_, obstacles_.bounds()) : patches_over_earth(earth_);
  if (!region)
    return with_cap(earth_, gaps_of(problem, patches, options.count, Slide::give_ends), options.max_radius);
  const ArcTree outline{earth_, std::move(region->outline)};
  const CenterLimits limits{region->area, outline};
  problem.centers = &limits;
  patches = patches_over_area(earth_, region->area, outline.bounds());
  return with_cap(earth_, gaps_of(problem, patches, options.count, Slide::give_ends), options.max_radius);
}

Solution inscribed_on_globe(std::span<const Polygon> polygons, const InscribedOptions& options) {
  const Earth earth{options.ellipsoid.value_or(Ellipsoid{})};
  if (std::optional<Solution> solution = inscribed_locally(earth, polygons, options))
    return std::move(*solution);

  auto [parts, seams] = parts_with_seams(earth, polygons);
  std::vector<std::vector<Area::Part>> groups(parts.size());
  for (std::size_t i = 0; const std::size_t group : groups_of(parts.size(), seams))
    groups[group].push_back(std::move(parts[i++]));

  Solution all{Status::ok, {}, {}};
  double to_beat = 0;
  for (const std::vector<Area::Part>& group : groups) {
    if (group.empty()) continue;
    Solution solution = inscribed_in_group(earth, group, seams, options, to_beat);
    if (solution.status == Status::unbounded) return with_cap(earth, std::move(solution), options.max_radius);
    if (!options.all && solution.status == Status::ok)
      to_beat = std::max(to_beat, solution.circles.front().radius);
    std::ranges::move(solution.circles, std::back_inserter(all.circles));
  }
  std::ranges::sort(all.circles, {}, [](const Circle& c) {
    return std::tuple{-c.radius, c.center.x, c.center.y};
  });
  if (!options.all && !all.circles.empty()) all.circles.resize(1);
  return with_cap(earth, std::move(all), options.max_radius);
}

}  // namespace sepcircle::globe
