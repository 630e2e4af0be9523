/// The part of a command that turns tasks into rows. A query has one solver for each pass over its input.
#pragma once

#include "job/query/task.h"
#include "job/request/command.h"
#include "work/parallel.h"
#include "work/stop.h"

namespace sepcircle::job {

/// A search could not finish.
class SearchError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// What a query lends to its solver.
struct Context {
  const Request& request;
  const Frame& frame;
  const Inputs& inputs;
  const Warn& warn;
  Table table;                ///< The main table, as it is written unless it is reprojected.
  double edge_clearance = 0;  ///< From the outline of the task's polygons, or of --within.
  std::string inside_layer{};
  std::shared_ptr<IndexedObstacles> obstacles{};
  /// What was read from the command's own further layer: a region, or points in their order.
  std::optional<std::vector<Polygon>> center_within{};
  std::vector<Point> stops{};
  /// A run sets these. Only `solve` is called without them.
  Workers* workers = nullptr;
  std::atomic<double>* progress = nullptr;

  /// Returns the union of a group's polygons. Throws if a hairline is left that the user must decide on.
  [[nodiscard]] std::vector<Polygon> joined(std::span<const Polygon> polygons,
                                            const DrawnVertices& drawn) const;

  /// Calls `work`, which counts as the task's share of the progress the first time. If the library cannot
  /// finish it, throws a SearchError that names the task.
  void work_on(Task& task, const std::function<void()>& work) const;
};

/// The tasks of a run, as its solver may ask for them.
class Batches {
 public:
  Batches() = default;
  Batches(const Batches&) = delete;
  Batches& operator=(const Batches&) = delete;
  virtual ~Batches() = default;

  /// Returns the next tasks in order, or none at the end. Their number and size are bounded, unless they are
  /// groups or have priorities.
  virtual std::vector<Task> read() = 0;
  /// Returns all the tasks that are left.
  virtual std::vector<Task> read_all() = 0;
};

/// Each batch goes through the steps below, in their order. Only `solve` is called from several threads
/// at once, but one batch may be read or finished while another is being solved.
class Solver {
 public:
  /// The context has no obstacles yet. It has them before the first batch is read.
  explicit Solver(const Context& lent) : context{lent}, request{lent.request} {}
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  virtual ~Solver() = default;

  /// Sees each valid feature as it is read, before it is added to any group.
  virtual void note_feature(FeatureId /*fid*/, const Shape& /*shape*/) {}
  /// Returns the next batch, or no tasks at the end.
  virtual std::vector<Task> read(Batches& reader) { return reader.read(); }
  /// Does the work on a batch that cannot be shared among threads.
  virtual void begin(std::span<Task> /*tasks*/) {}
  /// Sets the task's status and rows. A task whose shape is invalid or empty needs its row too.
  virtual void solve(Task& task) const = 0;
  /// Sees the solved tasks in input order, and so can number their rows and give warnings.
  virtual void finish(Task& /*task*/, std::int64_t /*rows_before*/) {}

  /// Returns what the closing line says after its counts, or nothing.
  [[nodiscard]] virtual std::string totals() const { return {}; }

  /// The next two functions say what the solver can make of arcs in the plane.
  [[nodiscard]] virtual ArcObstacles arc_obstacles() const { return ArcObstacles::exact; }
  [[nodiscard]] virtual ArcFeatures arc_features() const { return ArcFeatures::drawn; }

  /// Returns whether each task is sure to give exactly one row.
  [[nodiscard]] virtual bool gives_one_row() const { return false; }

  const Context& context;
  const Request& request;
};

/// The `make_solver` of a command whose solver is a class of its own.
template <class Own>
std::unique_ptr<Solver> make(const Context& context) {
  return std::make_unique<Own>(context);
}

}  // namespace sepcircle::job
