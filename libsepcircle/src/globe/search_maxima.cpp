#include "globe/enclosure.h"
#include "globe/maxima_list.h"
#include "globe/maximum_sites.h"
#include "globe/patch_queue.h"
#include "globe/sieve.h"
#include "work/parallel.h"

namespace sepcircle::globe {
namespace {

class MaximaSearch {
 public:
  MaximaSearch(const Problem& problem, PatchQueue queue, std::size_t count, Slide slide)
      : problem_{problem}, earth_{problem.earth}, queue_{std::move(queue)}, maxima_{earth_, count, slide} {}

  void take(std::span<const Parcel> parcels) {
    const OpenPatch anywhere = queue_.opened({});
    const CenterTaker try_found = [&](const Equidistant& found) {
      const bool slides = try_center(anywhere, found.center.degrees, {found.error, found.turn});
      return Verdict{maxima_.floor(), slides};
    };
    for (const Parcel& parcel : parcels) {
      if (parcel.bound < maxima_.floor()) break;
      for (const Patch& patch : sift(problem_, parcel, maxima_.floor(), try_found))
        queue_.put(queue_.opened(patch));
    }
  }

  MaximaList run() {
    while (queue_.bound() > maxima_.floor()) visit(queue_.take());
    return std::move(maxima_);
  }

 private:
  void visit(OpenPatch open) {
    const Viewpoint view{earth_, open.patch.middle, open.patch.azimuth};
    const Accuracy accuracy = queue_.accuracy_for(open, view);
    const double floor = maxima_.floor();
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
    if (accuracy.radius == 0) {
      try_center(open, view.place.degrees, {});
      return;
    }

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
      const Problem plain{earth_, problem_.tree, problem_.ceiling, {}, problem_.ignored};
      const OpenPatch narrow = open.narrowed(earth_, patch, infinity, {});
      if (const auto best = find_best(plain, Aim::largest, {&patch, 1})) try_center(narrow, best->center, {});
      return true;
    }
    if (enclosure->radius > radius / 8) return false;
    queue_.put(open.narrowed(earth_, patch, infinity, {}));
    return true;
  }

  /// Whether it is a local maximum from which circles could slide.
  bool try_center(const OpenPatch& open, const Point& center, const CenterError& error) {
    const Viewpoint view{earth_, center};
    const auto nearest = problem_.nearest(view, problem_.ceiling);
    if (!nearest || nearest->room < maxima_.floor() || !queue_.admits(open, center)) return false;
    if (!problem_.inside.empty() &&
        problem_.furthest(view).room > nearest->room + contact_noise * earth_.noise())
      return false;
    HeldCircle held = describe(problem_, center, nearest->room, error);
    if (!held.is_locally_largest) return false;
    const bool slides = held.slide.has_value();
    const double blur = slides && held.circle.contacts.size() < 3 ? open.patch.radius() : 0;
    maxima_.add(std::move(held), blur);
    return slides;
  }

  const Problem& problem_;
  const Earth& earth_;
  PatchQueue queue_;
  MaximaList maxima_;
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
  // Contacts that lie close together hold a centre so loosely that the two searches can differ by more.
  const auto is_same = [](const Contact& a, const Contact& b) {
    return a.side == b.side && a.segment == b.segment;
  };
  if (!maxima.empty() && held.circle.contacts.size() > 2 &&
      std::ranges::equal(held.circle.contacts, maxima.front().contacts, is_same) &&
      problem.earth.distance(best.center, maxima.front().center) < best.radius / 5)
    return;
  maxima.insert(maxima.begin(), std::move(held.circle));
}

std::vector<Circle> find_maxima_unsifted(const Problem& problem, std::span<const Patch> patches,
                                         std::size_t count, Slide slide) {
  return MaximaSearch{problem, {problem, patches}, count, slide}.run().circles();
}

std::vector<Circle> find_maxima(const Problem& problem, std::span<const Patch> patches, std::size_t count,
                                Slide slide) {
  if (!problem.pins.empty() || problem.tree.size() < 3)
    return find_maxima_unsifted(problem, patches, count, slide);
  const std::vector<Parcel> parcels = parcels_over(problem, patches);
  // With no floor to share, each parcel is a search of its own.
  const std::size_t share = count == SIZE_MAX ? 1 : parcels.size();
  std::vector<std::optional<MaximaList>> lists(count == SIZE_MAX ? std::max<std::size_t>(parcels.size(), 1)
                                                                 : 1);
  parallel_for(lists.size(), [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): it remembers its last nearest obstacle.
      const Problem own = problem;
      MaximaSearch search{own, {own, {}, i == 0}, count, slide};
      search.take(std::span{parcels}.subspan(i, std::min(share, parcels.size())));
      lists[i].emplace(search.run());
    }
  });
  for (std::size_t i = 1; i < lists.size(); ++i) lists.front()->absorb(*lists[i]);
  return lists.front()->circles();
}

}  // namespace sepcircle::globe
