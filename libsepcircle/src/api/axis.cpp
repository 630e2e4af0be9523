#include "sepcircle/axis.h"

#include "api/for_jobs.h"
#include "api/guards.h"
#include "axis/centerlines.h"
#include "axis/necks.h"
#include "globe/axis.h"
#include "globe/surface.h"

namespace sepcircle {
namespace {

/// Calls `solve` with a function that visits each of the polygons' axes.
template <class Solve>
auto with_axes(std::span<const Polygon> polygons, const DrawnVertices& outline, const AxisOptions& options,
               double max_sag, const Solve& solve) {
  check_distance("clearance", options.clearance);
  check_distance("min_branch", options.min_branch.value_or(0));
  check_ignored(options.ignored);
  check_same_surface(options.obstacles, options.ellipsoid);
  const axis::DrawnWalls drawn{outline, options.obstacles ? options.obstacles->surface().drawn : outline};
  return guarded_polygons(polygons, options.ellipsoid.has_value(), options.stop, [&] {
    return solve([&](const axis::VisitAxis& visit) {
      if (options.ellipsoid)
        return globe::for_each_axis(polygons, model_of<globe::Globe>(options.obstacles), drawn, options,
                                    max_sag, visit);
      axis::for_each_axis(polygons, model_of<Plane>(options.obstacles), drawn, options, visit);
    });
  });
}

}  // namespace

ProfiledLines profiled_centerlines(std::span<const Polygon> polygons, const AxisOptions& options,
                                   const LineOptions& wanted, bool wants_profiles) {
  check_positive("tolerance", wanted.tolerance);
  check_positive("section_step", wanted.section_step);
  const bool on_globe = options.ellipsoid.has_value();
  if (wanted.through.size() == 1 || !is_in_range(wanted.through, on_globe))
    throw std::invalid_argument{"through needs two points or more, which are finite and in range"};
  const bool is_label = wanted.keep == Keep::label && wanted.through.empty();
  if (is_label && wanted.section_step) throw std::invalid_argument{"a label has no sections"};
  const bool is_valid = is_label && std::ranges::all_of(polygons, [&](const Polygon& polygon) {
                          return is_in_range(polygon, on_globe);
                        });
  const std::vector<Polygon> bodies =
      is_valid ? axis::bodies_of(polygons, on_globe, options.obstacles || options.clearance > 0)
               : std::vector<Polygon>{};
  return with_axes(
      is_valid ? bodies : polygons, {}, options, wanted.tolerance.value_or(infinity) / 8,
      [&](const auto& for_each_axis) {
        axis::CenterlineCollector collector{wanted, options.min_branch, wants_profiles};
        for_each_axis([&](const axis::Axis& found) { collector.add(found); });
        std::vector<axis::ProfiledLine> lines = collector.finish();
        return ProfiledLines{lines.empty() ? Status::not_separable : Status::ok, std::move(lines)};
      });
}

Centerlines centerlines(std::span<const Polygon> polygons, const AxisOptions& options,
                        const LineOptions& wanted) {
  ProfiledLines found = profiled_centerlines(polygons, options, wanted, false);
  return {found.status, {std::move_iterator{found.lines.begin()}, std::move_iterator{found.lines.end()}}};
}

Necks narrowest(std::span<const Polygon> polygons, const DrawnVertices& drawn, const AxisOptions& options,
                double below, std::vector<axis::NarrowPart>* parts) {
  if (below != no_limit) check_positive("below", below);
  return with_axes(polygons, drawn, options, infinity, [&](const auto& for_each_axis) {
    axis::NeckCollector collector{below, options.min_branch, parts};
    for_each_axis([&](const axis::Axis& found) { collector.add(found); });
    return collector.finish();
  });
}

Necks narrowest(std::span<const Polygon> polygons, const AxisOptions& options, double below) {
  return narrowest(polygons, DrawnVertices{}, options, below, nullptr);
}

Necks passages(const ObstacleIndex& obstacles, double below, const std::stop_token& stop) {
  check_positive("below", below);
  const ObstacleIndex::Surface& surface = obstacles.surface();
  return guarded(
      surface.visit([](const auto& model) { return model.obstacles().size() == 0; }), true, stop, [&] {
        return axis::ranked(surface.is_globe()
                                ? globe::passages_on_globe(*surface.as<globe::Globe>(), surface.drawn, below)
                                : axis::passages_in_plane(*surface.as<Plane>(), surface.drawn, below));
      });
}

}  // namespace sepcircle
