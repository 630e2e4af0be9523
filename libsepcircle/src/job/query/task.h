/// One feature or group on its way through a job.
#pragma once

#include "job/query/obstacle_table.h"
#include "job/request/priority.h"
#include "job/request/table.h"

namespace sepcircle::job {

/// What a plot shows for a row that stands for a circle, whatever geometry the row itself has.
struct Figure {
  RowGeometry outline;
  Circle circle;
  bool may_overlap = true;
};

/// What a solver can make of a feature's arcs.
enum class ArcFeatures : std::uint8_t {
  drawn,     ///< The arcs become chords and tangents.
  circles,   ///< The solver reads the task's `circles`, if the feature is whole circles of one radius.
  polygons,  ///< The solver reads the task's `curves`, if the feature has polygons.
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
  std::optional<std::string> group{};  ///< The value that its features share.
  Priority priority{};                 ///< A group has the greatest of its features.
  std::size_t records = 1;             ///< How many records it was made from: none, if its solver made it.
  /// If the task has curves or circles, its shape is only a rough one.
  std::optional<CurvedShape> curves{};
  std::vector<WholeCircle> circles{};
  DrawnVertices drawn_vertices{};  ///< The vertices of its shape that stand for arcs.
  std::optional<Point> on_map{};   ///< One of its vertices in the job's CRS, if its shape has been carried.
  std::vector<Member> members{};   ///< Members are kept only for a table that lists the features.

  /// Returns the points that a circle must hold with `own_margin()` to spare. The task must be valid.
  [[nodiscard]] std::vector<Point> held_points() const;
  [[nodiscard]] double own_margin() const { return circles.empty() ? 0 : circles.front().radius; }

  // The fractions of the job's progress that are counted as the task is solved, and as its rows are written.
  // Unless the solver has set them, the first depends on the task's records.
  double solving_share = 0;
  double writing_share = 0;

  /// Returns what messages call it.
  [[nodiscard]] std::string name() const;

  std::any state{};  ///< Whatever its solver keeps from one step to the next.
  Status status = Status::empty;
  std::optional<Origin> blocker{};
  std::optional<std::uint32_t> color{};  ///< In a mosaic, a number that no neighbour has.
  std::vector<Row> rows{};
  std::vector<Row> details{};
  std::vector<Figure> figures{};  ///< Either one for each row, or none: a plot then draws the rows.
};

}  // namespace sepcircle::job
