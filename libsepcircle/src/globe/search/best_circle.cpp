#include "globe/search/best_circle.h"

#include "globe/search/maximum_sites.h"
#include "globe/search/patch_search.h"

namespace sepcircle::globe {
namespace {

class BestSearch final : public PatchSearch {
 public:
  BestSearch(const Problem& problem, Aim aim, std::span<const Patch> patches)
      : PatchSearch{problem, aim, patches},
        lower_bound_{aim == Aim::largest
                         ? std::max(std::min(earth_.min_radius(), problem.max_radius / 2), problem.min_wanted)
                         : -problem.max_radius} {}

  std::optional<Candidate> run() {
    // The tolerance is half of the millimetre that is promised.
    const double tolerance = earth_.in_proportion(5e-4);
    while (is_open() && (!best_ || bound() > lower_bound_ + tolerance)) step();
    // The answer stands. Unless many circles tie, a little more work finds its contacts to the last digits.
    if (best_ && taken() > long_search) keep_only_near(best_->center, best_->radius * polished_fraction);
    for (const std::size_t last = 2 * taken() + 400; is_open() && taken() < last;) step();
    return best_;
  }

  [[nodiscard]] double lower_bound() const override { return lower_bound_; }

 private:
  /// A search of more steps than this has met many near ties, any of which is a right answer. It then
  /// improves only the one that it has, within a fraction of its radius.
  static constexpr std::size_t long_search = 4096;
  static constexpr double polished_fraction = 1.0 / 256;

  /// The bounds are widened by one rounding error, and measuring again may add three.
  [[nodiscard]] double max_error() const { return 4 * earth_.roundoff(); }
  [[nodiscard]] bool is_open() const { return bound() > lower_bound_ + (best_ ? max_error() : 0); }

  /// Takes steps 2 to 4 of "The best circle" in docs/algorithm.md.
  void examine(OpenPatch& open, PatchModel& model) override {
    // Bound the patch by a few sites.
    const std::optional<double> distance = bound_by_nearest_sites(open, model);
    if (!distance) return;

    // Measure the circle where the bounds are best. In a patch that is larger than the distance to its sites,
    // linear bounds are too loose to point anywhere.
    const bool is_last = is_smallest(open.patch);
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

    double distance = 0;  // The distance to the sites that matter.
    if (!problem_.inside.empty()) {
      const Problem::Hit furthest = problem_.furthest(view, accuracy);
      model.add_vertex(furthest.id, &furthest.closest);
      distance = furthest.closest.distance;
    }
    const double limit = problem_.max_radius + accuracy.radius;
    const std::optional<Problem::Hit> nearest = problem_.nearest(view, limit, accuracy);
    if (nearest) model.add_obstacle(nearest->id, &nearest->closest);
    if (problem_.inside.empty()) distance = nearest ? nearest->closest.distance : limit;
    if (model.area().empty() ||
        !may_hold_centers(open, view, nearest ? nearest->radius - nearest->closest.error : limit))
      return std::nullopt;

    const bool meets_outline = !open.is_admitted() || !open.is_centered();
    // The test below costs more than it saves, until the patch is far thinner than the circle or the search
    // has gone on long, as it does in a sliver.
    const bool is_worth_it = open.patch.half_width < lower_bound_ / 8 || taken() > 256;
    if (meets_outline && is_worth_it && problem_.inside.empty() && accuracy.radius > 0 && nearest &&
        nearest->radius + accuracy.radius < problem_.max_radius) {
      // The bounds do not tell the two sides of an outline apart. But the best circle is a local maximum, so
      // only the part of the patch that can hold one need be kept.
      const SiteBounds bounds{earth_, open.patch, problem_.obstacle(nearest->id), nearest->closest};
      MaximumSites maxima = find_maximum_sites(problem_, {open.patch, view, accuracy}, bounds, model.area());
      open.bound = std::min(open.bound, maxima.bound);
      model.narrow_to(std::move(maxima.area));
    }
    return model.area().empty() ? std::nullopt : std::optional{distance};
  }

  /// Measures the circle where the bounds are best, and adds the sites that spoil it. Returns a score that
  /// the patch is likely to reach.
  std::optional<double> try_optimum(const OpenPatch& open, PatchModel& model) {
    // Each round adds a site or two, and three fix a circle. The patch's parts carry on from there.
    for (int round = 0; round < 4 && !model.area().empty(); ++round) {
      const Optimum optimum = model.optimum(model.area());
      // Another patch is more promising, so measuring here can wait.
      if (optimum.value < bound() && !is_smallest(open.patch)) return std::nullopt;
      const Viewpoint there{earth_, earth_.travel(open.patch.middle, model.view().azimuth_of(optimum.offset),
                                                  length(optimum.offset))};
      const Trial trial = measure(there, optimum.value);
      const double breach = std::max(trial.far - std::min(trial.near, problem_.max_radius), trial.advance);
      const double score = aim_ == Aim::largest ? std::min(trial.near, problem_.max_radius) : -trial.far;
      const bool is_admitted = trial.near > 0 && admits(open, there.location.degrees);
      // In a patch of the smallest size nothing more can be told apart, so a larger error is accepted.
      if (is_admitted && score > lower_bound_ &&
          breach <= (is_smallest(open.patch) ? 4 * max_error() : max_error())) {
        best_ = {there.location.degrees, std::abs(score)};
        lower_bound_ = score;
        model.raise_lower_bound(lower_bound_);
      }
      bool has_grown = false;
      for (const std::uint32_t id : trial.sites.obstacles) has_grown = model.add_obstacle(id) || has_grown;
      for (const std::uint32_t id : trial.sites.vertices) has_grown = model.add_vertex(id) || has_grown;
      if (has_grown) continue;
      if (!is_admitted) return std::nullopt;
      return optimum.value -
             4 * (std::max(optimum.value - score, 0.0) + std::max(breach, 0.0) * trial.leverage) -
             max_error();
    }
    return std::nullopt;
  }

  struct Trial {
    double near = infinity;
    double far = 0;
    double advance = 0;   // The greatest Advance at any pin.
    double leverage = 1;  // Roughly how far the centre must move for each metre that far exceeds near.
    SiteIds sites{};
  };

  [[nodiscard]] Trial measure(const Viewpoint& view, double expected) const {
    Trial trial;
    std::optional<Problem::Hit> furthest;
    if (!problem_.inside.empty()) {
      furthest = problem_.furthest(view);
      trial.far = furthest->radius;
      trial.sites.vertices.push_back(furthest->id);
    }
    // An obstacle that is further away than this changes nothing.
    const double limit = aim_ == Aim::largest ? std::max(problem_.max_radius, expected) : trial.far;
    if (const std::optional<Problem::Hit> nearest = problem_.nearest(view, limit)) {
      trial.near = nearest->radius;
      trial.sites.obstacles.push_back(nearest->id);
      if (furthest)
        trial.leverage = 1 / std::max(length(nearest->closest.direction - furthest->closest.direction),
                                      earth_.roundoff() / earth_.radius());
    }
    std::optional<std::uint32_t> worst;
    for (std::uint32_t i = 0; i < problem_.pins.size(); ++i) {
      const Problem::Pin& pin = problem_.pins[i];
      const ClosestPoint closest = exact_closest_point(earth_, view, pin.point);
      for (const Vector3& heading : pin.headings) {
        const double advance = Advance{earth_, closest, heading, 0}.tangent.value;
        if (advance > trial.advance)
          std::tie(trial.advance, worst) = std::pair{advance, problem_.tree.size() + i};
      }
    }
    if (worst) trial.sites.obstacles.push_back(*worst);
    return trial;
  }

  /// Near an answer the bounds are off by the square of the patch's size, and so is the size of the part that
  /// may beat the guess. If the guess is right, the rest is never looked at again.
  bool put_best_part(const OpenPatch& open, const PatchModel& model, double guess) {
    const Convex part = model.area_above(guess);
    if (part.empty() || guess <= lower_bound_ || guess >= open.bound) return false;
    const Optimum optimum = model.optimum(part);
    const Patch patch = open.patch.round(earth_, part);
    if (patch.radius() > open.patch.radius() / 4) return false;
    OpenPatch best = open.narrowed(earth_, patch, optimum.value, model.sites_near(optimum.offset));
    put({open.patch, std::min(open.bound, guess), best.sites, open.admitted_reach, open.centered_reach,
         true});
    put(std::move(best));
    return true;
  }

  double lower_bound_;  // A circle must score more than this to be the best so far.
  std::optional<Candidate> best_;
};

}  // namespace

std::optional<Candidate> find_best(const Problem& problem, Aim aim, std::span<const Patch> patches) {
  return BestSearch{problem, aim, patches}.run();
}

}  // namespace sepcircle::globe
