/// All of --both, which solves the whole layer once more with the roles of the two layers swapped.
#pragma once

#include "job/solvers/circle_solver.h"

namespace sepcircle::job {

void check_both(const Request& request);

// clang-format off
inline constexpr Option both = Option{"both", Option::Type::flag, "", "Also swap the two layers",
    "With --whole, add a row for the circle that holds the obstacles and avoids the features."}.with_rule(check_both);
// clang-format on

/// Returns the table of circles, with the field that tells the two rows apart.
Table circles_both_ways_table();

class BothWaysSolver final : public CircleSolver {
 public:
  BothWaysSolver(const Context& lent, Find find);

  void note_feature(FeatureId fid, const Shape& shape) override;
  std::vector<Task> read(Batches& reader) override;
  void solve(Task& task) const override;
  [[nodiscard]] const ObstacleIndex& obstacles_for(const Task& task) const override;
  [[nodiscard]] ArcFeatures arc_features() const override { return ArcFeatures::drawn; }

 private:
  [[nodiscard]] std::optional<Origin> origin_of(const Task& task, FeatureId feature) const override;

  // The features as obstacles, which the library knows by their positions among the FIDs.
  Obstacles features_;
  std::vector<FeatureId> fids_;
  std::optional<ObstacleIndex> index_;
};

}  // namespace sepcircle::job
