/// New circles only take room away, so a patch's bound stays true. Each patch waits until its bound is the
/// greatest, and only then is measured again, split, or searched for its best circle.
#include "globe/packed_ground.h"

#include <queue>

#include "globe/search/best_circle.h"
#include "work/stop.h"

namespace sepcircle::globe {
namespace {

class PatchFiller {
 public:
  PatchFiller(PackedGround& ground, double least, double most)
      : ground_{ground},
        earth_{ground.earth},
        least_{least},
        most_{std::min(most, earth_.unbounded_radius())} {}

  void run(std::span<const Patch> patches) {
    for (const Patch& patch : patches) put({patch});
    while (!queue_.empty()) {
      check_stop();
      Waiting waiting = queue_.top();
      queue_.pop();
      const double whole = std::min(waiting.bound, most_) - earth_.least_radius();
      if (waiting.best) ground_.place(*waiting.best, std::max(whole, least_), most_);
      if (waiting.measured != ground_.circles.size()) {
        put(waiting);
      } else if (!waiting.best) {
        refine(waiting);
      }
    }
  }

 private:
  struct Waiting {
    Patch patch;
    double bound = infinity;
    std::size_t measured = 0;  // How many circles there were then.
    double least_room = 0;     // At its middle.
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
    const double radius = waiting.patch.radius() + earth_.noise();
    // Further than this, an obstacle neither lowers the bound nor keeps the patch from being searched.
    const double enough = std::min(waiting.bound, ceiling()) + 3 * radius;
    const double error = radius / 100;
    const auto hit =
        ground_.obstacles.nearest({earth_, waiting.patch.middle}, enough, {}, {error}, waiting.nearest);
    const double room = hit ? hit->room : enough;
    waiting.bound = std::min({waiting.bound, room + radius + 2 * error, ceiling()});
    waiting.least_room = room - 2 * error;
    if (waiting.bound < least_) return;
    if (!waiting.is_admitted && waiting.least_room > radius) {
      if (!ground_.admits(waiting.patch.middle)) return;
      waiting.is_admitted = true;
    }
    if (hit) waiting.nearest = hit->id;
    waiting.measured = ground_.circles.size();
    waiting.best.reset();
    queue_.push(waiting);
  }

  void refine(Waiting waiting) {
    // The search's own patches stick out of this one, so it must be well within one face.
    if (waiting.least_room < 4 * waiting.patch.radius()) {
      for (const Patch& quarter : Patch{waiting.patch}.quarters(earth_)) {
        waiting.patch = quarter;
        put(waiting);
      }
      return;
    }
    Problem problem{earth_, ground_.obstacles, ceiling()};
    problem.least_wanted = least_;
    const std::optional<Candidate> best = find_best(problem, Aim::largest, {&waiting.patch, 1});
    if (!best) return;
    waiting.bound = best->radius;
    waiting.best = best->center;
    queue_.push(waiting);
  }

  /// A circle of this radius still has room for the greatest once it is measured again.
  [[nodiscard]] double ceiling() const { return most_ + earth_.least_radius(); }

  PackedGround& ground_;
  const Earth& earth_;
  double least_;
  double most_;
  std::priority_queue<Waiting> queue_;
};

}  // namespace

bool PackedGround::place(const Point& center, double least, double most) {
  check_stop();
  const double radius = radius_that_fits(earth, obstacles, center, most);
  if (radius < least || !admits(center)) return false;
  circles.push_back({center, radius, Configuration::none, {}});
  pack::check_count(circles.size());
  obstacles.add(Arc::point(earth.place(center), radius + spacing));
  return true;
}

void PackedGround::fill_gaps(std::span<const Patch> patches, double least, double most) {
  PatchFiller{*this, least, most}.run(patches);
}

}  // namespace sepcircle::globe
