#include "job/job.h"

#include <fmt/core.h>

#include "api/charts_ahead.h"
#include "geometry/tour.h"
#include "work/stop.h"

namespace sepcircle::job {
namespace {

Request validated(Request request) {
  validate(request);
  return request;
}

std::optional<Point> first_point(const Shape& shape) {
  if (!shape.polygons.empty()) return shape.polygons.front().front().front();
  if (!shape.lines.empty()) return shape.lines.front().front();
  return shape.points.empty() ? std::nullopt : std::optional{shape.points.front()};
}

/// Tells one cell from another by an edge that has it on the left, and by its size.
std::array<double, 5> signature(const Cell& cell) {
  const CellPiece piece = cell.shell.empty() ? CellPiece{} : cell.shell.front();
  std::size_t size = cell.shell.size() + cell.dangling.size() + cell.points.size();
  for (const auto& hole : cell.holes) size += hole.size();
  return {piece.a.x, piece.a.y, piece.b.x, piece.b.y, static_cast<double>(size)};
}

}  // namespace

Job::Job(Request request, Inputs inputs, bool output_has_curves, Hooks hooks)
    : request_{validated(std::move(request))},
      inputs_{std::move(inputs)},
      hooks_{std::move(hooks)},
      frame_{request_, inputs_.crs},
      solver_{request_, frame_, inputs_.overlay, choose_form(request_, frame_, output_has_curves)},
      size_{inputs_.inside ? inputs_.inside->size() : std::nullopt},
      workers_{static_cast<unsigned>(request_.threads.value_or(0))},
      stop_relay_{hooks_.stop, [this] { stop_.request_stop(); }} {
  frame_.convert_units(request_);
}

Job::~Job() noexcept {
  stop_.request_stop();
  try {
    workers_.finish();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): nobody is left to want the batch.
  }
}

void Job::check_scale(const Shape& shape) {
  if (has_checked_scale_ || !inputs_.crs) return;
  const std::optional<Point> place = first_point(shape);
  has_checked_scale_ = place.has_value();
  if (place && request_.command != Command::cell) warn_of_scale(*inputs_.crs, *place, hooks_.warn);
}

void Job::read_obstacles() {
  const auto watch = [&](const Shape& shape) {
    if (!inputs_.inside) check_scale(shape);
    if (hooks_.obstacle) hooks_.obstacle(shape);
  };
  Obstacles obstacles = solver_.obstacles->origins.read(request_, frame_, inputs_, hooks_.warn, watch);
  if (inputs_.within) {
    obstacles.within = read_region(*inputs_.within, frame_, inputs_.overlay, "--within");
    watch({.polygons = *obstacles.within});
  }
  if (request_.both)
    kept_obstacles_ = Obstacles{obstacles.segments, {}, obstacles.within, obstacles.ellipsoid};
  solver_.obstacles->index = ObstacleIndex::from(std::move(obstacles));
}

std::shared_ptr<IndexedObstacles> Job::prepare(std::shared_ptr<IndexedObstacles> earlier) {
  const StopScope scope{stop_token_};
  if (inputs_.inside) solver_.inside_layer = inputs_.inside->name();
  solver_.obstacles = earlier ? std::move(earlier) : std::make_shared<IndexedObstacles>();
  if (!inputs_.obstacles.empty() && !solver_.obstacles->index) read_obstacles();
  if (inputs_.center_within)
    solver_.center_within = read_region(*inputs_.center_within, frame_, inputs_.overlay, "--center-within");
  is_prepared_ = true;
  return solver_.obstacles;
}

std::vector<Task> Job::read_tasks() {
  if (!inputs_.inside) {
    std::vector<Task> tasks;
    if (!is_started_) tasks.push_back({.shape = Shape{}});
    return tasks;
  }
  Obstacles swapped{.ellipsoid = frame_.ellipsoid};
  const auto watch = [&](const Record& record, const Shape& shape) {
    if (request_.both)
      add_obstacle(swapped, shape,
                   {solver_.obstacles->origins.add(*inputs_.inside, record.fid),
                    request_.clearance.value_or(0), request_.solid});
  };
  std::vector<Task> tasks = reader_->read(request_.both ? watch : TaskReader::Watcher{});
  if (request_.both && !tasks.empty()) add_swapped(tasks, std::move(swapped));
  return tasks;
}

void Job::add_swapped(std::vector<Task>& tasks, Obstacles inside_as_obstacles) {
  inside_as_obstacles.within = kept_obstacles_->within;
  solver_.swapped_obstacles = ObstacleIndex::from(std::move(inside_as_obstacles));
  Shape ends;
  for (const Segment& segment : kept_obstacles_->segments) {
    if (!std::ranges::binary_search(tasks.front().ignored, segment.feature))
      ends.points.insert(ends.points.end(), {segment.a, segment.b});
  }
  const bool is_valid = tasks.front().shape.has_value();
  tasks.push_back({.shape = is_valid ? std::optional{std::move(ends)} : std::nullopt, .is_swapped = true});
}

void Job::launch(std::vector<Task> tasks) {
  solving_ = std::move(tasks);
  records_solving_ = reader_ ? reader_->records_read() : 0;
  if (solving_.empty()) return;
  workers_.start([this] { solve_batch(); });
  for (std::size_t i = 0; i < solving_.size() && !has_checked_scale_; ++i) {
    if (solving_[i].shape) check_scale(*solving_[i].shape);
  }
}

void Job::solve_batch() {
  if (request_.disjoint) solver_.serve(solving_);
  // Neighbours share traced edges, so they are solved one after another.
  std::vector<Point> places(solving_.size());
  std::ranges::transform(solving_, places.begin(), [](const Task& task) {
    return task.shape ? first_point(*task.shape).value_or(Point{}) : Point{};
  });
  const std::vector<std::uint32_t> order = tour_of(places);
  const bool separates = request_.command == Command::largest || request_.command == Command::smallest;
  if (separates && !request_.disjoint && !request_.lists_neighbours && solver_.obstacles->index)
    draw_charts_for(places, *solver_.obstacles->index);
  parallel_for(solving_.size(), [&](std::size_t first, std::size_t last) {
    for (; first < last; ++first) solver_.solve(solving_[order[first]]);
  });
}

void Job::number(Task& task) {
  ++counts_.at(static_cast<std::size_t>(task.status));
  for (Row& contact : task.details) std::get<std::int64_t>(contact.values.front()) += rows_done_;
  if (request_.only_solved) std::erase_if(task.rows, [](const Row& row) { return !row.geometry; });
  rows_done_ += std::ssize(task.rows);
  if (!task.cell || task.rows.empty()) return;
  const auto [entry, is_new] = cell_ids_.try_emplace(signature(*task.cell), std::ssize(cell_ids_) + 1);
  task.rows.front().values.back() = entry->second;
  if (is_new && request_.pieces)
    workers_.run([&, id = entry->second] { task.details = solver_.pieces_of(*task.cell, id); });
}

std::vector<Task> Job::next_batch() {
  const StopScope scope{stop_token_};
  if (!is_prepared_) prepare();
  if (!is_started_) {
    if (inputs_.inside)
      reader_.emplace(request_, frame_, *inputs_.inside, solver_.obstacles->origins, hooks_.warn);
    launch(read_tasks());
    is_started_ = true;
  }
  std::vector<Task> following = read_tasks();
  workers_.finish();
  std::vector<Task> solved = std::move(solving_);
  records_done_ = records_solving_;
  launch(std::move(following));
  for (Task& task : solved) number(task);
  return solved;
}

void Job::rewind() {
  workers_.finish();
  if (inputs_.inside) inputs_.inside->rewind();
  is_started_ = false;
  counts_ = {};
  records_done_ = 0;
  rows_done_ = 0;
  cell_ids_.clear();
  solver_.disjoint.reset();
  solver_.served_fids.clear();
}

std::optional<std::size_t> Job::row_count() const {
  return request_.all || request_.command == Command::pack || request_.only_solved || request_.is_grouped()
             ? std::nullopt
             : size_;
}

std::optional<double> Job::progress() const {
  if (!size_) return std::nullopt;
  return std::min(static_cast<double>(records_done_) / static_cast<double>(std::max<std::size_t>(*size_, 1)),
                  1.0);
}

std::string Job::summary() const {
  std::string text;
  for (std::size_t i = 0; i < counts_.size(); ++i) {
    if (counts_.at(i) > 0)
      text +=
          fmt::format("{}{} {}", text.empty() ? "" : ", ", counts_.at(i), to_string(static_cast<Status>(i)));
  }
  return text.empty() ? "no features" : text;
}

}  // namespace sepcircle::job
