#include "globe/search/voronoi_bound/voronoi_bound.h"

#include <utility>

#include "globe/search/sieve/sieve.h"

namespace sepcircle::globe {
namespace {

/// Any cuts give a right bound, so their number and choice decide only the speed.
class VoronoiBound {
 public:
  VoronoiBound(const Problem& problem, const Place& vertex, double reach, std::optional<Point> shunned = {})
      : problem_{&problem},
        view_{problem.earth, vertex.degrees},
        reach_{reach},
        offsets_{Patch{vertex.degrees, 90, reach + problem.earth.noise(), reach + problem.earth.noise()}
                     .corners()} {
    if (shunned)
      clip(offsets_, {0, -view_.heading(problem.earth.inverse(vertex.degrees, *shunned).departure)});
    for (int cuts = 0; cuts < most_cuts; ++cuts) {
      if (!cut_towards_tip(0.125) && !cut_towards_tip(1)) break;
    }
  }

  /// Makes all its corners as tight as the furthest.
  void tighten() {
    std::vector<Vector2> tight;
    for (int cuts = 0; cuts < most_cuts;) {
      const auto loose = std::ranges::find_if(
          offsets_, [&](const Vector2& corner) { return std::ranges::find(tight, corner) == tight.end(); });
      if (loose == offsets_.end()) return;
      if (const std::optional<Linear> side = bisector_towards(*loose, 1); side && gains(*side, *loose)) {
        clip(offsets_, *side);
        ++cuts;
      } else {
        tight.push_back(*loose);
      }
    }
  }

  /// Whether a box may meet a circle through the vertex that is centred in the polygon.
  ///
  /// On a sphere of radius b, the circle about the offset w holds the end of a chord s from the vertex just
  /// if w . s >= t cot(t) s^2 / 2, for t = |w| / b. As t cot(t) is concave, some corner's circle holds
  /// whatever another does. Less curvature only moves places apart (Rauch). But then s points off its
  /// geodesic by e^2 s^2 / (4 b^2) and is that of a radius within 1.5 e^2 of b, which up to s = b and t = 2.3
  /// changes either side by under 4 e^2 s^2.
  [[nodiscard]] auto may_meet_circles() const {
    const Earth& earth = problem_->earth;
    std::vector<std::pair<Vector3, double>> circles;
    for (const Vector2& corner : offsets_) {
      const double t = length(corner) / earth.polar_radius();
      circles.emplace_back(view_.x * -corner.x - view_.y * corner.y,
                           (t > 0 ? t / std::tan(t) : 1) / 2 - 4 * earth.eccentricity_squared());
    }
    return [circles, from = view_.place.position, most = 2 * reach(),
            b = earth.polar_radius()](const Box3& box) {
      const double nearest = box.distance_to(from);
      const double furthest = box.furthest_from(from);
      const auto may_hold = [&](const std::pair<Vector3, double>& circle) {
        const auto& [backwards, bend] = circle;
        return box.least_along(backwards, from) +
                   bend * (bend > 0 ? nearest * nearest : furthest * furthest) <=
               0;
      };
      return nearest <= most && (furthest > b || std::ranges::any_of(circles, may_hold));
    };
  }

  [[nodiscard]] double reach() const { return std::min(length(tip()), reach_); }
  [[nodiscard]] Viewpoint view_at_tip() const { return view_towards(tip(), reach()); }

  [[nodiscard]] std::vector<Patch> patches() const {
    const Earth& earth = problem_->earth;
    if (length(tip()) > Patch::most_radius * earth.polar_radius())
      return patches_over(earth, view_.place.degrees, reach());
    const Point middle = clamped(view_.place.degrees);
    return {Patch{middle, 90, length(tip()), length(tip())}.round(earth, offsets_)};
  }

 private:
  static constexpr int most_cuts = 64;

  [[nodiscard]] Viewpoint view_towards(const Vector2& offset, double distance) const {
    return {problem_->earth, problem_->earth.travel(view_.place.degrees, view_.azimuth_of(offset), distance)};
  }

  [[nodiscard]] Vector2 tip() const {
    return *std::ranges::max_element(offsets_, {}, [](const Vector2& offset) { return dot(offset, offset); });
  }

  static bool gains(const Linear& side, const Vector2& corner) { return side.at(corner * 0.875) < 0; }

  /// Whether that has cut a good piece off.
  bool cut_towards_tip(double share) {
    const Vector2 corner = tip();
    const std::optional<Linear> side = bisector_towards(corner, share);
    if (side) clip(offsets_, *side);
    return side && gains(*side, corner);
  }

  /// Between the vertex and an obstacle near the way to a corner. It is positive on the vertex's side.
  [[nodiscard]] std::optional<Linear> bisector_towards(const Vector2& corner, double share) const {
    const Earth& earth = problem_->earth;
    const double distance = share * std::min(length(corner), reach_);
    const Accuracy accuracy{std::min(problem_->inside_gap, distance) / 16};
    const auto hit =
        problem_->tree.nearest(view_towards(corner, distance), distance, problem_->skipped(), accuracy);
    if (!hit) return std::nullopt;
    const InverseSolution way = earth.inverse(view_.place.degrees, earth.under(hit->sight.foot));
    if (way.distance == 0) return std::nullopt;
    // With positive curvature, the place of an offset is no further from the obstacle than it would be in the
    // plane (Toponogov's hinge theorem). So the plane's bisector holds, but for the error in the foot.
    const double error = hit->sight.error + 4 * earth.noise();
    return Linear{way.distance / 2 + error * reach() / way.distance + earth.noise(),
                  -view_.heading(way.departure)};
  }

  const Problem* problem_;
  Viewpoint view_;
  double reach_;
  Convex offsets_;
};

VoronoiBound tightest_bound(const Problem& problem, double reach) {
  VoronoiBound bound{problem, problem.inside.front().a, reach};
  // The vertex that holds a circle back at the tip may bound it better.
  for (std::uint32_t vertex = 0, tries = 0; tries < 3; ++tries) {
    const std::uint32_t furthest = problem.furthest(bound.view_at_tip()).id;
    if (furthest == std::exchange(vertex, furthest)) break;
    VoronoiBound other{problem, problem.inside[vertex].a, reach};
    if (other.reach() <= bound.reach()) bound = std::move(other);
  }
  return bound;
}

/// Returns every obstacle that may touch a separating circle with a radius up to `reach`. No circle of that
/// size separates from these but not from all. A circle that holds the vertex shrinks, still touching any one
/// contact, to a circle through the vertex.
std::vector<Arc> arcs_round_inside(const Problem& problem, double reach) {
  VoronoiBound bound = tightest_bound(problem, reach);
  bound.tighten();
  const auto may_meet = bound.may_meet_circles();
  const double slack = contact_noise * problem.earth.noise();
  const std::vector<std::uint32_t> ids = problem.tree.find_all(
      problem.inside.front().a.position, problem.skipped(),
      [&](const Box3& box, double clearance) { return may_meet(box.grown(clearance + slack)); });
  std::vector<Arc> arcs;
  arcs.reserve(ids.size());
  for (const std::uint32_t id : ids) arcs.push_back(problem.tree[id]);
  return arcs;
}

/// Returns how far from the first inside vertex a local maximum can be centred, other than the best circle.
///
/// Let all sites lie within s of a vertex. From 4 s away they are within 15 degrees of each other, so a
/// circle there is held only by an inside vertex with an obstacle to each side, and those three turn by under
/// 30 degrees. Any larger circle that holds that vertex and avoids the two is centred on the other side of
/// them, more than a right angle away.
double reach_of_lesser_maxima(const Problem& problem, const Point& best, double reach) {
  const Place& vertex = problem.inside.front().a;
  Box3 sites = problem.tree.bounds();
  for (const Arc& other : problem.inside) sites.add(other.bounds(problem.earth));
  const double near = 4 * problem.earth.most_distance(sites.furthest_from(vertex.position));
  if (2 * near >= problem.earth.distance(vertex.degrees, best)) return reach;
  return std::max(near, VoronoiBound{problem, vertex, reach, best}.reach());
}

}  // namespace

std::vector<Patch> patches_for_inside(const Problem& problem, double reach) {
  return tightest_bound(problem, reach).patches();
}

std::vector<Circle> find_lesser_maxima(const Problem& problem, const Candidate& best) {
  const Earth& earth = problem.earth;
  const double most_radius = best.radius + earth.in_proportion(1e-3);
  const auto find_in = [&](const Problem& among) {
    const double reach = reach_of_lesser_maxima(among, best.center, most_radius);
    // From another vertex they are further by the inside's width at most.
    const double width = among.furthest({earth, among.inside.front().a.degrees}).sight.distance;
    return find_maxima(among, patches_for_inside(among, reach < best.radius ? reach + width : reach),
                       SIZE_MAX, Slide::give_ends);
  };
  if (!problem.pins.empty()) return find_in(problem);
  const ArcTree near{earth, arcs_round_inside(problem, most_radius)};
  if (near.size() == 0) return {};
  return find_in({.earth = earth,
                  .tree = near,
                  .ceiling = std::min(problem.ceiling, most_radius),
                  .most_steps = problem.most_steps,
                  .inside = problem.inside,
                  .inside_gap = problem.inside_gap});
}

}  // namespace sepcircle::globe
