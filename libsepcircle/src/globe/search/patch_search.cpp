#include "globe/search/patch_search.h"

#include <utility>
#include "work/errors.h"
#include "work/progress.h"
#include "work/stop.h"

namespace sepcircle::globe {

OpenPatch OpenPatch::narrowed(const Earth& earth, const Patch& part, double part_bound,
                              SiteIds part_sites) const {
  const bool is_limited = std::isfinite(admitted_reach) || std::isfinite(centered_reach);
  const double shift = is_limited ? earth.max_distance(length(earth.locate(part.middle).position -
                                                              earth.locate(patch.middle).position))
                                  : 0;
  return {part, std::min(bound, part_bound), std::move(part_sites), admitted_reach - shift,
          centered_reach - shift};
}

PatchSearch::PatchSearch(const Problem& problem, Aim aim, std::span<const Patch> patches, bool takes_limits)
    : problem_{problem},
      earth_{problem.earth},
      aim_{aim},
      max_taken_{problem.max_steps + problem.max_steps / 2000 * problem.tree.size()} {
  for (const Patch& patch : patches) add(patch);
  if (problem.centers == nullptr || !takes_limits) return;
  const auto put_line = [&](const Patch& line) {
    OpenPatch open = opened(line);
    open.centered_reach = infinity;
    put(std::move(open));
  };
  for (const Geodesic& geodesic : problem.centers->searched) {
    const InverseSolution inverse = earth_.inverse(geodesic.a.degrees, geodesic.b.degrees);
    const Point start = clamped(geodesic.a.degrees);
    put_line(
        Patch{start, inverse.departure, inverse.distance}.round(earth_, {{0, 0}, {inverse.distance, 0}}));
    put_line({start});
    put_line({clamped(geodesic.b.degrees)});
    max_taken_ += problem.max_steps / 2000;
  }
}

OpenPatch PatchSearch::opened(const Patch& patch) const {
  return {patch,
          problem_.max_radius,
          {},
          problem_.admits ? -infinity : infinity,
          problem_.centers != nullptr ? -infinity : infinity};
}

void PatchSearch::step() {
  check_stop();
  if (++taken_ > max_taken_)
    throw error_of("the search on the globe did not finish in {} steps: too many circles are equally good",
                   max_taken_);
  count_step(taken_);
  OpenPatch open = open_.top();
  open_.pop();
  const Viewpoint view{earth_, open.patch.middle, open.patch.azimuth};
  PatchModel model{problem_, aim_, open.patch, view, accuracy_for(open, view)};
  model.raise_lower_bound(lower_bound());
  examine(open, model);
}

void PatchSearch::keep_only_near(const Point& location, double reach) {
  const Vector3 position = earth_.locate(location).position;
  for (auto all = std::exchange(open_, {}); !all.empty(); all.pop()) {
    const Patch& patch = all.top().patch;
    if (length(earth_.locate(patch.middle).position - position) <= patch.radius() + reach)
      open_.push(all.top());
  }
}

void PatchSearch::put_parts(const OpenPatch& open, const PatchModel& model) {
  const auto put_part = [&](const Convex& part, const Patch& patch, const Optimum& best) {
    if (!part.empty() && best.value >= lower_bound())
      put(open.narrowed(earth_, patch, best.value, model.sites_near(best.offset)));
  };
  const Patch whole = open.patch.round(earth_, model.area());
  if (whole.radius() < open.patch.radius() / 2)
    return put_part(model.area(), whole, model.optimum(model.area()));
  for (const Convex& half : halves_of(model.area())) {
    if (!half.empty()) put_part(half, open.patch.round(earth_, half), model.optimum(half));
  }
}

bool PatchSearch::may_hold_centers(OpenPatch& open, const Viewpoint& view, double clearance_radius) const {
  const double radius = open.patch.radius() + earth_.roundoff();
  // Looking further than the patch saves its parts from asking again.
  const auto clearance_among = [&](const GeodesicTree& tree, const Skipped& skipped) {
    const double error = radius / 100;
    const auto hit = tree.nearest(view, 4 * radius, skipped, {error});
    return (hit ? hit->radius : 4 * radius) - 2 * error;
  };
  if (!open.is_centered()) {
    const double reach = clearance_among(problem_.centers->outline, {});
    if (reach > radius && !problem_.centers->area.holds(open.patch.middle)) return false;
    if (reach > radius) open.centered_reach = reach;
  }
  if (!open.is_admitted() && clearance_radius > radius) {
    const double reach =
        problem_.pins.empty() ? clearance_radius : clearance_among(problem_.tree, {problem_.ignored});
    if (reach > radius && !problem_.admits(open.patch.middle)) return false;
    if (reach > radius) open.admitted_reach = reach;
  }
  return true;
}

bool PatchSearch::admits(const OpenPatch& open, const Point& center) const {
  return (open.is_admitted() || problem_.admits(center)) &&
         (open.is_centered() || problem_.centers->area.holds(center));
}

/// Errors are counted in the bounds, so this decides only the speed. They should be well under what the
/// patch's size costs anyway: h^2 d / b^2 between lines, and h^2 s / d^2 between points that are s apart.
Accuracy PatchSearch::accuracy_for(const OpenPatch& open, const Viewpoint& view) const {
  const double h = open.patch.radius();
  const double b = earth_.polar_radius();
  const double d = problem_.inside.empty()
                       ? std::min(open.bound, b)
                       : h + length(problem_.inside.front().a.position - view.location.position);
  return {h == 0 ? 0 : h * h * std::min(d / (b * b), problem_.inside_distance / (d * d)) / 20, h};
}

}  // namespace sepcircle::globe
