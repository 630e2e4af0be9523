/// The largest circle that separates: picks an engine, and turns what its walk finds into a status.
#include "geometry/convex_hull.h"
#include "paper/cell_voronoi.h"
#include "paper/sample.h"
#include "plane/cap.h"
#include "plane/plane.h"
#include "plane/smallest.h"

namespace sepcircle {
namespace {

/// Returns the first obstacle that meets a small hull away from its corners: the commonest conflict, and the
/// plainest.
const Segment* obstacle_across(std::span<const Point> hull, const ObstacleView& view, const Disk& clear) {
  if (hull.size() > Inside::few_vertices || Inside{hull, 0}.containment(clear).holds()) return nullptr;
  return view.first_in(Box::around(hull), [&](const Segment& s) { return cuts_hull(s.a, s.b, hull); });
}

/// Adds bounding disks that hold all circles of an edge, given its ends. Those that reach a half-plane turn
/// on fixed points, and so stay within the two ends.
void cover_sweep(const Disk& start, const Disk& end, std::vector<BoundingDisk>& disks) {
  if (start.is_half_plane() || end.is_half_plane()) {
    disks.insert(disks.end(), {BoundingDisk{start}, BoundingDisk{end}});
    return;
  }
  Box box = BoundingDisk{start}.bounds();
  box.add(BoundingDisk{end}.bounds());
  disks.push_back(BoundingDisk::round(box));
}

}  // namespace

Solution Plane::largest(std::span<const Point> points, const Options& options) const {
  const Goal goal = options.all ? Goal::all : Goal::best;
  const std::vector<Point> hull = convex_hull(points);
  const ObstacleView view{&set_, options.ignored};
  const Inside inside =
      Inside::from_hull(hull, options.margin, options.engine == Engine::voronoi ? 0 : Inside::few_vertices);
  WalkResult found;
  if (std::optional<WalkResult> quick = walk_from_neighbour(inside, options, goal)) {
    found = std::move(*quick);
  } else if (const std::optional<Nearest> nearest = nearest_obstacle(view, inside.seed()); !nearest) {
    if (!admits(dot_at(hull.front()), options.ignored)) return not_separable({});
    found.opening = Disk::from({inside.site(0), {}, {}, Construction::Kind::facing});
  } else if (const Segment* across = obstacle_across(hull, view, nearest->disk)) {
    return not_separable(across->feature);
  } else {
    found = walk(inside, *nearest, options, goal);
    if (!found.opening && found.answers.empty()) return not_separable(blocker(inside, *nearest, view));
  }
  if (options.max_radius < no_limit) return apply_cap(std::move(found), inside, view, options);
  if (found.opening && goal == Goal::best) return {Status::unbounded, {}, {}};
  return {found.opening ? Status::unbounded : Status::ok, to_circles(found.answers, view), {}};
}

WalkOptions Plane::walk_options(const Options& options, Goal goal) const {
  WalkOptions walk{goal};
  if (within_ || !solids_.is_empty())
    walk.admits = [this, &options](const Disk& disk) { return admits(disk, options.ignored); };
  return walk;
}

/// A disk that a neighbour's walk met spares the search for a way in. It returns nothing if there is none, or
/// if no circle is found, as a refusal needs the nearest obstacle.
std::optional<WalkResult> Plane::walk_from_neighbour(const Inside& inside, const Options& options,
                                                     Goal goal) const {
  // A capped circle's centre depends on which opening is met first.
  if (options.engine != Engine::automatic || !options.ignored.empty() || inside.margin() > 0 ||
      options.max_radius < no_limit)
    return std::nullopt;
  Diagram& diagram = workspaces_.local().shared;
  diagram.begin_feature(tracing_budget());
  Vertex* start = diagram.recent_round(inside.seed());
  if (start == nullptr) return std::nullopt;
  try {
    WalkResult found = find_largest(diagram, inside, *start, walk_options(options, goal));
    return found.opening || !found.answers.empty() ? std::optional{std::move(found)} : std::nullopt;
  } catch (const OverBudget&) {
    return std::nullopt;
  }
}

WalkResult Plane::walk(const Inside& inside, const Nearest& nearest, const Options& options,
                       Goal goal) const {
  WalkOptions walk = walk_options(options, goal);
  if (options.engine == Engine::automatic) {
    Workspace& workspace = workspaces_.local();
    Diagram& diagram = options.ignored.empty() ? workspace.shared : workspace.private_view;
    if (!options.ignored.empty() || diagram.obstacles().set == nullptr)
      diagram.reset({&set_, options.ignored});
    diagram.begin_feature(tracing_budget());
    try {
      return find_largest(diagram, inside, nearest, walk);
    } catch (const OverBudget&) {
      ++handovers_;
    }
  }
  return walk_voronoi(inside, options, std::move(walk));
}

WalkResult Plane::walk_voronoi(const Inside& inside, const Options& options, WalkOptions walk) const {
  Workspace& workspace = workspaces_.local();
  const ObstacleView view{&set_, options.ignored};
  const auto walk_in = [&](std::shared_ptr<const SharedCell> cell) {
    if (cell != workspace.cell) {
      const CellVoronoi& voronoi = cell->voronoi();
      workspace.cell_diagram.emplace(ObstacleView{&voronoi.set()}, voronoi.adjacency());
      workspace.cell = std::move(cell);  // The answers refer to it.
    }
    Diagram& diagram = *workspace.cell_diagram;
    diagram.begin_feature();
    return find_largest(diagram, inside, *nearest_obstacle(diagram.obstacles(), inside.seed()), walk);
  };
  if (options.ignored.empty()) return walk_in(cells_.cell_at(view, inside.seed()));

  // A cell without the ignored obstacles serves no other feature, so it is made of a sample. More obstacles
  // only take circles away, so the best circle stands if none of them meets it. Other local maxima need the
  // whole walk to stand.
  std::vector<BoundingDisk> disks;
  if (walk.goal != Goal::best) walk.on_edge = [&](const Disk& a, const Disk& b) { cover_sweep(a, b, disks); };
  if (walk.admits) {
    walk.admits = [&, admits = walk.admits](const Disk& disk) {
      disks.emplace_back(disk);
      return admits(disk);
    };
  }
  for (Sample sample{view, inside.seed().rounded()};; disks.clear()) {
    WalkResult found = walk_in(std::make_shared<const SharedCell>(set_, sample.slots(), inside.seed()));
    if (found.opening) disks.emplace_back(*found.opening);
    for (const Answer& answer : found.answers) disks.emplace_back(answer.disk);
    if (!sample.grow_into(disks)) return found;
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
  return set_[smallest.blocker.value_or(nearest.site.slot())].feature;
}

}  // namespace sepcircle
