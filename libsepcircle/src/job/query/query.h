/// A command made ready: its options checked, its frame chosen and its obstacles indexed. It starts no
/// thread.
///
///     job::Query query{request, std::move(inputs), false, warn};
///     query.prepare();
///     const job::Task solved = query.answer(job::Record{0, lake}, warnings);  // From any thread.
///
/// A Run feeds a query whole layers instead.
#pragma once

#include <oneapi/tbb/enumerable_thread_specific.h>

#include "job/query/feature_reader.h"
#include "job/query/reprojection.h"

namespace sepcircle::job {

/// Callbacks that see shapes as they are read. Either may be unset.
struct Watchers {
  ObstacleTable::Watcher obstacle{};
  ObstacleTable::Watcher region{};  ///< Sees the polygons of --within and --center-within.
};

class Query {
 public:
  /// Checks the request, and reads only as much as tells whether the map's scale is true.
  Query(Request request, Inputs inputs, bool output_has_curves, Warn warn);
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;
  ~Query() = default;

  [[nodiscard]] const Request& request() const { return request_; }
  [[nodiscard]] const Frame& frame() const { return frame_; }
  [[nodiscard]] const Inputs& inputs() const { return inputs_; }
  [[nodiscard]] const Table& table() const { return table_; }
  /// Returns the second table, if it is wanted.
  [[nodiscard]] const std::optional<Table>& details() const { return details_; }
  [[nodiscard]] double edge_clearance() const { return context_.edge_clearance; }
  [[nodiscard]] bool gives_one_row() const { return solver_->gives_one_row(); }
  /// An arc in degrees is none on the globe.
  [[nodiscard]] ArcObstacles arc_obstacles() const {
    return frame_.earth ? ArcObstacles::drawn : solver_->arc_obstacles();
  }

  /// Reads and indexes the obstacles, unless it is given those of a query with the same.
  std::shared_ptr<IndexedObstacles> prepare(std::shared_ptr<IndexedObstacles> earlier = {},
                                            const Watchers& watchers = {});
  /// Returns, as text, all that the index depends on but the layers themselves and their reprojection.
  [[nodiscard]] std::string index_settings() const;

  /// Throws UsageError if the request needs a second table, or ties features together, so that `answer`
  /// cannot serve it.
  void check_answers_alone() const;
  /// Solves one feature on the caller's thread, once the query is prepared. Any number of threads may call it
  /// at once.
  [[nodiscard]] Task answer(Record record, std::vector<std::string>& warnings) const;

 private:
  friend class Run;

  /// What one thread keeps from one answer to the next.
  struct Workspace {
    std::vector<std::string>* warnings = nullptr;
    std::optional<FeatureReader> reader;
    std::optional<Reprojection> reprojection;
  };

  [[nodiscard]] ArcFeatures arc_features() const {
    return frame_.earth ? ArcFeatures::drawn : solver_->arc_features();
  }
  void read_obstacles(const Watchers& watchers);
  void solve(Task& task) const;
  void take_union(Task& task) const;
  /// Applies --only-solved to some rows.
  void drop_bare(std::vector<Row>& rows) const;
  /// Applies --explain.
  void explain(Task& task) const;

  Request request_;
  Inputs inputs_;
  Warn warn_;
  Frame frame_;
  Context context_;
  Table table_;
  std::optional<Table> details_;
  std::optional<Reprojection> reprojection_;
  std::unique_ptr<Solver> solver_;
  mutable tbb::enumerable_thread_specific<Workspace> workspaces_;
};

}  // namespace sepcircle::job
