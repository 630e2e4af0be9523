#include "api/plane.h"

#include "api/cap.h"
#include "engines/sample.h"
#include "engines/smallest.h"
#include "engines/voronoi.h"
#include "geometry/convex_hull.h"

namespace sepcircle {
namespace {

std::vector<Segment> with_outline(std::vector<Segment> segments,
                                  const std::optional<std::vector<Polygon>>& within) {
  if (!within) return segments;
  for (const Polygon& polygon : *within) {
    for (const Ring& ring : polygon) append_ring(ring, within_outline, 0, segments);
  }
  return segments;
}

/// The first obstacle that meets a small hull away from its corners: the commonest conflict, and the
/// plainest.
std::optional<FeatureId> obstacle_across(std::span<const Point> hull, const ObstacleView& view,
                                         const Disk& clear) {
  if (hull.size() > Inside::few_vertices || Inside{hull, 0}.fit(clear).holds()) return std::nullopt;
  const Box box = Box::around(hull);
  std::uint32_t first = ~0U;
  std::optional<FeatureId> feature;
  view.search(box, [&](std::uint32_t place, const Segment& segment) {
    if (view.set->number(place) < first && box.meets(Box::around(segment)) &&
        cuts_hull(segment.a, segment.b, hull)) {
      first = view.set->number(place);
      feature = segment.feature;
    }
  });
  return feature;
}

/// Adds zones that hold all circles of an edge, given its ends. Those that reach a half-plane turn on fixed
/// points, and so stay within the two ends.
void cover_sweep(const Disk& start, const Disk& end, std::vector<DiskZone>& zones) {
  if (start.is_half_plane() || end.is_half_plane()) {
    zones.insert(zones.end(), {DiskZone{start}, DiskZone{end}});
    return;
  }
  Box box = DiskZone{start}.bounds();
  box.add(DiskZone{end}.bounds());
  zones.push_back(DiskZone::round(box));
}

Solution not_separable(std::optional<FeatureId> blocker) {
  return {Status::not_separable, {}, blocker == within_outline ? std::nullopt : blocker};
}

}  // namespace

std::vector<Area::Part> solid_parts(std::vector<Obstacles::Solid> solids) {
  std::vector<Area::Part> parts;
  parts.reserve(solids.size());
  for (Obstacles::Solid& solid : solids) parts.push_back({std::move(solid.polygon), solid.feature});
  return parts;
}

Plane::Plane(Obstacles obstacles)
    : solids_{solid_parts(std::move(obstacles.solids))},
      set_{with_outline(std::move(obstacles.segments), obstacles.within)} {
  if (obstacles.within) within_.emplace(*obstacles.within);
}

bool Plane::admits(const Disk& disk, std::span<const FeatureId> ignored) const {
  return (!within_ || within_->feature_at(disk)) &&
         (solids_.is_empty() || !solids_.feature_at(disk, ignored));
}

Solution Plane::largest(std::span<const Point> points, const Options& options) const {
  const Goal goal = options.all ? Goal::all : Goal::best;
  if (options.engine == Engine::voronoi && set_.has_clearance()) {
    throw std::invalid_argument{"the voronoi engine cannot express clearances: use the engine auto"};
  }
  const std::vector<Point> hull = convex_hull(points);
  const ObstacleView view{&set_, options.ignored};
  const Inside inside =
      Inside::from_hull(hull, options.margin, options.engine == Engine::voronoi ? 0 : Inside::few_vertices);
  const std::optional<Nearest> nearest = nearest_obstacle(view, inside.seed());
  Found found;
  if (!nearest) {
    if (!admits(dot_at(hull.front()), options.ignored)) return not_separable({});
    found.opening = Disk::from({inside.site(0), {}, {}, Recipe::Kind::facing});
  } else if (const auto across = obstacle_across(hull, view, nearest->disk)) {
    return not_separable(across);
  } else {
    found = walk(inside, *nearest, options, goal);
    if (!found.opening && found.answers.empty()) return not_separable(blocker(inside, *nearest, view));
  }
  if (options.max_radius < no_limit) return apply_cap(std::move(found), inside, view, options);
  if (found.opening && goal == Goal::best) return {Status::unbounded, {}, {}};
  return {found.opening ? Status::unbounded : Status::ok, to_circles(found.answers, view), {}};
}

Found Plane::walk(const Inside& inside, const Nearest& nearest, const Options& options, Goal goal) const {
  WalkOptions walk{goal};
  if (within_ || !solids_.is_empty())
    walk.admits = [this, &options](const Disk& disk) { return admits(disk, options.ignored); };
  if (options.engine == Engine::automatic) {
    Workspace& workspace = workspaces_.local();
    Diagram& diagram = options.ignored.empty() ? workspace.shared : workspace.private_view;
    if (!options.ignored.empty() || diagram.obstacles().set == nullptr)
      diagram.reset({&set_, options.ignored});
    diagram.begin_feature(options.stop, set_.has_clearance() ? SIZE_MAX : budget_ * set_.size());
    try {
      return find_largest(diagram, inside, nearest, walk);
    } catch (const OverBudget&) {
      ++handovers_;
    }
  }
  return walk_voronoi(inside, options, std::move(walk));
}

Found Plane::walk_voronoi(const Inside& inside, const Options& options, WalkOptions walk) const {
  Workspace& workspace = workspaces_.local();
  const ObstacleView view{&set_, options.ignored};
  const auto walk_in = [&](std::shared_ptr<const SharedCell> cell) {
    if (cell != workspace.cell) {
      const CellVoronoi& voronoi = cell->voronoi(options.stop);
      workspace.cell_diagram.emplace(ObstacleView{&voronoi.set()}, voronoi.adjacency());
      workspace.cell = std::move(cell);  // The answers refer to it.
    }
    Diagram& diagram = *workspace.cell_diagram;
    diagram.begin_feature(options.stop);
    return find_largest(diagram, inside, *nearest_obstacle(diagram.obstacles(), inside.seed()), walk);
  };
  if (options.ignored.empty()) return walk_in(cells_.cell_at(view, inside.seed(), options.stop));

  // This cell serves no other feature, so it is made of a sample. More obstacles only take circles away, so
  // the best circle stands if none of them meets it. Other local maxima need the whole walk to stand.
  std::vector<DiskZone> zones;
  if (walk.goal != Goal::best) walk.on_edge = [&](const Disk& a, const Disk& b) { cover_sweep(a, b, zones); };
  if (walk.admits) {
    walk.admits = [&, admits = walk.admits](const Disk& disk) {
      zones.emplace_back(disk);
      return admits(disk);
    };
  }
  for (Sample sample{view, inside.seed().rounded()};; zones.clear()) {
    Found found =
        walk_in(std::make_shared<const SharedCell>(set_, sample.places(), inside.seed(), options.stop));
    if (found.opening) zones.emplace_back(*found.opening);
    for (const Answer& answer : found.answers) zones.emplace_back(answer.disk);
    if (!sample.grow_into(zones)) return found;
  }
}

std::optional<FeatureId> Plane::blocker(const Inside& inside, const Nearest& nearest,
                                        const ObstacleView& view) const {
  if (const auto solid = solids_.feature_at(nearest.disk, view.ignored)) return solid;
  if (within_ && !within_->feature_at(nearest.disk)) return std::nullopt;
  const Smallest smallest = find_smallest(inside, view);
  // A second engine confirms the refusal. Only a point on an obstacle has a smallest circle and no largest.
  if (!smallest.blocker && !inside.is_bare_point() && admits(smallest.disk, view.ignored))
    throw std::runtime_error{"a circle separates it, but the search for the largest found none"};
  return set_[smallest.blocker.value_or(nearest.site.place())].feature;
}

Solution Plane::smallest(std::span<const Point> points, const Options& options) const {
  const std::vector<Point> hull = convex_hull(points);
  const Inside inside{hull, options.margin};
  const ObstacleView view{&set_, options.ignored};
  const Smallest found = find_smallest(inside, view);
  if (found.blocker) return not_separable(set_[*found.blocker].feature);

  // A circle of no radius may sit on the very outline of a solid.
  const std::optional<Nearest> nearest =
      inside.is_bare_point() ? nearest_obstacle(view, inside.seed()) : std::nullopt;
  const bool on_outline = nearest && compare_radius(nearest->disk, 0) == 0;
  if (!on_outline && !admits(found.disk, view.ignored))
    return not_separable(solids_.feature_at(found.disk, view.ignored));
  const Vertex touched = inside.is_bare_point() ? Vertex{found.disk, {}} : describe_disk(view, found.disk);
  const Answer answer = Answer::at(set_, touched, inside.touching(found.disk, found.fit));
  return {Status::ok, {to_circle(answer, view)}, {}};
}

Solution enclosing_in_plane(std::span<const Point> points, double margin) {
  const Inside inside{points, margin};
  const Smallest found = find_enclosing(inside);
  Solution solution{Status::ok, {}, {}};
  solution.circles.push_back(to_circle({found.disk, {}, inside.touching(found.disk, found.fit)}, {}));
  return solution;
}

}  // namespace sepcircle
