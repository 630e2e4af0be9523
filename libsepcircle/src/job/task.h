/// One inside on its way through a job, and the reading that makes such tasks from records.
#pragma once

#include <deque>

#include "job/obstacle_table.h"
#include "job/priority.h"
#include "job/rows.h"
#include "job/shape_reader.h"

namespace sepcircle::job {

struct Task {
  std::optional<FeatureId> fid{};  ///< None for a group.
  std::any attributes{};           ///< For a group, those of its first feature.
  std::optional<Shape> shape{};    ///< None if it is invalid.
  std::vector<FeatureId> ignored{};
  bool is_swapped = false;
  std::optional<std::string> group{};  ///< The value that its features share.
  Priority priority{};                 ///< For a group, the greatest.
  double expected_circles = 0;         ///< For `pack`.

  /// For messages.
  [[nodiscard]] std::string name() const;

  std::optional<Solution> served{};  ///< Its disjoint circle, until it becomes a row.
  Status status = Status::empty;
  std::optional<double> largest_radius{};
  std::size_t circle_count = 0;
  std::optional<Origin> blocker{};
  std::optional<Origin>
      obstacle_round_circle{};    ///< One whose polygon holds a circle, if outlines are in doubt.
  std::vector<Circle> circles{};  ///< Only if they are to be plotted.
  std::shared_ptr<const Cell> cell{};
  std::vector<Row> rows{};
  std::vector<Row> details{};
};

class TaskReader {
 public:
  TaskReader(const Request& request, const Frame& frame, const Inputs& inputs,
             const IndexedObstacles& obstacles, Warn warn);

  using Watcher = std::function<void(const Record&, const Shape&)>;

  /// The next tasks in order, bounded in number and size unless they are groups or have priorities. None at
  /// the end.
  std::vector<Task> read(const Watcher& watch);

  [[nodiscard]] std::size_t records_read() const { return records_ - waiting_.size(); }

 private:
  std::optional<Task> read_one(const Watcher& watch, std::optional<std::string>& key);
  std::vector<Task> read_groups(const Watcher& watch);
  std::vector<Task> read_some(const Watcher& watch);
  std::vector<Task> read_all();
  std::vector<Task> read_to_pack();
  Priority priority_of(const Record& record);
  void report_faults();

  const Request& request_;
  const Frame& frame_;
  Source& source_;
  const IndexedObstacles& obstacles_;
  Warn warn_;
  bool takes_polygons_;
  ShapeReader shapes_;
  OwnFeatures::Claims claims_;
  std::size_t records_ = 0;
  std::deque<Task> waiting_;  // To be packed.
  Priority::Kind priority_kind_ = Priority::Kind::null;
  bool is_done_ = false;
  bool has_good_shape_ = false;
  bool has_shape_out_of_range_ = false;
  std::string first_fault_;
  bool has_reported_ = false;
};

}  // namespace sepcircle::job
