/// One run of a command: sources in, batches of rows out, in input order.
///
/// The caller's thread does all the reading and writing, as GDAL and QGIS need. While it does, other threads
/// solve the batch in between.
#pragma once

#include <array>

#include "job/advice.h"
#include "job/reprojection.h"
#include "job/solver.h"

namespace sepcircle::job {

struct Hooks {
  Warn warn = [](const std::string& /*message*/) {};
  ObstacleTable::Watcher obstacle{};  ///< Sees each obstacle's shape.
  std::stop_token stop{};
  ObstacleTable::Watcher region{};  ///< Sees the polygons of --within and --center-within.
  /// Sees each solved task in input order, before it is reprojected.
  std::function<void(const Task&)> solved{};
};

class Job {
 public:
  /// Checks the request, and reads only as much as tells whether the map's scale is true.
  Job(Request request, Inputs inputs, bool output_has_curves, Hooks hooks);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job() noexcept;

  [[nodiscard]] const Request& request() const { return request_; }
  [[nodiscard]] const Frame& frame() const { return frame_; }
  [[nodiscard]] const Inputs& inputs() const { return inputs_; }
  [[nodiscard]] const Table& table() const { return table_; }
  /// Returns the second table, if it is wanted.
  [[nodiscard]] const std::optional<Table>& details() const { return details_; }
  [[nodiscard]] double edge_clearance() const { return context_.edge_clearance; }
  [[nodiscard]] ArcObstacles arc_obstacles() const {
    return has_true_arcs() ? solver_->arc_obstacles() : ArcObstacles::drawn;
  }

  /// Reads and indexes the obstacles, unless it is given those of a job with the same. The first batch does
  /// so if this has not.
  std::shared_ptr<IndexedObstacles> prepare(std::shared_ptr<IndexedObstacles> earlier = {});

  /// Returns, as text, all that the index depends on but the layers themselves and their reprojection.
  [[nodiscard]] std::string index_settings() const;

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
  /// An arc in degrees is none on the globe, and --both gives the obstacles' vertices to hold.
  [[nodiscard]] bool has_true_arcs() const { return !frame_.earth && !request_.both; }
  void read_obstacles();
  std::vector<Task> read_tasks();
  void add_swapped(std::vector<Task>& tasks);
  void launch(std::vector<Task> tasks);
  void solve_batch();
  void join_group(Task& task) const;
  void finish(Task& task);

  Request request_;
  Inputs inputs_;
  Hooks hooks_;
  Frame frame_;
  Workers workers_;
  std::atomic<double> progress_ = 0;
  Context context_;
  std::optional<Reprojection> reprojection_;
  Table table_;
  std::optional<Table> details_;
  std::unique_ptr<Solver> solver_;
  Advice advice_;
  // For --both, these are the obstacles as they were read, and the features as obstacles.
  std::optional<Obstacles> kept_obstacles_;
  Obstacles swapped_;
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
