#include "globe/search/local_maxima.h"

#include "globe/search/cocircular/cocircular.h"
#include "globe/search/maximum_sites.h"

namespace sepcircle::globe {
namespace {

/// If the contacts of the best circle do not support it, they are sought again with the tolerance widened by
/// each of these in turn. The last makes it 0.16 mm, which is within the accuracy that is promised. The steps
/// are tested and not derived. They change only the circle's contacts and configuration.
constexpr std::array wider_contact_factors{8.0, 64.0, 512.0};

/// The best circle counts as the first local maximum if the two touch the same three segments or more, and
/// their centres are within this fraction of the radius. Three segments can support two circles, and nothing
/// proves that those are further apart than this.
constexpr double same_circle_fraction = 1.0 / 5;

}  // namespace

/// Takes the steps of "Every local maximum" in docs/algorithm.md.
void MaximaSearch::examine(OpenPatch& open, PatchModel& model) {
  const Viewpoint& view = model.view();
  const Accuracy& accuracy = model.accuracy();

  // Bound the patch by its nearest obstacle and the inside.
  const auto nearest =
      problem_.nearest(view, problem_.max_radius + accuracy.radius + accuracy.metres, accuracy);
  if (!nearest) return;
  model.add_obstacle(nearest->id, &nearest->closest);
  if (!problem_.inside.empty()) {
    const Problem::Hit furthest = problem_.furthest(view, accuracy);
    model.add_vertex(furthest.id, &furthest.closest);
    for (std::uint32_t i = 0; i < problem_.pins.size(); ++i) model.add_obstacle(problem_.tree.size() + i);
    model.add(open.sites);
  }
  if (model.area().empty() || !may_hold_centers(open, view, nearest->radius - nearest->closest.error)) return;
  if (accuracy.radius == 0) {
    try_center(open, view.location.degrees, {});
    return;
  }

  // Keep only the part where sites could support a circle.
  MaximumSites sites =
      find_maximum_sites(problem_, {open.patch, view, accuracy}, model.first_obstacle(), model.area());
  open.bound = std::min(open.bound, sites.bound);
  model.narrow_to(std::move(sites.area));
  if (sites.error == infinity && !model.area().empty() &&
      put_maxima_disk(open, view, nearest->radius - nearest->closest.error))
    return;

  // Split it until the bounds meet. Straight towards a point they are exact in a patch of any size, so the
  // directions must be settled too.
  const double error = std::max(sites.error, sites.turn * sites.turn * nearest->closest.distance / 2);
  const bool is_settled = error <= earth_.roundoff() || is_smallest(open.patch);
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

/// Returns whether a far smaller patch, or none, has taken the place of this one.
bool MaximaSearch::put_maxima_disk(const OpenPatch& open, const Viewpoint& view, double clearance_radius) {
  const double radius = open.patch.radius();
  if (open.patch.half_width == 0 || is_smallest(open.patch)) return false;
  const std::optional<MaximaDisk> disk = bound_cocircular_maxima(problem_, view, radius, clearance_radius);
  if (!disk) return false;
  if (earth_.distance(open.patch.middle, disk->center) > radius + disk->radius) return true;
  const Patch patch{disk->center, 90, disk->radius, disk->radius};
  if (2 * patch.radius() <= earth_.in_proportion(same_maximum)) {
    // All the maxima in so small a patch would be merged into one, so the best circle stands for them.
    const Problem plain{earth_, problem_.tree, problem_.max_radius, {}, problem_.ignored};
    const OpenPatch narrow = open.narrowed(earth_, patch, infinity, {});
    if (const auto best = find_best(plain, Aim::largest, {&patch, 1})) try_center(narrow, best->center, {});
    return true;
  }
  if (disk->radius > radius / 8) return false;
  put(open.narrowed(earth_, patch, infinity, {}));
  return true;
}

bool MaximaSearch::try_center(const OpenPatch& open, const Point& center, const CenterError& error) {
  const Viewpoint view{earth_, center};
  const auto nearest = problem_.nearest(view, problem_.max_radius);
  if (!nearest || nearest->radius < maxima_.lower_bound() || !admits(open, center)) return false;
  if (!problem_.inside.empty() &&
      problem_.furthest(view).radius > nearest->radius + contact_factor * earth_.roundoff())
    return false;
  JudgedCircle judged = describe(problem_, center, nearest->radius, error);
  if (!judged.is_locally_largest) return false;
  const bool slides = judged.slide.has_value();
  const double center_error = slides && judged.circle.contacts.size() < 3 ? open.patch.radius() : 0;
  maxima_.add(std::move(judged), center_error);
  return slides;
}

void put_best_first(const Problem& problem, const Candidate& best, std::vector<Circle>& maxima) {
  if (!maxima.empty() && maxima.front().radius >= best.radius - problem.earth.in_proportion(5e-4)) return;
  JudgedCircle judged = describe(problem, best.center, best.radius);
  // Between two contacts that almost face each other the radius settles before the centre does, which stops
  // short of the third.
  for (const double times : wider_contact_factors) {
    if (judged.is_locally_largest) break;
    const JudgedCircle wider =
        describe(problem, best.center, best.radius, {.touching = times * contact_factor});
    if (wider.is_locally_largest) judged = wider;
  }
  // Contacts that lie close together fix a centre so loosely that the two searches can differ by more.
  const auto is_same = [](const Contact& a, const Contact& b) {
    return a.side == b.side && a.segment == b.segment;
  };
  if (!maxima.empty() && judged.circle.contacts.size() > 2 &&
      std::ranges::equal(judged.circle.contacts, maxima.front().contacts, is_same) &&
      problem.earth.distance(best.center, maxima.front().center) < same_circle_fraction * best.radius)
    return;
  maxima.insert(maxima.begin(), std::move(judged.circle));
}

}  // namespace sepcircle::globe
