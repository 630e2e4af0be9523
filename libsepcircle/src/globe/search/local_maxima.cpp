#include "globe/search/local_maxima.h"

#include "globe/search/cocircular/cocircular.h"
#include "globe/search/maximum_sites.h"

namespace sepcircle::globe {
namespace {

/// If the contacts of the best circle do not hold it, they are sought again with the tolerance widened by
/// each of these in turn. The last makes it 0.16 mm, which is within the accuracy that is promised. The steps
/// are tested and not derived. They change only the circle's contacts and configuration.
constexpr std::array wider_contact_factors{8.0, 64.0, 512.0};

/// The best circle counts as the first local maximum if the two touch the same three segments or more, and
/// their centres are within this fraction of the radius. Three segments can hold two circles, but in the
/// tests those are always further apart. That is not derived.
constexpr double same_circle_fraction = 1.0 / 5;

}  // namespace

/// These are the steps of "Every local maximum" in docs/algorithm.md.
void MaximaSearch::examine(OpenPatch& open, PatchModel& model) {
  const Viewpoint& view = model.view();
  const Accuracy& accuracy = model.accuracy();

  // Bound the patch by its nearest obstacle and the inside.
  const auto nearest = problem_.nearest(view, problem_.ceiling + accuracy.radius + accuracy.metres, accuracy);
  if (!nearest) return;
  model.add_obstacle(nearest->id, &nearest->sight);
  if (!problem_.inside.empty()) {
    const Problem::Hit furthest = problem_.furthest(view, accuracy);
    model.add_vertex(furthest.id, &furthest.sight);
    for (std::uint32_t i = 0; i < problem_.pins.size(); ++i) model.add_obstacle(problem_.tree.size() + i);
    model.add(open.sites);
  }
  if (model.area().empty() || !may_hold_centers(open, view, nearest->room - nearest->sight.error)) return;
  if (accuracy.radius == 0) {
    try_center(open, view.place.degrees, {});
    return;
  }

  // Keep only the part where sites could hold a circle.
  MaximumSites sites =
      find_maximum_sites(problem_, {open.patch, view, accuracy}, model.first_obstacle(), model.area());
  open.bound = std::min(open.bound, sites.bound);
  model.narrow_to(std::move(sites.area));
  if (sites.error == infinity && !model.area().empty() &&
      put_enclosure(open, view, nearest->room - nearest->sight.error))
    return;

  // Split it until the bounds meet. Straight towards a point they are exact in a patch of any size, so the
  // directions must be settled too.
  const double error = std::max(sites.error, sites.turn * sites.turn * nearest->sight.distance / 2);
  const bool is_settled = error <= earth_.noise() || is_least(open.patch);
  if (is_settled || !problem_.inside.empty()) {
    for (const std::uint32_t id : sites.vertices) model.add_vertex(id);
    for (const std::uint32_t id : sites.obstacles) model.add_obstacle(id);
  }
  if (model.area().empty()) return;
  if (!is_settled) return put_parts(open, model);

  // Judge the circle there.
  const Vector2 offset = model.optimum(model.area()).offset;
  try_center(open, earth_.travel(open.patch.middle, view.azimuth_of(offset), length(offset)),
             {2 * accuracy.radius, 2 * sites.turn});
}

/// Whether a far smaller patch, or none, has taken the place of this one.
bool MaximaSearch::put_enclosure(const OpenPatch& open, const Viewpoint& view, double room) {
  const double radius = open.patch.radius();
  if (open.patch.half_width == 0 || is_least(open.patch)) return false;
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
  put(open.narrowed(earth_, patch, infinity, {}));
  return true;
}

bool MaximaSearch::try_center(const OpenPatch& open, const Point& center, const CenterError& error) {
  const Viewpoint view{earth_, center};
  const auto nearest = problem_.nearest(view, problem_.ceiling);
  if (!nearest || nearest->room < maxima_.floor() || !admits(open, center)) return false;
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

void lead_with(const Problem& problem, const Candidate& best, std::vector<Circle>& maxima) {
  if (!maxima.empty() && maxima.front().radius >= best.radius - problem.earth.in_proportion(5e-4)) return;
  HeldCircle held = describe(problem, best.center, best.radius);
  // Between two contacts that almost face each other the radius settles before the centre does, which stops
  // short of the third.
  for (const double times : wider_contact_factors) {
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
      problem.earth.distance(best.center, maxima.front().center) < same_circle_fraction * best.radius)
    return;
  maxima.insert(maxima.begin(), std::move(held.circle));
}

}  // namespace sepcircle::globe
