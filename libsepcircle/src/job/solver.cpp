#include "job/solver.h"

#include <fmt/core.h>

#include <utility>

#include "api/neighbours.h"
#include "job/packing.h"
#include "work/stop.h"

namespace sepcircle::job {
namespace {

template <class T>
Value or_null(const std::optional<T>& value) {
  return value ? Value{*value} : Value{};
}

void append(Row& row, std::initializer_list<Value> values) {
  for (const Value& value : values) row.values.push_back(value);
}

}  // namespace

std::optional<Origin> Solver::origin_of(FeatureId feature) const {
  if (feature >= 0 || feature == within_outline) return obstacles->origins.origin(feature);
  const std::optional<FeatureId> fid = served_fids.at(static_cast<std::size_t>(-1 - feature));
  return fid ? std::optional{Origin{*fid, inside_layer}} : std::nullopt;
}

Value Solver::set_blocker(Task& task, std::optional<FeatureId> position) const {
  if (position) task.blocker = origin_of(*position);
  return task.blocker ? Value{task.blocker->fid} : Value{};
}

void Solver::list_neighbours(Task& task, std::span<const Point> points) const {
  task.status = task.shape ? Status::empty : Status::invalid;
  if (points.empty()) return;
  task.status = Status::ok;
  for (const FeatureId position : neighbours_of(points.front(), *obstacles->index, task.ignored)) {
    if (const std::optional<Origin> origin = obstacles->origins.origin(position))
      task.rows.push_back({{or_null(task.fid), origin->fid, origin->layer}});
  }
}

Options Solver::options_for(const Task& task) const {
  return {request.all, request.margin.value_or(0), request.max_radius.value_or(no_limit),
          request.engine == "voronoi" ? Engine::voronoi : Engine::automatic, task.ignored};
}

Solution Solver::circles_for(const Task& task, std::span<const Point> points) const {
  if (!task.shape) return {Status::invalid, {}, {}};
  if (spec_of(request.command).takes_polygons() && task.shape->polygons.empty() && !points.empty())
    return {Status::not_separable, {}, {}};
  const Options options = options_for(task);
  const double max_radius = options.max_radius;
  const std::optional<ObstacleIndex>& index = task.is_swapped ? swapped_obstacles : obstacles->index;
  switch (request.command) {
    case Command::smallest: return smallest_circle(points, *index, options);
    case Command::enclosing: return enclosing_circle(points, {options.margin, frame.ellipsoid});
    case Command::empty:
      return empty_circles(
          *index, {request.all ? SIZE_MAX : static_cast<std::size_t>(request.top.value_or(1)), center_within,
                   max_radius});
    case Command::inscribed:
      return inscribed_circles(task.shape->polygons,
                               {request.all, request.clearance.value_or(0), max_radius, frame.ellipsoid});
    case Command::pack: {
      PackOptions packing = pack_options(request, frame, *obstacles);
      packing.ignored = task.ignored;
      return pack_circles(task.shape->polygons, packing);
    }
    default: return largest_circles(points, *index, options);
  }
}

template <class Work>
void Solver::naming_failure(const Task& task, const Work& work) const {
  const auto failure = [&](const char* cause) {
    return SearchError{inside_layer.empty()
                           ? cause
                           : fmt::format("cannot solve {} of {}: {}", task.name(), inside_layer, cause)};
  };
  try {
    work();
  } catch (const Cancelled&) {
    throw;
  } catch (const std::runtime_error& error) {
    throw failure(error.what());
  } catch (const std::length_error& error) {
    throw failure(error.what());
  }
}

void Solver::serve(std::span<Task> tasks) {
  if (!disjoint) disjoint.emplace(*obstacles->index, request.spacing.value_or(0));
  std::vector<Task*> order;
  for (Task& task : tasks) {
    if (task.shape) order.push_back(&task);
  }
  std::ranges::stable_sort(order, std::greater{}, &Task::priority);
  for (Task* task : order) {
    naming_failure(*task, [&] {
      task->served = disjoint->add(vertices(*task->shape), -1 - std::ssize(served_fids), options_for(*task));
    });
    if (!task->served->circles.empty()) served_fids.push_back(task->fid);
  }
}

void Solver::solve(Task& task) const {
  check_stop();
  naming_failure(task, [&] { answer(task); });
}

void Solver::answer(Task& task) const {
  const std::vector<Point> points = task.shape ? vertices(*task.shape) : std::vector<Point>{};
  if (request.lists_neighbours) return list_neighbours(task, points);
  if (request.command == Command::cell) return solve_cell(task, points);
  Solution solution = task.served ? *std::exchange(task.served, {}) : circles_for(task, points);
  task.status = solution.status;
  const auto add_row = [&](const Circle* circle, std::int64_t rank) {
    Row& row = task.rows.emplace_back(Row{{or_null(task.fid), to_string(solution.status)}});
    if (circle != nullptr) {
      const std::string_view configuration = to_string(circle->configuration);
      append(row, {rank, circle->center.x, circle->center.y, circle->radius,
                   std::int64_t{std::ssize(circle->contacts)},
                   configuration.empty() ? Value{} : Value{configuration}});
      row.geometry =
          draw(*circle, spec_of(request.command).takes_polygons() ? std::span<const Point>{} : points,
               request, frame, form);
    }
    row.values.resize(8);
    row.values.push_back(set_blocker(task, solution.blocker));
    if (request.both) row.values.emplace_back(task.is_swapped ? "obstacles" : "inside");
  };
  if (solution.circles.empty()) add_row(nullptr, 0);
  task.rows.reserve(solution.circles.size());
  for (std::int64_t rank = 1; const Circle& circle : solution.circles) {
    check_stop();
    add_row(&circle, rank);
    if (request.contacts) add_contacts(task, circle, rank);
    if (request.doubts_outlines() && !task.obstacle_round_circle) note_obstacle_round(task, circle);
    ++rank;
  }
  task.circle_count = solution.circles.size();
  if (!solution.circles.empty()) task.largest_radius = solution.circles.front().radius;
  if (!request.plot.empty()) task.circles = std::move(solution.circles);
}

void Solver::note_obstacle_round(Task& task, const Circle& circle) const {
  const std::optional<PolygonSet>& polygons = obstacles->origins.polygons();
  if (const auto position = polygons ? polygons->feature_at(circle.center, task.ignored) : std::nullopt)
    task.obstacle_round_circle = origin_of(*position);
}

void Solver::add_contacts(Task& task, const Circle& circle, std::int64_t rank) const {
  for (const Contact& contact : circle.contacts) {
    Row row{{rank, or_null(task.fid), rank, contact.side == Side::inside ? "inside" : "obstacle"},
            contact.point};
    if (contact.side == Side::inside || request.command == Command::inscribed) {
      if (!task.is_swapped) append(row, {or_null(task.fid), inside_layer});
    } else if (const std::optional<Origin> origin = origin_of(contact.feature)) {
      append(row, {origin->fid, origin->layer});
    }
    row.values.resize(6);
    task.details.push_back(std::move(row));
  }
}

void Solver::solve_cell(Task& task, std::span<const Point> points) const {
  const CellSolution solution = task.shape
                                    ? find_cell(points, *obstacles->index, {request.pieces, task.ignored})
                                    : CellSolution{Status::invalid};
  task.status = solution.status;
  task.cell = solution.cell;
  Row& row = task.rows.emplace_back(
      Row{{or_null(task.fid), to_string(solution.status), set_blocker(task, solution.blocker), {}}});
  if (solution.status == Status::ok) row.geometry = drawings.of(solution.cell, frame, overlay);
}

std::vector<Row> Solver::pieces_of(const Cell& cell, std::int64_t cell_id) const {
  std::vector<Row> rows;
  std::vector<const CellPiece*> drawn;
  const auto add = [&](std::string_view role, const std::vector<CellPiece>& pieces) {
    for (const CellPiece& piece : pieces) {
      const Origin origin = obstacles->origins.origin(piece.feature).value();
      rows.push_back({{cell_id, role, origin.fid, origin.layer}});
      drawn.push_back(&piece);
    }
  };
  add("shell", cell.shell);
  for (const auto& hole : cell.holes) add("hole", hole);
  add("dangling", cell.dangling);
  add("point", cell.points);
  const auto draw_run = [&](std::size_t first, std::size_t last) {
    for (; first < last; ++first) {
      check_stop();
      rows[first].geometry = draw(*drawn[first], frame);
    }
  };
  // Only following a geodesic is work worth sharing.
  frame.earth ? parallel_for(rows.size(), draw_run) : draw_run(0, rows.size());
  return rows;
}

}  // namespace sepcircle::job
