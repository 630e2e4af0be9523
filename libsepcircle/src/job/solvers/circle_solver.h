/// What the commands that find circles share: their two tables, and the rows that a Solution becomes.
#pragma once

#include "job/query/solver.h"
#include "job/request/common_options.h"
#include "job/solvers/reasons.h"
#include "sepcircle/sepcircle.h"

namespace sepcircle::job {

Table circles_table();
Command::Details contacts_table();

class CircleSolver : public Solver {
 public:
  /// Returns the circles of a task that has a valid shape. `points` are its `held_points`.
  using Find = std::function<Solution(const CircleSolver&, Task& task, std::span<const Point> points)>;

  struct Traits {
    /// Whether a polygon that stands for a circle must hold it. Otherwise the polygon lies in the circle.
    bool is_drawn_outside = false;
    bool may_overlap = true;
    ArcObstacles arc_obstacles = ArcObstacles::disks;
    bool reads_curved_polygons = false;
    bool names_nearest = false;  ///< Whether its table ends with the first contact's feature and layer.
  };

  CircleSolver(const Context& lent, Find find, Traits traits)
      : Solver{lent}, find_{std::move(find)}, traits_{traits} {}

  void solve(Task& task) const override;
  void finish(Task& task, std::int64_t rows_before) override;
  [[nodiscard]] bool gives_one_row() const override { return !wants_all; }
  [[nodiscard]] ArcObstacles arc_obstacles() const override { return traits_.arc_obstacles; }
  [[nodiscard]] ArcFeatures arc_features() const override;

  /// Returns the room to leave round the task's `held_points`.
  [[nodiscard]] double margin_for(const Task& task) const;

  [[nodiscard]] virtual const ObstacleIndex& obstacles_for(const Task& /*task*/) const {
    return *context.obstacles->index;
  }

  const bool wants_all = request.flag(options::all);
  const double max_radius = request.distance(options::max_radius, no_limit);

 protected:
  /// Returns the feature that the library knows by this number, or nothing for the outline of --within.
  [[nodiscard]] virtual std::optional<Origin> origin_of(const Task& /*task*/, FeatureId feature) const {
    return context.obstacles->origins.origin(feature);
  }

 private:
  void add_contacts(Task& task, const Circle& circle, std::int64_t rank) const;

  Find find_;
  Traits traits_;
  const double margin_ = request.distance(options::margin);
  const bool wants_contacts_ = request.flag(contacts_table().option);
};

/// The `make_solver` of a command that needs no more than a function to find its circles.
template <auto find, CircleSolver::Traits traits = CircleSolver::Traits{}>
std::unique_ptr<Solver> make_for(const Context& context) {
  return std::make_unique<CircleSolver>(context, find, traits);
}

}  // namespace sepcircle::job
