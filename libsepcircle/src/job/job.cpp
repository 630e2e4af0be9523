#include "job/job.h"

#include <fmt/core.h>

#include <set>

#include "api/charts_ahead.h"
#include "geometry/tour.h"
#include "work/stop.h"

namespace sepcircle::job {
namespace {

Request validated(Request request) {
  validate(request);
  return request;
}

/// A layer may be read in two roles, or twice.
Hooks warning_once(Hooks hooks) {
  hooks.warn = [warn = std::move(hooks.warn),
                given = std::make_shared<std::set<std::string>>()](const std::string& message) {
    if (given->insert(message).second) warn(message);
  };
  return hooks;
}

}  // namespace

Job::Job(Request request, Inputs inputs, bool output_has_curves, Hooks hooks)
    : request_{validated(std::move(request))},
      inputs_{std::move(inputs)},
      hooks_{warning_once(std::move(hooks))},
      frame_{request_, inputs_.crs},
      solver_{request_, frame_, inputs_.overlay, choose_form(request_, frame_, output_has_curves)},
      advice_{request_, inputs_, hooks_.warn},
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

void Job::read_obstacles() {
  Obstacles obstacles =
      solver_.obstacles->origins.read(request_, frame_, inputs_, hooks_.warn, hooks_.obstacle);
  if (inputs_.within) {
    obstacles.within = read_region(*inputs_.within, "--within", request_, frame_, inputs_, hooks_.warn);
    if (hooks_.obstacle) hooks_.obstacle({.polygons = *obstacles.within});
  }
  if (request_.both)
    kept_obstacles_ = Obstacles{obstacles.segments, {}, obstacles.within, obstacles.ellipsoid};
  solver_.obstacles->index = ObstacleIndex::from(std::move(obstacles));
}

std::shared_ptr<IndexedObstacles> Job::prepare(std::shared_ptr<IndexedObstacles> earlier) {
  const StopScope scope{stop_token_};
  if (inputs_.inside) solver_.inside_layer = inputs_.inside->name();
  if (earlier && request_.doubts_outlines() && !earlier->origins.polygons()) earlier.reset();
  solver_.obstacles = earlier ? std::move(earlier) : std::make_shared<IndexedObstacles>();
  if (!inputs_.obstacles.empty() && !solver_.obstacles->index) read_obstacles();
  if (inputs_.center_within)
    solver_.center_within =
        read_region(*inputs_.center_within, "--center-within", request_, frame_, inputs_, hooks_.warn);
  advice_.note_obstacles(solver_.obstacles->origins);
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
  if (solving_.empty()) return advice_.finish_reading();
  for (const Task& task : solving_) advice_.note_read(task);
  workers_.start([this] { solve_batch(); });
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
  circles_done_ += task.circle_count;
  has_several_circles_ = has_several_circles_ || task.circle_count > 1;
  advice_.note_solved(task);
  for (Row& contact : task.details) std::get<std::int64_t>(contact.values.front()) += rows_done_;
  if (request_.only_solved) std::erase_if(task.rows, [](const Row& row) { return !row.geometry; });
  rows_done_ += std::ssize(task.rows);
  if (!task.cell || task.rows.empty()) return;
  const auto [cell_id, is_new] = cell_numbers_.number(task.cell);
  task.rows.front().values.back() = cell_id;
  if (is_new && request_.pieces)
    workers_.run([&, id = cell_id] { task.details = solver_.pieces_of(*task.cell, id); });
}

std::vector<Task> Job::next_batch() {
  const StopScope scope{stop_token_};
  if (!is_prepared_) prepare();
  if (!is_started_) {
    if (inputs_.inside) reader_.emplace(request_, frame_, inputs_, *solver_.obstacles, hooks_.warn);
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
  circles_done_ = 0;
  has_several_circles_ = false;
  cell_numbers_ = {};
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
  if (has_several_circles_) text += fmt::format(" ({} circles)", circles_done_);
  return text.empty() ? "no features" : text;
}

}  // namespace sepcircle::job
