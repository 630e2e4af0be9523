#include "job/run/run.h"

#include <algorithm>

#include "job/request/common_options.h"
#include "plane/nearby_order.h"
#include "work/errors.h"
#include "work/progress.h"

namespace sepcircle::job {
namespace {

Query query_for(Request request, Inputs inputs, bool output_has_curves, const Hooks& hooks) {
  const StopScope scope{hooks.stop};
  return {std::move(request), std::move(inputs), output_has_curves, hooks.warn};
}

}  // namespace

Run::Run(Request request, Inputs inputs, bool output_has_curves, Hooks hooks)
    : hooks_{std::move(hooks)},
      query_{query_for(std::move(request), std::move(inputs), output_has_curves, hooks_)},
      workers_{static_cast<unsigned>(query_.request().get<int>(options::threads).value_or(0))},
      advice_{query_.request(), query_.inputs(), query_.warn_},
      size_{query_.inputs().inside ? query_.inputs().inside->size() : std::nullopt},
      stop_relay_{hooks_.stop, [this] { stop_.request_stop(); }} {
  query_.context_.workers = &workers_;
  query_.context_.progress = &progress_;
}

Run::~Run() noexcept {
  stop_.request_stop();
  try {
    workers_.finish();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): nobody is left to want the batch.
  }
}

std::shared_ptr<IndexedObstacles> Run::prepare(std::shared_ptr<IndexedObstacles> earlier) {
  const StopScope scope{stop_token_};
  std::shared_ptr<IndexedObstacles> obstacles =
      query_.prepare(std::move(earlier), {hooks_.obstacle, hooks_.region});
  advice_.note_obstacles(obstacles->origins);
  is_prepared_ = true;
  return obstacles;
}

std::vector<Task> Run::read_tasks() {
  // A command that reads no features has one task.
  if (!query_.inputs().inside) return std::vector<Task>(is_started_ ? 0 : 1, {.shape = Shape{}});
  if (!is_started_) reader_.emplace(query_.context_, *query_.solver_, query_.arc_features());
  return query_.solver_->read(*reader_);
}

void Run::launch(std::vector<Task> tasks) {
  solving_ = std::move(tasks);
  if (solving_.empty()) return advice_.finish_reading();
  for (Task& task : solving_) {
    advice_.note_read(task);
    if (task.solving_share == 0)
      task.solving_share =
          static_cast<double>(task.records) * one_of(std::max<std::size_t>(size_.value_or(1), 1));
  }
  workers_.start([this] { solve_batch(); });
}

void Run::solve_batch() {
  query_.solver_->begin(solving_);
  // With no obstacles the tasks share nothing, and are quickest taken as they lie in memory.
  if (!query_.context_.obstacles->index) {
    return parallel_for(solving_.size(), [this](std::size_t first, std::size_t last) {
      for (Task& task : std::span{solving_}.subspan(first, last - first)) {
        check_stop();
        query_.solve(task);
      }
    });
  }
  std::vector<Point> locations(solving_.size());
  std::ranges::transform(solving_, locations.begin(), [](const Task& task) {
    return task.shape ? first_point(*task.shape).value_or(Point{}) : Point{};
  });
  solve_nearby_together(locations, [this](std::size_t i) { query_.solve(solving_[i]); });
}

void Run::finish(Task& task) {
  query_.drop_bare(task.rows);
  query_.solver_->finish(task, done_.rows);
  query_.drop_bare(task.details);
  if (query_.details_ && query_.details_->copies_attributes) {
    for (Row& row : task.details) row.attributes = task.attributes;
  }
  query_.explain(task);
  const auto is_bare = [](const Row& row) { return !row.geometry; };
  ++done_.counts.at(static_cast<std::size_t>(task.status));
  done_.rows += std::ssize(task.rows);
  done_.rows_with_geometry +=
      task.rows.size() - static_cast<std::size_t>(std::ranges::count_if(task.rows, is_bare));
  done_.has_several_rows = done_.has_several_rows || task.rows.size() > 1;
  if (hooks_.solved) hooks_.solved(task);
}

std::vector<Task> Run::next_batch() {
  const StopScope scope{stop_token_};
  if (!is_prepared_) prepare();
  if (!is_started_) {
    launch(read_tasks());
    is_started_ = true;
  }
  std::vector<Task> following = read_tasks();
  workers_.finish();
  std::vector<Task> solved = std::move(solving_);
  launch(std::move(following));
  for (Task& task : solved) finish(task);
  if (query_.reprojection_) query_.reprojection_->apply(solved);
  return solved;
}

void Run::rewind() {
  workers_.finish();
  if (query_.inputs_.inside) query_.inputs_.inside->start_again();
  is_started_ = false;
  done_ = {};
  progress_ = 0;
  query_.solver_ = query_.request_.command->make_solver(query_.context_);
}

std::optional<std::size_t> Run::row_count() const {
  return query_.solver_->gives_one_row() && !query_.request_.only_solved && !query_.request_.is_grouped()
             ? size_
             : std::nullopt;
}

std::optional<double> Run::progress() const {
  if (query_.inputs_.inside && !size_) return std::nullopt;
  return std::min(progress_.load(), 1.0);
}

void Run::note_row_written(const Task& task) {
  if (task.writing_share > 0) progress_ += task.writing_share * one_of(task.rows.size());
}

std::string Run::summary() const {
  std::string text;
  for (const Status status : statuses) {
    if (count(status) > 0)
      text += fmt::format("{}{} {}", text.empty() ? "" : ", ", count(status), to_string(status));
  }
  if (done_.has_several_rows) text += fmt::format(" ({} {})", done_.rows_with_geometry, query_.table().name);
  if (const std::string totals = query_.solver_->totals(); !totals.empty()) text += ": " + totals;
  return text.empty() ? "no features" : text;
}

}  // namespace sepcircle::job
