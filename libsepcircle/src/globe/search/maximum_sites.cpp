/// A circle is locally largest only if it is supported by three obstacles that surround its centre; by two
/// that face each other and both curve towards it; or by two and an inside vertex. On a line of centres, it
/// takes an obstacle ahead and one behind, or one that runs alongside.
#include "globe/search/maximum_sites.h"

#include <numbers>

namespace sepcircle::globe {
namespace {

constexpr double half_turn = std::numbers::pi;

/// Directions from anywhere in the patch, in radians.
struct Cone {
  double angle = 0;
  double turn = 0;
};

/// The directions that some cones span, as seen from the first.
class Fan {
 public:
  void add(const Cone& cone) {
    if (!origin_) origin_ = cone.angle;
    const double angle = std::remainder(cone.angle - *origin_, 2 * half_turn);
    low_ = std::min(low_, angle - cone.turn);
    high_ = std::max(high_, angle + cone.turn);
  }

  /// Returns whether they lie within a half circle, so that some step leads away from all of them.
  [[nodiscard]] bool is_one_sided() const { return high_ - low_ < half_turn; }

 private:
  std::optional<double> origin_;
  double low_ = 0;
  double high_ = 0;
};

class MaximumFinder {
 public:
  MaximumFinder(const Problem& problem, const PatchView& patch_view, const SiteBounds& nearest,
                const Convex& part)
      : problem_{problem},
        earth_{problem.earth},
        patch_view_{patch_view},
        radius_{patch_view.patch.radius()},
        is_line_{patch_view.patch.half_width == 0},
        nearest_{nearest},
        part_{part} {}

  MaximumSites run() {
    if (!list_obstacles() || !list_vertices()) return {may_support_among_many() ? part_ : Convex{}};
    found_.bound = -infinity;
    found_.error = 0;
    for (std::size_t i = 0; i < sites_.size(); ++i) add_contacts(i);
    for (std::size_t i = 0; i < contacts_.size(); ++i) {
      try_single(contacts_[i]);
      for (std::size_t j = i + 1; j < contacts_.size(); ++j) try_sets_from(i, j);
    }
    found_.area = hull_of(corners_);
    return std::move(found_);
  }

 private:
  /// The sets of contacts grow with the cube of this. Past it, the patch is better split.
  static constexpr std::size_t max_sites = 12;

  /// An obstacle as a contact; one side of it, if it runs through the patch.
  struct Contact {
    const SiteBounds* site = nullptr;
    const Problem::Pin* pin = nullptr;
    Linear lower;
    Linear upper;
    Cone cone;
    // None of these is negative where this contact is the nearest obstacle.
    boost::container::small_vector<Linear, max_sites + 1> limits{};
    Convex area{};
  };

  /// Visits what may be as near as `reference` somewhere in the patch, until `visit` or `takes_whole` says
  /// stop.
  template <class TakesWhole, class Visit>
  void search_candidates(const SiteBounds& reference, const bool& is_done, const TakesWhole& takes_whole,
                         const Visit& visit) const {
    BoxDistance box_distance{earth_, patch_view_.view};
    box_distance.tighten_near(reference.closest);
    const auto opens = [&](const Box3& box, double clearance) {
      if (is_done) return false;
      const double distance = box_distance.to(box, reference.tangent.value + clearance + 3 * radius_);
      const double advance =
          distance - clearance - reference.tangent.value - reference.closest.error - earth_.roundoff();
      if (advance > 2 * radius_) return false;
      const double apart = box.furthest_from(reference.closest.foot) + reference.closest.error;
      return advance <= change_of_difference(earth_, patch_view_.patch, reference.closest, apart) &&
             !takes_whole(box, distance);
    };
    problem_.tree.search(patch_view_.view.location.position, problem_.skipped(), opens, visit);
    for (std::uint32_t i = 0; i < problem_.pins.size() && !is_done; ++i) visit(problem_.tree.size() + i);
  }

  [[nodiscard]] SiteBounds bounds_of(const Geodesic& geodesic) const {
    return {earth_, patch_view_.patch, geodesic,
            closest_point(earth_, patch_view_.view, geodesic, patch_view_.accuracy)};
  }

  [[nodiscard]] Linear excess_of(const SiteBounds& first, const SiteBounds& second) const {
    return excess(earth_, patch_view_.patch, first, second) + earth_.roundoff();
  }

  /// Returns whether wherever `site` touches a circle, `other` does at the same point.
  static bool is_covered_by(const SiteBounds& site, const SiteBounds& other) {
    return other.geodesic->clearance >= site.geodesic->clearance &&
           (site.geodesic->has_ends_of(*other.geodesic) ||
            (site.kind == SiteBounds::Kind::end && other.geodesic->ends_at(site.closest.foot)));
  }

  bool list_obstacles() {
    bool is_full = false;
    search_candidates(
        nearest_, is_full, [](const Box3&, double) { return false; },
        [&](std::uint32_t id) {
          const SiteBounds site = bounds_of(problem_.obstacle(id));
          if (max_on(part_, excess_of(nearest_, site)) < 0) return;
          if (std::ranges::any_of(sites_,
                                  [&](const SiteBounds& other) { return is_covered_by(site, other); }))
            return;
          for (std::size_t i = sites_.size(); i-- > 0;) {
            if (!is_covered_by(sites_[i], site)) continue;
            sites_.erase(sites_.begin() + static_cast<std::ptrdiff_t>(i));
            found_.obstacles.erase(found_.obstacles.begin() + static_cast<std::ptrdiff_t>(i));
          }
          sites_.push_back(site);
          found_.obstacles.push_back(id);
          is_full = sites_.size() > max_sites;
        });
    return !is_full;
  }

  /// Lists the inside vertices that may be on a circle. Returns false if they are too many.
  bool list_vertices() {
    for (const std::uint32_t id : problem_.vertices_beyond(
             patch_view_.view, nearest_.tangent.value - nearest_.closest.error - 2 * radius_)) {
      const SiteBounds vertex = bounds_of(problem_.inside[id]);
      const auto may_meet = [&](const SiteBounds& site) {
        return max_on(part_, excess_of(vertex, site)) >= 0;
      };
      if (std::ranges::none_of(sites_, may_meet)) continue;
      vertices_.push_back(vertex);
      found_.vertices.push_back(id);
      if (vertices_.size() > max_sites) return false;
    }
    return true;
  }

  /// Takes whole boxes of obstacles for one cone each.
  [[nodiscard]] bool may_support_among_many() const {
    Fan fan;
    bool may_support = false;
    const auto add = [&](const Cone& cone) {
      fan.add(cone);
      // On a line, the way out must lead along it.
      if (is_line_) fan.add({-cone.angle, cone.turn});
      may_support = !fan.is_one_sided();
    };
    const auto takes_whole = [&](const Box3& box, double distance) {
      if (box.radius() > std::min(radius_, distance / 8)) return false;
      // The middle of a box is as near as its radius to a location within it, and so twice that to any other.
      const ClosestPoint closest = rough_closest_point(
          earth_, patch_view_.view, Geodesic::point({{}, earth_.on_surface(box.center())}));
      const double max_offset = radius_ + 2 * box.radius();
      add({angle_of(closest.direction),
           closest.angle_error + max_offset / earth_.min_reduced_length(closest.distance - max_offset,
                                                                        closest.distance + max_offset)});
      return true;
    };
    search_candidates(nearest_, may_support, takes_whole, [&](std::uint32_t id) {
      const Geodesic& geodesic = problem_.obstacle(id);
      const SiteBounds site{earth_, patch_view_.patch, geodesic,
                            rough_closest_point(earth_, patch_view_.view, geodesic)};
      add({angle_of(site.closest.direction), site.is_crossed ? half_turn : site.turn});
    });
    return may_support || std::ranges::any_of(problem_.inside, [&](const Geodesic& vertex) {
             return may_be_flanked(bounds_of(vertex));
           });
  }

  /// Says on which sides of the direction to an inside vertex the contacts from a box may lie.
  struct Sides {
    bool left = false;
    bool right = false;

    [[nodiscard]] bool are_both() const { return left && right; }
    Sides operator|(const Sides& other) const { return {left || other.left, right || other.right}; }
    bool operator==(const Sides&) const = default;
  };

  [[nodiscard]] Sides sides_of(const Box3& box, const SiteBounds& vertex) const {
    const Vector3& at = vertex.geodesic->a.position;
    // A chord that is shorter than half the radius leaves the circle's tangent by under 15 degrees, and that
    // turns by `turn`. So the tangent as seen from the middle tells its side, unless clearances shift the
    // contacts.
    if (vertex.turn > 0.5 || box.furthest_from(at) > (vertex.closest.distance - radius_) / 2 ||
        vertex.geodesic->clearance != 0 || problem_.tree.max_clearance() > 0) {
      return {true, true};
    }
    const Vector3 left = cross(earth_.up_at(at), vertex.closest.onward);
    return {box.min_along(left * -1, at) <= earth_.roundoff(), box.min_along(left, at) <= earth_.roundoff()};
  }

  /// An inside vertex supports a circle only with obstacles that touch it to the left and to the right.
  [[nodiscard]] bool may_be_flanked(const SiteBounds& vertex) const {
    Sides met;
    bool is_flanked = false;
    const auto adds_nothing = [&](const Box3& box, double /*distance*/) {
      return (met | sides_of(box, vertex)) == met;
    };
    search_candidates(vertex, is_flanked, adds_nothing, [&](std::uint32_t id) {
      const Geodesic& geodesic = problem_.obstacle(id);
      if (max_on(part_, excess_of(vertex, bounds_of(geodesic))) >= 0)
        met = met | sides_of(geodesic.bounds(earth_), vertex);
      is_flanked = met.are_both();
    });
    return is_flanked;
  }

  void add_contacts(std::size_t index) {
    const SiteBounds& site = sites_[index];
    for (const double side : {1.0, -1.0}) {
      if (side < 0 && !site.is_crossed) break;
      const Linear tangent{side * site.closest.distance - site.geodesic->clearance,
                           site.tangent.slope * side};
      Contact contact{&site,
                      problem_.pin(found_.obstacles[index]),
                      tangent - site.below,
                      tangent + (site.is_crossed ? site.below : site.above),
                      {angle_of(site.closest.direction * side), site.turn}};
      contact.limits.push_back(contact.upper - earth_.min_radius());
      for (const SiteBounds& other : sites_) {
        if (&other != &site)
          contact.limits.push_back(site.is_crossed ? other.upper() - contact.lower + earth_.roundoff()
                                                   : excess_of(other, site));
      }
      contact.area = part_;
      for (const Linear& limit : contact.limits) clip(contact.area, limit);
      if (contact.area.empty()) continue;
      note_error(site);
      contacts_.push_back(std::move(contact));
    }
  }

  void note_error(const SiteBounds& site) {
    found_.error = std::max(found_.error, site.above + site.below);
    found_.turn = std::max(found_.turn, site.turn);
  }

  /// Returns the part of `area` where `added` is as near as `first`, and nothing is nearer.
  [[nodiscard]] Convex shared(Convex area, const Contact& first, const Contact& added) const {
    for (const Linear& limit : added.limits) clip(area, limit);
    clip(area, first.upper - added.lower + earth_.roundoff());
    clip(area, added.upper - first.lower + earth_.roundoff());
    return area;
  }

  void keep(const Convex& area, std::initializer_list<const Contact*> set) {
    if (area.empty()) return;
    corners_.insert(corners_.end(), area.begin(), area.end());
    double bound = infinity;
    for (const Contact* contact : set) bound = std::min(bound, max_on(area, contact->upper));
    found_.bound = std::max(found_.bound, bound);
  }

  [[nodiscard]] double reach_of(const Contact& contact) const {
    return contact.site->closest.distance + radius_;
  }
  [[nodiscard]] double quarter_turn() const { return half_turn / 2 * earth_.polar_radius(); }

  /// Across the whole line that the geodesic is part of, either way: its direction where it is a line.
  [[nodiscard]] Cone across(const Contact& contact) const {
    if (contact.site->kind == SiteBounds::Kind::line) return contact.cone;
    // On a sphere that is along the normal of its plane, and turns by tan(r / b) / b for each metre. Up to
    // r = b, the square below covers that and the ellipsoid's terms in e^2.
    const Geodesic& geodesic = *contact.site->geodesic;
    const Vector3 normal = cross(earth_.up_at(geodesic.a.position) + earth_.up_at(geodesic.b.position),
                                 geodesic.b.position - geodesic.a.position);
    const double reach = (reach_of(contact) + geodesic.chord()) / earth_.polar_radius();
    return {angle_of(patch_view_.view.flattened(normal)),
            reach < 1 ? 2 * reach * reach + earth_.roundoff() / geodesic.chord() : half_turn};
  }

  static bool may_align(const Cone& a, const Cone& b, double period) {
    return std::abs(std::remainder(a.angle - b.angle, period)) <= a.turn + b.turn;
  }

  void try_single(const Contact& contact) {
    if (!is_line_) return;
    const Cone sideways{half_turn / 2, 0};
    const bool may_curve_round =
        reach_of(contact) >= quarter_turn() ||
        (contact.site->kind != SiteBounds::Kind::end && may_align(across(contact), sideways, half_turn));
    if (may_curve_round && may_align(contact.cone, sideways, half_turn)) keep(contact.area, {&contact});
  }

  [[nodiscard]] bool may_support_alone(const Contact& a, const Contact& b) const {
    if (is_line_) {
      const auto leans = [](const Cone& cone, double way) {
        return way * std::cos(cone.angle) + cone.turn >= 0;
      };
      return (leans(a.cone, 1) && leans(b.cone, -1)) || (leans(a.cone, -1) && leans(b.cone, 1));
    }
    if (!may_align(a.cone, {b.cone.angle + half_turn, b.cone.turn}, 2 * half_turn)) return false;
    // A point bends the radius up by cot(r / b), which a line's tan(r / b) outweighs only past a quarter turn
    // for the two together.
    if (reach_of(a) + reach_of(b) >= quarter_turn()) return true;
    return a.site->kind != SiteBounds::Kind::end && b.site->kind != SiteBounds::Kind::end &&
           may_align(across(a), across(b), half_turn);
  }

  /// Returns whether the geodesics share an end. They then support no circle, as a step away from that end
  /// leads away from all of them.
  [[nodiscard]] bool share_an_end(std::initializer_list<const Contact*> set) const {
    const Contact& first = **set.begin();
    if (reach_of(first) + first.site->geodesic->chord() >= quarter_turn()) return false;
    return std::ranges::any_of(
        std::array{first.site->geodesic->a, first.site->geodesic->b}, [&](const Location& end) {
          return std::ranges::all_of(
              set, [&](const Contact* c) { return c->site->geodesic->ends_at(end.position); });
        });
  }

  void try_sets_from(std::size_t i, std::size_t j) {
    const Contact& a = contacts_[i];
    const Contact& b = contacts_[j];
    if (a.site == b.site) return;
    const Convex both = shared(a.area, a, b);
    if (both.empty()) return;
    if ((is_line_ || !share_an_end({&a, &b})) && may_support_alone(a, b)) keep(both, {&a, &b});
    if (is_line_) return;
    for (const SiteBounds& vertex : vertices_) try_with_vertex(both, a, b, vertex);
    for (const Contact& c : std::span{contacts_}.subspan(j + 1)) {
      Fan fan;
      for (const Cone& cone : {a.cone, b.cone, c.cone}) fan.add(cone);
      if (c.site != b.site && !fan.is_one_sided() && !share_an_end({&a, &b, &c}))
        keep(shared(both, a, c), {&a, &b, &c});
    }
  }

  void try_with_vertex(Convex area, const Contact& a, const Contact& b, const SiteBounds& vertex) {
    if (!(sides_of(a.site->geodesic->bounds(earth_), vertex) |
          sides_of(b.site->geodesic->bounds(earth_), vertex))
             .are_both())
      return;
    for (const Contact* contact : {&a, &b}) {
      clip(area, excess_of(*contact->site, vertex));
      clip(area, excess_of(vertex, *contact->site));
    }
    if (area.empty()) return;
    note_error(vertex);
    const auto is_vertex = [&](const Contact& c) {
      return c.pin != nullptr && c.pin->point.a.position == vertex.geodesic->a.position;
    };
    if (!is_vertex(a) && !is_vertex(b)) return keep(area, {&a, &b});
    // A pin is on every circle, and supports one only when an obstacle leaves it along the circle.
    const Problem::Pin& pin = *(is_vertex(a) ? a : b).pin;
    const ClosestPoint closest = exact_closest_point(earth_, patch_view_.view, pin.point);
    for (const Vector3& heading : pin.headings) {
      const Advance advance{earth_, closest, heading, radius_};
      Convex along = area;
      if (advance.error < infinity) clip(along, advance.tangent + (advance.error + earth_.roundoff()));
      keep(along, {&a, &b});
    }
  }

  const Problem& problem_;
  const Earth& earth_;
  const PatchView& patch_view_;
  double radius_;
  bool is_line_;
  const SiteBounds& nearest_;
  const Convex& part_;
  std::vector<SiteBounds> sites_;
  std::vector<SiteBounds> vertices_;
  std::vector<Contact> contacts_;
  std::vector<Vector2> corners_;
  MaximumSites found_;
};

}  // namespace

MaximumSites find_maximum_sites(const Problem& problem, const PatchView& patch_view,
                                const SiteBounds& nearest, const Convex& part) {
  return MaximumFinder{problem, patch_view, nearest, part}.run();
}

}  // namespace sepcircle::globe
