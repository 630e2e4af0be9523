#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <map>

#include "globe/chart.h"
#include "globe/enclosure.h"
#include "globe/maximum_sites.h"
#include "globe/patch_queue.h"
#include "globe/search.h"
#include "globe/small_gaps.h"

namespace sepcircle::globe {
namespace {

/// Circles that are this close, in metres, are one to the accuracy that is promised.
constexpr double same_maximum = 1e-3;

/// Local maxima, each once, however many patches find it.
class MaximaList {
 public:
  MaximaList(const Earth& earth, std::size_t count, Slide slide)
      : earth_{earth}, count_{count}, slide_{slide} {}

  /// `blur` is how far its centre could move before its radius changed by the noise.
  void add(HeldCircle held, double blur) {
    const Vector3 position = earth_.place(held.circle.center).position;
    const double tolerance = earth_.in_proportion(same_maximum);
    const auto last = maxima_.upper_bound(held.circle.radius + tolerance);
    for (auto known = maxima_.lower_bound(held.circle.radius - tolerance); known != last; ++known) {
      const Entry& other = known->second;
      const bool slides = held.slide && held.slide == other.held.slide;
      const bool are_ends = std::min(held.circle.contacts.size(), other.held.circle.contacts.size()) > 2;
      const bool is_near = length(position - other.position) <= tolerance + 4 * (blur + other.blur);
      if (!is_near && (!slides || (are_ends && slide_ == Slide::give_ends))) continue;
      const bool has_more = held.circle.contacts.size() > other.held.circle.contacts.size();
      if (!has_more || (!is_near && slide_ == Slide::give_one)) return;
      maxima_.erase(known);
      break;
    }
    const double radius = held.circle.radius;
    maxima_.emplace(radius, Entry{std::move(held), position, blur});
    if (maxima_.size() > count_) maxima_.erase(maxima_.begin());
  }

  void absorb(const MaximaList& other) {
    for (const auto& [radius, entry] : other.maxima_) add(entry.held, entry.blur);
  }

  /// A smaller circle is not wanted.
  [[nodiscard]] double floor() const {
    return maxima_.size() < count_ ? earth_.least_radius() : maxima_.begin()->first;
  }

  [[nodiscard]] std::vector<Circle> circles() const {
    std::vector<Circle> all;
    for (const auto& [radius, entry] : maxima_) all.push_back(entry.held.circle);
    std::ranges::sort(all, {}, [](const Circle& c) { return std::tuple{-c.radius, c.center.x, c.center.y}; });
    return all;
  }

 private:
  struct Entry {
    HeldCircle held;
    Vector3 position;
    double blur = 0;
  };

  const Earth& earth_;
  std::size_t count_;
  Slide slide_;
  std::multimap<double, Entry> maxima_;  // By radius.
};

class MaximaSearch {
 public:
  MaximaSearch(const Problem& problem, PatchQueue queue, std::size_t count, Slide slide)
      : problem_{problem},
        earth_{problem.earth},
        queue_{std::move(queue)},
        maxima_{earth_, count, slide},
        wants_small_gaps_{problem.inside.empty() && count == SIZE_MAX && slide == Slide::give_ends} {}

  MaximaList run() {
    while (queue_.bound() > maxima_.floor()) visit(queue_.take());
    return std::move(maxima_);
  }

 private:
  void visit(OpenPatch open) {
    const Viewpoint view{earth_, open.patch.middle, open.patch.azimuth};
    const Accuracy accuracy = queue_.accuracy_for(open, view);
    if (wants_small_gaps_ && open.done_radius == 0) take_small_gaps(open, view);
    const double floor = std::max(maxima_.floor(), open.done_radius);
    PatchModel model{problem_, Aim::largest, open.patch, view, accuracy};
    model.raise_floor(floor);
    const auto nearest =
        problem_.nearest(view, problem_.ceiling + accuracy.radius + accuracy.metres, accuracy);
    if (!nearest) return;
    model.add_obstacle(nearest->id, &nearest->sight);
    if (!problem_.inside.empty()) {
      const Problem::Hit furthest = problem_.furthest(view, accuracy);
      model.add_vertex(furthest.id, &furthest.sight);
      for (std::uint32_t i = 0; i < problem_.pins.size(); ++i) model.add_obstacle(problem_.tree.size() + i);
      model.add(open.sites);
    }
    if (model.area().empty() || !queue_.may_hold_centers(open, view, nearest->room - nearest->sight.error))
      return;
    if (accuracy.radius == 0) return try_center(open, view.place.degrees, {});

    MaximumSites sites =
        find_maximum_sites(problem_, {open.patch, view, accuracy}, model.first_obstacle(), model.area());
    open.bound = std::min(open.bound, sites.bound);
    model.narrow_to(std::move(sites.area));
    if (sites.error == infinity && !model.area().empty() &&
        put_enclosure(open, view, nearest->room - nearest->sight.error))
      return;
    // Straight towards a point the bounds are exact in a patch of any size, so the directions must be settled
    // too.
    const double error = std::max(sites.error, sites.turn * sites.turn * nearest->sight.distance / 2);
    const bool is_settled = error <= earth_.noise() || queue_.is_least(open.patch);
    if (is_settled || !problem_.inside.empty()) {
      for (const std::uint32_t id : sites.vertices) model.add_vertex(id);
      for (const std::uint32_t id : sites.obstacles) model.add_obstacle(id);
    }
    if (model.area().empty()) return;
    if (!is_settled) return queue_.put_parts(open, model, floor);
    const Vector2 offset = model.optimum(model.area()).offset;
    try_center(open, earth_.travel(open.patch.middle, view.azimuth_of(offset), length(offset)),
               {2 * accuracy.radius, 2 * sites.turn});
  }

  void take_small_gaps(OpenPatch& open, const Viewpoint& view) {
    if (open.patch.radius() > earth_.in_proportion(Chart::true_radius)) return;
    // Its parts do not try again.
    open.done_radius = earth_.least_radius();
    std::optional<SmallGaps> gaps = find_small_gaps(problem_, open.patch, view);
    if (!gaps) return;
    open.done_radius = gaps->most_radius;
    for (Circle& circle : gaps->circles) {
      if (queue_.admits(open, circle.center)) maxima_.add({std::move(circle), true}, 0);
    }
  }

  /// Whether a far smaller patch, or none, has taken the place of this one.
  bool put_enclosure(const OpenPatch& open, const Viewpoint& view, double room) {
    const double radius = open.patch.radius();
    if (open.patch.half_width == 0 || queue_.is_least(open.patch)) return false;
    const std::optional<Enclosure> enclosure = enclose_maxima(problem_, view, radius, room);
    if (!enclosure) return false;
    if (earth_.distance(open.patch.middle, enclosure->center) > radius + enclosure->radius) return true;
    const Patch patch{enclosure->center, 90, enclosure->radius, enclosure->radius};
    if (2 * patch.radius() <= earth_.in_proportion(same_maximum)) {
      // All that it holds would be given as one.
      const Problem plain{earth_, problem_.tree, problem_.ceiling, {}, problem_.ignored, problem_.stop};
      const OpenPatch narrow = open.narrowed(earth_, patch, infinity, {});
      if (const auto best = find_best(plain, Aim::largest, {&patch, 1})) try_center(narrow, best->center, {});
      return true;
    }
    if (enclosure->radius > radius / 8) return false;
    queue_.put(open.narrowed(earth_, patch, infinity, {}));
    return true;
  }

  void try_center(const OpenPatch& open, const Point& center, const CenterError& error) {
    const Viewpoint view{earth_, center};
    const auto nearest = problem_.nearest(view, problem_.ceiling);
    if (!nearest || nearest->room < maxima_.floor() || !queue_.admits(open, center)) return;
    if (!problem_.inside.empty() &&
        problem_.furthest(view).room > nearest->room + contact_noise * earth_.noise())
      return;
    HeldCircle held = describe(problem_, center, nearest->room, error);
    const double blur = held.slide && held.circle.contacts.size() < 3 ? open.patch.radius() : 0;
    if (held.is_locally_largest) maxima_.add(std::move(held), blur);
  }

  const Problem& problem_;
  const Earth& earth_;
  PatchQueue queue_;
  MaximaList maxima_;
  bool wants_small_gaps_;
};

}  // namespace

void lead_with(const Problem& problem, const Candidate& best, std::vector<Circle>& maxima) {
  if (!maxima.empty() && maxima.front().radius >= best.radius - problem.earth.in_proportion(5e-4)) return;
  HeldCircle held = describe(problem, best.center, best.radius);
  // Between two contacts that almost face each other the radius settles before the centre does, which stops
  // short of the third. The last of these is 0.16 mm, well within what is promised.
  for (const double times : {8, 64, 512}) {
    if (held.is_locally_largest) break;
    const HeldCircle wider = describe(problem, best.center, best.radius, {.touching = times * contact_noise});
    if (wider.is_locally_largest) held = wider;
  }
  maxima.insert(maxima.begin(), std::move(held.circle));
}

std::vector<Circle> find_maxima(const Problem& problem, std::span<const Patch> patches, std::size_t count,
                                Slide slide) {
  // With no floor to share, a few patches at a time are a search of their own. The number decides only the
  // speed.
  const std::size_t patches_in_a_share = 1 + patches.size() / 256;
  if (count != SIZE_MAX || patches.size() < 16)
    return MaximaSearch{problem, {problem, patches}, count, slide}.run().circles();
  std::vector<std::optional<MaximaList>> lists((patches.size() + patches_in_a_share - 1) /
                                               patches_in_a_share);
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(std::size_t{0}, lists.size(), [&](std::size_t i) {
      // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): it remembers its last nearest obstacle.
      const Problem own = problem;
      const auto rest = patches.subspan(i * patches_in_a_share);
      PatchQueue queue{own, rest.first(std::min(rest.size(), patches_in_a_share)), i == 0};
      lists[i].emplace(MaximaSearch{own, std::move(queue), count, slide}.run());
    });
  });
  for (std::size_t i = 1; i < lists.size(); ++i) lists.front()->absorb(*lists[i]);
  return lists.front()->circles();
}

}  // namespace sepcircle::globe
