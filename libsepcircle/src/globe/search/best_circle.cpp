#include "globe/search/best_circle.h"

#include "globe/search/maximum_sites.h"
#include "globe/search/patch_search.h"

namespace sepcircle::globe {
namespace {

class BestSearch final : public PatchSearch {
 public:
  BestSearch(const Problem& problem, Aim aim, std::span<const Patch> patches)
      : PatchSearch{problem, aim, patches},
        floor_{aim == Aim::largest
                   ? std::max(std::min(earth_.least_radius(), problem.ceiling / 2), problem.least_wanted)
                   : -problem.ceiling} {}

  std::optional<Candidate> run() {
    // Half of the millimetre that is promised.
    const double tolerance = earth_.in_proportion(5e-4);
    while (is_open() && (!best_ || bound() > floor_ + tolerance)) step();
    // The answer stands. Unless many circles tie, a little more work finds its contacts to the last digits.
    for (const std::size_t last = 2 * taken() + 400; is_open() && taken() < last;) step();
    return best_;
  }

  [[nodiscard]] double floor() const override { return floor_; }

 private:
  /// The bounds are widened by one unit of noise, and measuring again may add three.
  [[nodiscard]] double slack() const { return 4 * earth_.noise(); }
  [[nodiscard]] bool is_open() const { return bound() > floor_ + (best_ ? slack() : 0); }

  /// These are steps 2 to 4 of "The best circle" in docs/algorithm.md.
  void examine(OpenPatch& open, PatchModel& model) override {
    // Bound the patch by a few sites.
    const std::optional<double> distance = bound_by_nearest_sites(open, model);
    if (!distance) return;

    // Measure the circle where the bounds are best. In a patch that is larger than the distance to its sites,
    // linear bounds are too loose to point anywhere.
    const bool is_last = is_least(open.patch);
    const std::optional<double> guess =
        model.accuracy().radius < *distance || is_last ? try_optimum(open, model) : std::nullopt;
    if (model.area().empty() || is_last) return;

    // Split what is left.
    if (!guess || open.is_rest || !put_best_part(open, model, *guess)) put_parts(open, model);
  }

  /// Adds the sites that the patch inherits, the furthest inside vertex and the nearest obstacle. Returns the
  /// distance to the sites that matter, or nothing if they rule out the whole patch.
  std::optional<double> bound_by_nearest_sites(OpenPatch& open, PatchModel& model) {
    const Viewpoint& view = model.view();
    const Accuracy& accuracy = model.accuracy();
    model.add(open.sites);
    if (model.area().empty()) return std::nullopt;

    double distance = 0;  // To the sites that matter.
    if (!problem_.inside.empty()) {
      const Problem::Hit furthest = problem_.furthest(view, accuracy);
      model.add_vertex(furthest.id, &furthest.sight);
      distance = furthest.sight.distance;
    }
    const double most = problem_.ceiling + accuracy.radius;
    const std::optional<Problem::Hit> nearest = problem_.nearest(view, most, accuracy);
    if (nearest) model.add_obstacle(nearest->id, &nearest->sight);
    if (problem_.inside.empty()) distance = nearest ? nearest->sight.distance : most;
    if (model.area().empty() ||
        !may_hold_centers(open, view, nearest ? nearest->room - nearest->sight.error : most))
      return std::nullopt;

    const bool meets_outline = !open.is_admitted() || !open.is_centered();
    // That costs more than it saves until the patches are thinner than the circle, or it is a sliver's.
    const bool is_worth_it = open.patch.half_width < floor_ / 8 || taken() > 256;
    if (meets_outline && is_worth_it && problem_.inside.empty() && accuracy.radius > 0 && nearest &&
        nearest->room + accuracy.radius < problem_.ceiling) {
      // The bounds are blind to outlines, but the best circle is a local maximum, here or on the limits.
      const SiteBounds bounds{earth_, open.patch, problem_.obstacle(nearest->id), nearest->sight};
      MaximumSites maxima = find_maximum_sites(problem_, {open.patch, view, accuracy}, bounds, model.area());
      open.bound = std::min(open.bound, maxima.bound);
      model.narrow_to(std::move(maxima.area));
    }
    return model.area().empty() ? std::nullopt : std::optional{distance};
  }

  /// Measures the circle where the bounds are best, and adds the sites that spoil it. Gives a score that the
  /// patch is likely to reach.
  std::optional<double> try_optimum(const OpenPatch& open, PatchModel& model) {
    // Each round adds a site or two, and three fix a circle. The patch's parts carry on from there.
    for (int round = 0; round < 4 && !model.area().empty(); ++round) {
      const Optimum optimum = model.optimum(model.area());
      if (optimum.value < bound() && !is_least(open.patch)) return std::nullopt;  // Not its turn yet.
      const Viewpoint there{earth_, earth_.travel(open.patch.middle, model.view().azimuth_of(optimum.offset),
                                                  length(optimum.offset))};
      const Trial trial = measure(there, optimum.value);
      const double breach = std::max(trial.far - std::min(trial.near, problem_.ceiling), trial.lead);
      const double score = aim_ == Aim::largest ? std::min(trial.near, problem_.ceiling) : -trial.far;
      const bool is_admitted = trial.near > 0 && admits(open, there.place.degrees);
      // In the least patch nothing can be told apart any more.
      if (is_admitted && score > floor_ && breach <= (is_least(open.patch) ? 4 * slack() : slack())) {
        best_ = {there.place.degrees, std::abs(score)};
        floor_ = score;
        model.raise_floor(floor_);
      }
      bool has_grown = false;
      for (const std::uint32_t id : trial.sites.obstacles) has_grown = model.add_obstacle(id) || has_grown;
      for (const std::uint32_t id : trial.sites.vertices) has_grown = model.add_vertex(id) || has_grown;
      if (has_grown) continue;
      if (!is_admitted) return std::nullopt;
      return optimum.value -
             4 * (std::max(optimum.value - score, 0.0) + std::max(breach, 0.0) * trial.leverage) - slack();
    }
    return std::nullopt;
  }

  struct Trial {
    double near = infinity;
    double far = 0;
    double lead = 0;      // The most at any pin.
    double leverage = 1;  // Roughly how far the centre must move for each metre that far exceeds near.
    SiteIds sites{};
  };

  [[nodiscard]] Trial measure(const Viewpoint& view, double expected) const {
    Trial trial;
    std::optional<Problem::Hit> furthest;
    if (!problem_.inside.empty()) {
      furthest = problem_.furthest(view);
      trial.far = furthest->room;
      trial.sites.vertices.push_back(furthest->id);
    }
    // An obstacle that leaves more room than that changes nothing.
    const double most = aim_ == Aim::largest ? std::max(problem_.ceiling, expected) : trial.far;
    if (const std::optional<Problem::Hit> nearest = problem_.nearest(view, most)) {
      trial.near = nearest->room;
      trial.sites.obstacles.push_back(nearest->id);
      if (furthest)
        trial.leverage = 1 / std::max(length(nearest->sight.direction - furthest->sight.direction),
                                      earth_.noise() / earth_.radius());
    }
    std::optional<std::uint32_t> worst;
    for (std::uint32_t i = 0; i < problem_.pins.size(); ++i) {
      const Problem::Pin& pin = problem_.pins[i];
      const Sight sight = exact_sight(earth_, view, pin.point);
      for (const Vector3& heading : pin.headings) {
        const double lead = Lead{earth_, sight, heading, 0}.tangent.value;
        if (lead > trial.lead) std::tie(trial.lead, worst) = std::pair{lead, problem_.tree.size() + i};
      }
    }
    if (worst) trial.sites.obstacles.push_back(*worst);
    return trial;
  }

  /// Near an answer the bounds are off by the square of the patch's size, and so is the size of the part that
  /// may beat the guess. If the guess is right, the rest is never looked at again.
  bool put_best_part(const OpenPatch& open, const PatchModel& model, double guess) {
    const Convex part = model.area_above(guess);
    if (part.empty() || guess <= floor_ || guess >= open.bound) return false;
    const Optimum optimum = model.optimum(part);
    const Patch patch = open.patch.round(earth_, part);
    if (patch.radius() > open.patch.radius() / 4) return false;
    OpenPatch best = open.narrowed(earth_, patch, optimum.value, model.sites_near(optimum.offset));
    put({open.patch, std::min(open.bound, guess), best.sites, open.admitted_reach, open.centered_reach,
         true});
    put(std::move(best));
    return true;
  }

  double floor_;  // The score to beat.
  std::optional<Candidate> best_;
};

}  // namespace

std::optional<Candidate> find_best(const Problem& problem, Aim aim, std::span<const Patch> patches) {
  return BestSearch{problem, aim, patches}.run();
}

}  // namespace sepcircle::globe
