/// One feature or group on its way through a job, and the reader that makes such tasks from records.
#pragma once

#include "geometry/linework.h"
#include "job/obstacle_table.h"
#include "job/priority.h"
#include "job/shape_reader.h"
#include "job/table.h"

namespace sepcircle::job {

/// What a plot shows for a row that stands for a circle, whatever geometry the row itself has.
struct Figure {
  RowGeometry outline;
  Circle circle;
  bool may_overlap = true;
};

/// What a solver can make of a feature's arcs.
enum class ArcFeatures : std::uint8_t {
  drawn,     ///< They become chords and tangents.
  circles,   ///< It reads the task's `circles`, if the feature is whole circles of one radius.
  polygons,  ///< It reads the task's `curves`, if the feature has polygons.
};

/// One of the features that a task was made from.
struct Member {
  std::size_t position = 0;  ///< In its layer, from 0.
  FeatureId fid = 0;
  std::any attributes{};
  std::vector<Polygon> polygons{};
};

struct Task {
  std::optional<FeatureId> fid{};      ///< A group has none.
  std::any attributes{};               ///< A group has those of its first feature.
  std::optional<Shape> shape{};        ///< An invalid feature has none.
  std::vector<FeatureId> ignored{};    ///< The obstacles that are the task's own features.
  bool is_swapped = false;             ///< Whether it is the second task of --both.
  std::optional<std::string> group{};  ///< The value that its features share.
  Priority priority{};                 ///< A group has the greatest of its features.
  std::size_t records = 1;             ///< How many records it was made from.
  /// If it has these, its shape is only a rough one.
  std::optional<CurvedShape> curves{};
  std::vector<WholeCircle> circles{};
  std::optional<Point> on_map{};  ///< One of its vertices in the job's CRS, if its shape has been carried.
  std::vector<Member> members{};  ///< They are kept only for a table that lists the features.

  /// Returns the points that a circle must hold with `own_margin()` to spare. The task must be valid.
  [[nodiscard]] std::vector<Point> held_points() const;
  [[nodiscard]] double own_margin() const { return circles.empty() ? 0 : circles.front().radius; }

  // These fractions of the job's progress are counted as it is solved, and as its rows are written. Unless
  // its solver has set them, the first goes by its records.
  double solving_share = 0;
  double writing_share = 0;

  /// Returns what messages call it.
  [[nodiscard]] std::string name() const;

  std::any state{};  ///< Whatever its solver keeps from one step to the next.
  Status status = Status::empty;
  std::optional<Origin> blocker{};
  std::vector<Row> rows{};
  std::vector<Row> details{};
  std::vector<Figure> figures{};  ///< Either one for each row, or none: a plot then draws the rows.
};

class TaskReader {
 public:
  using Watcher = std::function<void(const Record&, const Shape&)>;

  /// `watch` sees each valid feature, and may be unset.
  TaskReader(const Request& request, const Frame& frame, const Inputs& inputs,
             const IndexedObstacles& obstacles, Warn warn, Watcher watch, ArcFeatures arcs);

  /// Returns the next tasks in order, or none at the end. Their number and size are bounded, unless they are
  /// groups or have priorities.
  std::vector<Task> read();
  /// Returns all the tasks that are left.
  std::vector<Task> read_all();

 private:
  std::optional<Task> read_one(std::optional<std::string>& key);
  std::vector<Task> read_groups();
  void add_to_group(Shape& group, Shape member) const;
  std::vector<Task> read_some();
  void take_area(Shape& shape, const Record& record, bool is_rough);
  Priority priority_of(const Record& record);
  void report_faults();

  const Request& request_;
  const Frame& frame_;
  const Inputs& inputs_;
  Source& source_;
  const IndexedObstacles& obstacles_;
  Warn warn_;
  Watcher watch_;
  bool takes_polygons_;
  ArcFeatures arcs_;
  ShapeReader shapes_;
  OwnFeatures::Claims claims_;
  std::map<std::optional<std::string>, Linework> linework_;  // It has the lines of each group.
  bool is_drawn_in_lines_ = false;                           // It describes the last feature that was read.
  std::size_t records_ = 0;
  Priority::Kind priority_kind_ = Priority::Kind::null;
  bool is_done_ = false;
  bool has_good_shape_ = false;
  bool has_shape_out_of_range_ = false;
  std::string first_fault_;
  bool has_reported_ = false;
};

}  // namespace sepcircle::job
