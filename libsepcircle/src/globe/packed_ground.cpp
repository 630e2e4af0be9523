/// New circles only make the clearance radius smaller, so a patch's upper bound stays true. Each patch waits
/// until its bound is the greatest, and only then is it measured again, split, or searched for its best
/// circle.
#include "globe/packed_ground.h"

#include <queue>

#include "globe/search/best_circle.h"
#include "globe/search/local_maxima.h"
#include "work/progress.h"
#include "work/stop.h"

namespace sepcircle::globe {
namespace {

/// Returns short stretches of an outline, which include all of it that is in the patch.
std::vector<Geodesic> stretches_near(const Earth& earth, const GeodesicTree& outline, const Patch& patch) {
  const Vector3 middle = earth.locate(patch.middle).position;
  const double reach = patch.radius() + earth.roundoff();
  std::vector<Geodesic> stretches;
  for (const std::uint32_t id : outline.find_near(middle, reach)) {
    bisect(earth, outline[id], [&](const Geodesic& piece) {
      if (piece.min_chord_to(earth, middle) > reach) return false;
      if (piece.chord() <= reach) stretches.push_back(piece);
      return piece.chord() > reach;
    });
  }
  return stretches;
}

struct PatchFiller {
  void run(std::span<const Patch> patches) {
    for (const Patch& patch : patches) put({patch});
    for (std::size_t steps = 1; !queue.empty() && ground.circles.size() < count; ++steps) {
      check_stop();
      count_step(steps);
      Waiting waiting = queue.top();
      queue.pop();
      if (waiting.best) place(*waiting.best);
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
    double min_clearance_radius = 0;  // A lower bound on the clearance radius at the patch's middle.
    std::optional<std::uint32_t> nearest{};
    bool is_admitted = false;
    bool was_searched = false;
    std::optional<Circle> best{};  // A circle that reaches the bound.

    /// Among equals a circle that is known comes first, and then the smaller patch.
    bool operator<(const Waiting& other) const {
      return std::tuple{bound, best.has_value(), -patch.half_length} <
             std::tuple{other.bound, other.best.has_value(), -other.patch.half_length};
    }
  };

  /// Places a circle in a gap, unless a later one has cut that.
  void place(const Circle& gap) {
    const double whole = gap.radius - earth.min_radius();
    if (sites != nullptr && radius_that_fits(earth, ground.obstacles, gap.center, gap.radius) < whole) return;
    if (!ground.place(gap.center, std::max(std::min(whole, max_radius - earth.min_radius()), min_radius),
                      max_radius))
      return;
    ground.circles.back().configuration = gap.configuration;
    ground.circles.back().contacts = gap.contacts;
  }

  void put(Waiting waiting) {
    const double radius = waiting.patch.radius() + earth.roundoff();
    // Further than this, an obstacle neither lowers the bound nor keeps the patch from being searched.
    const double enough = std::min(waiting.bound, search_radius()) + 3 * radius;
    const double error = radius / 100;
    const auto hit =
        ground.obstacles.nearest({earth, waiting.patch.middle}, enough, {}, {error}, waiting.nearest);
    if (hit) waiting.nearest = hit->id;
    const double clearance_radius = hit ? hit->radius : enough;
    waiting.bound = std::min({waiting.bound, clearance_radius + radius + 2 * error, search_radius()});
    waiting.min_clearance_radius = clearance_radius - 2 * error;
    if (waiting.bound < min_radius) return;
    if (!waiting.is_admitted && waiting.min_clearance_radius > radius) {
      if (!ground.admits(waiting.patch.middle)) return;
      waiting.is_admitted = true;
    }
    waiting.measured = ground.circles.size();
    waiting.best.reset();
    queue.push(waiting);
  }

  void refine(Waiting waiting) {
    // The search's own patches stick out of this one, so for a packing it must be well within one face. Sites
    // may have no least radius to end the splitting, so there each patch is searched once before it is split.
    const bool is_in_one_face = waiting.min_clearance_radius >= 4 * waiting.patch.radius();
    if (!is_in_one_face && (sites == nullptr || waiting.was_searched)) {
      waiting.was_searched = false;
      for (const Patch& quarter : Patch{waiting.patch}.quarters(earth)) {
        waiting.patch = quarter;
        put(waiting);
      }
      return;
    }
    waiting.was_searched = true;
    waiting.best = sites == nullptr ? best_in_face(waiting.patch) : best_site(waiting.patch);
    if (!waiting.best) return;
    waiting.bound = waiting.best->radius;
    queue.push(waiting);
  }

  [[nodiscard]] std::optional<Circle> best_in_face(const Patch& patch) const {
    Problem problem{earth, ground.obstacles, search_radius()};
    problem.min_wanted = min_radius;
    const std::optional<Candidate> best = find_best(problem, Aim::largest, {&patch, 1});
    if (!best) return std::nullopt;
    return Circle{best->center, best->radius, Configuration::none, {}};
  }

  [[nodiscard]] std::optional<Circle> best_site(const Patch& patch) const {
    Problem problem = *sites;
    problem.min_wanted = min_radius;
    std::vector<Geodesic> stretches;
    std::optional<CenterLimits> limits;
    if (sites->centers != nullptr) {
      stretches = stretches_near(earth, sites->centers->outline, patch);
      problem.centers =
          &limits.emplace(CenterLimits{sites->centers->area, sites->centers->outline, stretches});
    }
    const std::optional<Candidate> best = find_best(problem, Aim::largest, {&patch, 1});
    if (!best) return std::nullopt;
    std::vector<Circle> described;
    put_best_first(problem, *best, described);
    return described.front();
  }

  /// Returns the radius at which a search stops. It is a little above the maximum, so that a circle of the
  /// maximum radius still fits when it is measured again. Sites go to the widest gap first, whatever the
  /// maximum.
  [[nodiscard]] double search_radius() const {
    return sites == nullptr ? max_radius + earth.min_radius() : sites->max_radius;
  }

  PackedGround& ground;
  double min_radius;
  double max_radius;
  const Problem* sites = nullptr;  // The problem of placing sites, or null for a packing.
  std::size_t count = SIZE_MAX;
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
  keep_clear_of(circles.back());
  return true;
}

void PackedGround::keep_clear_of(const Circle& circle) {
  const Location location = earth.locate(circle.center);
  obstacles.add({location, location, earlier_site, circle.radius + spacing, obstacles.size()});
}

void PackedGround::fill_greedily(std::span<const Patch> patches, double min_radius, double max_radius) {
  PatchFiller{*this, min_radius, std::min(max_radius, earth.unbounded_radius())}.run(patches);
}

void PackedGround::take_sites(const Problem& problem, std::span<const Patch> patches,
                              const EmptyOptions& options) {
  PatchFiller{*this, std::max(options.min_radius, earth.min_radius()),
              std::min(options.max_radius, earth.unbounded_radius()), &problem, options.count}
      .run(patches);
}

}  // namespace sepcircle::globe
