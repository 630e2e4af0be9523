/// The solver for --disjoint, where each feature's circle is an obstacle to those that follow.
#pragma once

#include "job/solvers/circle_solver.h"
#include "sepcircle/disjoint.h"

namespace sepcircle::job {

/// Each circle depends on the earlier ones, so one thread finds them all before the rows are made.
class DisjointSolver final : public CircleSolver {
 public:
  using Add = Solution (DisjointCircles::*)(std::span<const Point>, FeatureId, const Options&);

  DisjointSolver(const Context& lent, Add add, Traits traits);

  void begin(std::span<Task> tasks) override;

 private:
  [[nodiscard]] std::optional<Origin> origin_of(const Task& task, FeatureId feature) const override;

  Add add_;
  std::optional<DisjointCircles> circles_;
  // The library knows the circle at position i as the obstacle -1 - i.
  std::vector<std::optional<FeatureId>> fids_;
};

}  // namespace sepcircle::job
