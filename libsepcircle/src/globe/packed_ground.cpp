/// New circles only make the clearance radius smaller, so a patch's upper bound stays true. Each patch waits
/// until its bound is the greatest, and only then is it measured again, split, or searched for its best
/// circle.
#include "globe/packed_ground.h"

#include <queue>

#include "globe/search/best_circle.h"
#include "work/progress.h"
#include "work/stop.h"

namespace sepcircle::globe {
namespace {

struct PatchFiller {
  void run(std::span<const Patch> patches) {
    for (const Patch& patch : patches) put({patch});
    for (std::size_t steps = 1; !queue.empty(); ++steps) {
      check_stop();
      count_step(steps);
      Waiting waiting = queue.top();
      queue.pop();
      const double whole = std::min(waiting.bound, max_radius) - earth.min_radius();
      if (waiting.best) ground.place(*waiting.best, std::max(whole, min_radius), max_radius);
      if (waiting.measured != ground.circles.size()) {
        put(waiting);
      } else if (!waiting.best) {
        refine(waiting);
      }
    }
  }

  struct Waiting {
    Patch patch;
    double bound = infinity;
    std::size_t measured = 0;         // The number of circles that had been placed when it was last measured.
    double min_clearance_radius = 0;  // It bounds the clearance radius at the patch's middle.
    std::optional<std::uint32_t> nearest{};
    bool is_admitted = false;
    std::optional<Point> best{};  // The centre of a circle that reaches the bound.

    /// Among equals a circle that is known comes first, and then the smaller patch.
    bool operator<(const Waiting& other) const {
      return std::tuple{bound, best.has_value(), -patch.half_length} <
             std::tuple{other.bound, other.best.has_value(), -other.patch.half_length};
    }
  };

  void put(Waiting waiting) {
    const double radius = waiting.patch.radius() + earth.roundoff();
    // Further than this, an obstacle neither lowers the bound nor keeps the patch from being searched.
    const double enough = std::min(waiting.bound, search_radius()) + 3 * radius;
    const double error = radius / 100;
    const auto hit =
        ground.obstacles.nearest({earth, waiting.patch.middle}, enough, {}, {error}, waiting.nearest);
    const double clearance_radius = hit ? hit->radius : enough;
    waiting.bound = std::min({waiting.bound, clearance_radius + radius + 2 * error, search_radius()});
    waiting.min_clearance_radius = clearance_radius - 2 * error;
    if (waiting.bound < min_radius) return;
    if (!waiting.is_admitted && waiting.min_clearance_radius > radius) {
      if (!ground.admits(waiting.patch.middle)) return;
      waiting.is_admitted = true;
    }
    if (hit) waiting.nearest = hit->id;
    waiting.measured = ground.circles.size();
    waiting.best.reset();
    queue.push(waiting);
  }

  void refine(Waiting waiting) {
    // The search's own patches stick out of this one, so it must be well within one face.
    if (waiting.min_clearance_radius < 4 * waiting.patch.radius()) {
      for (const Patch& quarter : Patch{waiting.patch}.quarters(earth)) {
        waiting.patch = quarter;
        put(waiting);
      }
      return;
    }
    Problem problem{earth, ground.obstacles, search_radius()};
    problem.min_wanted = min_radius;
    const std::optional<Candidate> best = find_best(problem, Aim::largest, {&waiting.patch, 1});
    if (!best) return;
    waiting.bound = best->radius;
    waiting.best = best->center;
    queue.push(waiting);
  }

  /// Returns the radius at which a search stops. It is a little above the maximum, so that a circle of the
  /// maximum radius still fits when it is measured again.
  [[nodiscard]] double search_radius() const { return max_radius + earth.min_radius(); }

  PackedGround& ground;
  double min_radius;
  double max_radius;
  const Earth& earth = ground.earth;
  std::priority_queue<Waiting> queue{};
};

}  // namespace

bool PackedGround::place(const Point& center, double min_radius, double max_radius) {
  check_stop();
  const double radius = radius_that_fits(earth, obstacles, center, max_radius);
  if (radius < min_radius || !admits(center)) return false;
  circles.push_back({center, radius, Configuration::none, {}});
  pack::check_count(circles.size());
  obstacles.add(Arc::point(earth.locate(center), radius + spacing));
  return true;
}

void PackedGround::fill_greedily(std::span<const Patch> patches, double min_radius, double max_radius) {
  PatchFiller{*this, min_radius, std::min(max_radius, earth.unbounded_radius())}.run(patches);
}

}  // namespace sepcircle::globe
