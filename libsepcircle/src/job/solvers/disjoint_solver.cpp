#include "job/solvers/disjoint_solver.h"

#include <utility>

namespace sepcircle::job {
namespace {

Solution found_earlier(const CircleSolver& /*solver*/, Task& task, std::span<const Point> /*points*/) {
  return std::any_cast<Solution>(std::exchange(task.state, {}));
}

CircleSolver::Traits without_overlap(CircleSolver::Traits traits) {
  traits.may_overlap = false;
  return traits;
}

}  // namespace

DisjointSolver::DisjointSolver(const Context& lent, Add add, Traits traits)
    : CircleSolver{lent, found_earlier, without_overlap(traits)}, add_{add} {}

void DisjointSolver::begin(std::span<Task> tasks) {
  if (!circles_) circles_.emplace(*context.obstacles->index, request.distance(options::spacing));
  std::vector<Task*> order;
  for (Task& task : tasks) {
    if (task.shape) order.push_back(&task);
  }
  std::ranges::stable_sort(order, std::greater{}, &Task::priority);
  for (Task* task : order) {
    context.work_on(*task, [&] {
      const Options options{.margin = margin_for(*task), .max_radius = max_radius, .ignored = task->ignored};
      Solution solution = std::invoke(add_, *circles_, task->held_points(), -1 - std::ssize(fids_), options);
      if (!solution.circles.empty()) fids_.push_back(task->fid);
      task->state = std::move(solution);
    });
  }
}

std::optional<Origin> DisjointSolver::origin_of(const Task& task, FeatureId feature) const {
  if (feature >= 0 || feature == within_outline) return CircleSolver::origin_of(task, feature);
  const std::optional<FeatureId> fid = fids_.at(static_cast<std::size_t>(-1 - feature));
  return fid ? std::optional{Origin{*fid, context.inside_layer}} : std::nullopt;
}

}  // namespace sepcircle::job
