/// The public functions: they check their arguments and pass them to the plane or the globe.
#include "sepcircle/sepcircle.h"

#include "api/for_jobs.h"
#include "api/guards.h"
#include "api/slivers.h"
#include "globe/surface.h"
#include "pack/sites.h"
#include "plane/cap.h"
#include "plane/enclosing.h"
#include "plane/inscribed.h"
#include "plane/nearby_order.h"
#include "work/errors.h"
#include "work/parallel.h"

namespace sepcircle {
namespace {

void check_polygons(std::string_view name, const std::optional<std::vector<Polygon>>& polygons,
                    bool on_globe) {
  if (polygons &&
      !std::ranges::all_of(*polygons, [&](const Polygon& p) { return is_in_range(p, on_globe); })) {
    throw error_of<std::invalid_argument>("{} has a coordinate that is not finite or is out of range", name);
  }
}

void check(const Obstacles& obstacles) {
  const bool on_globe = obstacles.ellipsoid.has_value();
  if (obstacles.segments.size() > SiteRef::max_segments)
    throw error_of<std::length_error>("there are more than {} obstacle segments", SiteRef::max_segments);
  const auto refuse = [](FeatureId feature) {
    throw error_of<std::invalid_argument>(
        "obstacle feature {} has a coordinate or clearance that is not finite or is out of range", feature);
  };
  for (const Segment& s : obstacles.segments) {
    if (!is_in_range(s.a, on_globe) || !is_in_range(s.b, on_globe) || !is_distance(s.clearance))
      refuse(s.feature);
  }
  for (const auto* solids : {&obstacles.solids, &obstacles.cut_polygons}) {
    for (const Obstacles::Solid& solid : *solids) {
      if (!is_in_range(solid.polygon, on_globe)) refuse(solid.feature);
    }
  }
  check_polygons("within", obstacles.within, on_globe);
  check_distance("within_clearance", obstacles.within_clearance);
}

void check_radii(double min_radius, double max_radius) {
  check_distance("min_radius", min_radius);
  check_max_radius(max_radius);
  if (max_radius < min_radius) throw std::invalid_argument{"max_radius must be at least min_radius"};
}

/// Keeps the first `count` circles in true gaps, as far as they reach `min_radius`. The obstacles may be
/// null.
Solution shortened(Solution solution, const ObstacleIndex* obstacles, std::size_t count, double min_radius) {
  if (solution.circles.empty()) return solution;
  if (obstacles != nullptr) drop_slivers(*obstacles, solution.circles);
  solution.circles.resize(std::min(solution.circles.size(), count));
  std::erase_if(solution.circles, [&](const Circle& circle) { return circle.radius < min_radius; });
  if (solution.circles.empty()) solution.status = Status::not_separable;
  return solution;
}

/// Checks the options, and gives `solve` those that the plane and the globe read.
template <class Solve>
Solution inscribed_by(InscribedOptions options, const Solve& solve) {
  check_distance("clearance", options.clearance);
  check_radii(options.min_radius, options.max_radius);
  check_ignored(options.ignored);
  check_same_surface(options.obstacles, options.ellipsoid);
  if (options.count == 0) throw std::invalid_argument{"count must be at least 1"};
  if (options.per_part && (options.all || options.count > 1))
    throw std::invalid_argument{
        "per_part gives one circle for each polygon, so it takes neither all nor a count"};
  const std::size_t count = options.all || options.per_part ? SIZE_MAX : options.count;
  options.all = options.all || options.count > 1;
  return shortened(solve(options), options.obstacles ? &*options.obstacles : nullptr, count,
                   options.min_radius);
}

Solution largest_gaps(const ObstacleIndex& obstacles, const EmptyOptions& options) {
  return shortened(obstacles.surface().visit([&](const auto& model) { return model.empty(options); }),
                   &obstacles, options.count, options.min_radius);
}

Solution separate_sites(const ObstacleIndex& obstacles, const EmptyOptions& options) {
  const ObstacleIndex::Surface& surface = obstacles.surface();
  // Where there is no largest gap, its status is the answer.
  Solution first =
      largest_gaps(obstacles, {1, options.center_within, options.max_radius, {}, options.min_radius});
  if (first.circles.empty()) return first;
  if (surface.is_globe()) return surface.as<globe::Globe>()->empty(options);
  return capped_circles(pack::sites_in_plane(*surface.as<Plane>(), options), options.max_radius);
}

/// Does the same as `guarded`, and gives `solve` the Plane or the Globe.
template <class Solve>
auto guarded_among(std::span<const Point> points, const ObstacleIndex& obstacles, const std::stop_token& stop,
                   const Solve& solve) {
  return guarded(points.empty(), is_in_range(points, obstacles.surface().is_globe()), stop,
                 [&] { return obstacles.surface().visit(solve); });
}

}  // namespace

std::string_view to_string(Status status) {
  constexpr std::array names{"ok", "unbounded", "capped", "not_separable", "empty", "invalid"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view to_string(Configuration configuration) {
  constexpr std::array names{"", "1", "1'", "1''", "2", "2'", "2''"};
  return names.at(static_cast<std::size_t>(configuration));
}

ObstacleIndex::ObstacleIndex(std::vector<Segment> segments) : ObstacleIndex{from({std::move(segments)})} {}

ObstacleIndex ObstacleIndex::Surface::index(Obstacles obstacles, ObstacleArcs arcs) {
  check(obstacles);
  DrawnVertices drawn = std::move(arcs.drawn);
  drawn.sort();
  std::shared_ptr<Surface> surface =
      obstacles.ellipsoid
          ? std::make_shared<Surface>(std::in_place_type<globe::Globe>, std::move(obstacles))
          : std::make_shared<Surface>(std::in_place_type<Plane>, std::move(obstacles), std::move(arcs));
  surface->drawn = std::move(drawn);
  ObstacleIndex index;
  index.surface_ = std::move(surface);
  return index;
}

ObstacleIndex ObstacleIndex::from(Obstacles obstacles, const std::stop_token& stop) {
  std::optional<StopScope> scope;
  if (stop.stop_possible()) scope.emplace(stop);
  return Surface::index(std::move(obstacles), {});
}

Solution largest_circles(std::span<const Point> inside, const ObstacleIndex& obstacles,
                         const Options& options) {
  check_largest(options);
  return guarded_among(inside, obstacles, options.stop, [&](const auto& model) {
    if (options.engine == Engine::voronoi && model.obstacles().has_clearance())
      throw std::invalid_argument{"the voronoi engine cannot express clearances: use the engine auto"};
    return model.largest(inside, options);
  });
}

Solution smallest_circle(std::span<const Point> inside, const ObstacleIndex& obstacles,
                         const Options& options) {
  check_distance("margin", options.margin);
  check_ignored(options.ignored);
  return guarded_among(inside, obstacles, options.stop,
                       [&](const auto& model) { return model.smallest(inside, options); });
}

Solution centered_circle(std::span<const Point> inside, const ObstacleIndex& obstacles,
                         const Options& options) {
  check_largest(options);
  return guarded_among(inside, obstacles, options.stop,
                       [&](const auto& model) { return model.centered(inside, options); });
}

Solution enclosing_circle(std::span<const Point> points, const EnclosingOptions& options) {
  check_distance("margin", options.margin);
  return guarded(points.empty(), is_in_range(points, options.ellipsoid.has_value()), {}, [&] {
    return options.ellipsoid ? globe::enclosing_on_globe(points, options)
                             : enclosing_in_plane(points, options.margin);
  });
}

Solution inscribed_circles(std::span<const Polygon> polygons, const InscribedOptions& options) {
  return inscribed_by(options, [&](const InscribedOptions& own) {
    return guarded_polygons(polygons, own.ellipsoid.has_value(), own.stop, [&] {
      return own.ellipsoid ? globe::inscribed_on_globe(polygons, model_of<globe::Globe>(own.obstacles), own)
                           : inscribed_in_plane(polygons, model_of<Plane>(own.obstacles), own);
    });
  });
}

Solution inscribed_in_curves(std::span<const CurvedPolygon> polygons, const InscribedOptions& options) {
  return inscribed_by(options, [&](const InscribedOptions& own) {
    return inscribed_in_plane(polygons, model_of<Plane>(own.obstacles), own);
  });
}

Solution empty_circles(const ObstacleIndex& obstacles, const EmptyOptions& options) {
  if (options.count == 0) throw std::invalid_argument{"count must be at least 1"};
  check_radii(options.min_radius, options.max_radius);
  check_polygons("center_within", options.center_within, obstacles.surface().is_globe());
  check_distance("spacing", options.spacing);
  if (options.spacing > 0 && !options.disjoint) throw std::invalid_argument{"spacing needs disjoint"};
  if (options.disjoint && options.count > max_packed)
    throw error_of<std::invalid_argument>("with disjoint, count must be at most {}", max_packed);
  return guarded(false, true, options.stop, [&] {
    return options.disjoint ? separate_sites(obstacles, options) : largest_gaps(obstacles, options);
  });
}

CellSolution find_cell(std::span<const Point> inside, const ObstacleIndex& obstacles,
                       const CellOptions& options) {
  check_ignored(options.ignored);
  return guarded_among(inside, obstacles, options.stop,
                       [&](const auto& model) { return model.cell(inside, options); });
}

std::vector<Solution> largest_circles_for_each(std::span<const std::vector<Point>> insides,
                                               const ObstacleIndex& obstacles, const Options& options,
                                               const BatchOptions& batch) {
  if (batch.threads > max_threads)
    throw error_of<std::invalid_argument>("threads must be at most {}", max_threads);
  std::vector<Point> locations(insides.size());
  std::ranges::transform(insides, locations.begin(), [](const std::vector<Point>& inside) {
    return !inside.empty() && is_in_range(inside.front(), false) ? inside.front() : Point{};
  });
  std::vector<Solution> solutions(insides.size());
  std::atomic<std::size_t> done = 0;
  std::size_t reported = 0;
  std::mutex progress_mutex;
  const auto solve = [&](std::size_t i) {
    solutions[i] = largest_circles(insides[i], obstacles, options);
    if (!batch.progress) return;
    constexpr std::size_t between_reports = 256;
    const std::size_t count = ++done;
    if (count % between_reports != 0 && count < insides.size()) return;
    const std::scoped_lock lock{progress_mutex};
    if (count > reported) batch.progress(reported = count);
  };
  const StopScope scope{options.stop};
  Workers{batch.threads}.run([&] { solve_nearby_together(locations, solve); });
  return solutions;
}

}  // namespace sepcircle
