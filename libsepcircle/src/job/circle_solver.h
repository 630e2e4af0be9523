/// What the commands that find circles share: their two tables, and the rows that a Solution becomes.
#pragma once

#include "job/common_options.h"
#include "job/solver.h"
#include "sepcircle/sepcircle.h"

namespace sepcircle::job {

Table circles_table();
Command::Details contacts_table();

class CircleSolver : public Solver {
 public:
  explicit CircleSolver(const Context& lent) : Solver{lent} {}

  void solve(Task& task) const final;
  void finish(Task& task, std::int64_t rows_before) override;
  [[nodiscard]] bool gives_one_row() const override { return !wants_all; }

 protected:
  /// The task has a valid shape, and `points` are its vertices.
  [[nodiscard]] virtual Solution circles_for(Task& task, std::span<const Point> points) const = 0;
  /// Returns the feature that the library knows by this number, or nothing for the outline of --within.
  [[nodiscard]] virtual std::optional<Origin> origin_of(FeatureId feature) const {
    return context.obstacles->origins.origin(feature);
  }
  [[nodiscard]] const ObstacleIndex& obstacles_for(const Task& task) const {
    return task.is_swapped ? *context.swapped_obstacles : *context.obstacles->index;
  }

  const bool wants_all = request.flag(options::all);
  const double max_radius = request.distance(options::max_radius, no_limit);
  const double margin = request.distance(options::margin);
  const double clearance = request.distance(options::clearance);
  /// Whether a polygon that stands for a circle must hold it. Otherwise the polygon lies in the circle.
  bool is_drawn_outside = false;
  bool may_overlap = true;

 private:
  [[nodiscard]] RowGeometry draw(const Circle& circle, std::span<const Point> held, GeometryType type) const;
  [[nodiscard]] Figure figure_of(const Circle& circle) const;
  void add_contacts(Task& task, const Circle& circle, std::int64_t rank) const;

  const bool wants_contacts_ = request.wants_details();
  bool has_warned_of_outlines_ = false;
};

}  // namespace sepcircle::job
