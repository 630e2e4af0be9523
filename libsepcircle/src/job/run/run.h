/// One run of a query over whole layers: sources in, batches of rows out, in input order.
///
/// The caller's thread does all the reading and writing, as GDAL and QGIS need. While it does, other threads
/// solve the batch in between.
#pragma once

#include <array>

#include "job/query/query.h"
#include "job/run/advice.h"
#include "job/run/task_reader.h"

namespace sepcircle::job {

struct Hooks {
  Warn warn = [](const std::string& /*message*/) {};
  ObstacleTable::Watcher obstacle{};  ///< Sees each obstacle's shape.
  std::stop_token stop{};
  ObstacleTable::Watcher region{};  ///< Sees the polygons of --within and --center-within.
  /// Sees each solved task in input order, before it is reprojected.
  std::function<void(const Task&)> solved{};
};

class Run {
 public:
  Run(Request request, Inputs inputs, bool output_has_curves, Hooks hooks);
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run() noexcept;

  [[nodiscard]] const Query& query() const { return query_; }

  /// Prepares the query. The first batch does so if nothing has before.
  std::shared_ptr<IndexedObstacles> prepare(std::shared_ptr<IndexedObstacles> earlier = {});

  /// Returns the next solved tasks, or none at the end.
  std::vector<Task> next_batch();

  /// Starts again, with the obstacles already indexed.
  void rewind();

  /// Returns the number of rows, if it is known without solving.
  [[nodiscard]] std::optional<std::size_t> row_count() const;
  /// Returns the fraction that is done, or nothing if the number of features is unknown. Any thread may ask.
  [[nodiscard]] std::optional<double> progress() const;
  /// Keeps the progress moving while the caller writes a task that has many rows.
  void note_row_written(const Task& task);
  [[nodiscard]] std::size_t count(Status status) const {
    return done_.counts.at(static_cast<std::size_t>(status));
  }
  /// Returns the closing line: "3 ok, 1 unbounded", then "(7 circles)" if a feature has several, and then the
  /// solver's totals.
  [[nodiscard]] std::string summary() const;

 private:
  std::vector<Task> read_tasks();
  void launch(std::vector<Task> tasks);
  void solve_batch();
  void finish(Task& task);

  Hooks hooks_;
  Query query_;
  Workers workers_;
  std::atomic<double> progress_ = 0;
  Advice advice_;
  bool is_prepared_ = false;
  std::optional<std::size_t> size_;

  /// What one pass over the input has done so far.
  struct Tally {
    std::array<std::size_t, statuses.size()> counts{};
    std::int64_t rows = 0;
    std::size_t rows_with_geometry = 0;
    bool has_several_rows = false;  // Whether some task gave more than one.
  };

  std::optional<TaskReader> reader_;
  bool is_started_ = false;
  Tally done_;
  std::vector<Task> solving_;
  std::stop_source stop_;
  std::stop_token stop_token_ = stop_.get_token();
  std::stop_callback<std::function<void()>> stop_relay_;
};

}  // namespace sepcircle::job
