/// Solves tasks and makes their rows. Safe to call from many threads.
#pragma once

#include "job/cell_drawings.h"
#include "job/task.h"
#include "sepcircle/disjoint.h"
#include "work/parallel.h"

namespace sepcircle::job {

/// A search could not finish.
class SearchError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Solver {
  const Request& request;
  const Frame& frame;
  const Overlay& overlay;
  CircleForm form = CircleForm::circle;
  std::string inside_layer{};
  std::shared_ptr<IndexedObstacles> obstacles{};
  std::optional<ObstacleIndex> swapped_obstacles{};
  std::optional<std::vector<Polygon>> center_within{};
  mutable CellDrawings drawings{};
  std::optional<DisjointCircles> disjoint{};
  std::vector<std::optional<FeatureId>>
      served_fids{};  ///< The library knows the circle at i as feature -1 - i.

  /// Gives each task its disjoint circle, in order of priority. For one thread, before any is solved.
  void serve(std::span<Task> tasks);

  /// Leaves the first value of each contact, and the last of a cell's row, for the job to number. If the
  /// library cannot finish, a SearchError names the feature.
  void solve(Task& task) const;

  [[nodiscard]] std::vector<Row> pieces_of(const Cell& cell, std::int64_t cell_id) const;

 private:
  template <class Work>
  void naming_failure(const Task& task, const Work& work) const;
  void answer(Task& task) const;
  [[nodiscard]] Options options_for(const Task& task) const;
  [[nodiscard]] std::optional<Origin> origin_of(FeatureId feature) const;
  [[nodiscard]] Solution circles_for(const Task& task, std::span<const Point> points) const;
  void solve_cell(Task& task, std::span<const Point> points) const;
  void note_obstacle_round(Task& task, const Circle& circle) const;
  void add_contacts(Task& task, const Circle& circle, std::int64_t rank) const;
  void list_neighbours(Task& task, std::span<const Point> points) const;
  /// Returns its FID.
  Value set_blocker(Task& task, std::optional<FeatureId> position) const;
};

}  // namespace sepcircle::job
