#include "globe/search/voronoi_bound/voronoi_bound.h"

#include <utility>

#include "globe/search/sieve/sieve.h"

namespace sepcircle::globe {
namespace {

/// Any cuts give a right bound, so their number and choice decide only the speed.
class VoronoiBound {
 public:
  VoronoiBound(const Problem& problem, const Location& vertex, double reach,
               std::span<const Point> shunned = {})
      : problem_{&problem},
        view_{problem.earth, vertex.degrees},
        reach_{reach},
        offsets_{Patch{vertex.degrees, 90, reach + problem.earth.roundoff(), reach + problem.earth.roundoff()}
                     .corners()} {
    for (const Point& center : shunned)
      clip(offsets_, {0, -view_.heading(problem.earth.inverse(vertex.degrees, center).departure)});
    for (int cuts = 0; cuts < max_cuts; ++cuts) {
      if (!cut_towards_tip(0.125) && !cut_towards_tip(1)) break;
    }
  }

  /// Makes all its corners as tight as the furthest.
  void tighten() {
    std::vector<Vector2> tight;
    for (int cuts = 0; cuts < max_cuts;) {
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

  /// Returns whether a box may meet a circle through the vertex that is centred in the polygon.
  ///
  /// On a sphere of radius b, the circle about the offset w holds the end of a chord s from the vertex just
  /// if w . s >= t cot(t) s^2 / 2, for t = |w| / b. As t cot(t) is concave, some corner's circle holds
  /// whatever another does. Less curvature only moves locations apart (Rauch). But then s points off its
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
    return [circles, from = view_.location.position, greatest = 2 * reach(),
            b = earth.polar_radius()](const Box3& box) {
      const double nearest = box.distance_to(from);
      const double furthest = box.furthest_from(from);
      const auto may_hold = [&](const std::pair<Vector3, double>& circle) {
        const auto& [backwards, bend] = circle;
        return box.min_along(backwards, from) + bend * (bend > 0 ? nearest * nearest : furthest * furthest) <=
               0;
      };
      return nearest <= greatest && (furthest > b || std::ranges::any_of(circles, may_hold));
    };
  }

  [[nodiscard]] double reach() const { return std::min(length(tip()), reach_); }
  [[nodiscard]] Viewpoint view_at_tip() const { return view_towards(tip(), reach()); }

  [[nodiscard]] std::vector<Patch> patches() const {
    const Earth& earth = problem_->earth;
    if (length(tip()) > Patch::max_radius * earth.polar_radius())
      return patches_over(earth, view_.location.degrees, reach());
    const Point middle = clamped(view_.location.degrees);
    return {Patch{middle, 90, length(tip()), length(tip())}.round(earth, offsets_)};
  }

 private:
  static constexpr int max_cuts = 64;

  [[nodiscard]] Viewpoint view_towards(const Vector2& offset, double distance) const {
    return {problem_->earth,
            problem_->earth.travel(view_.location.degrees, view_.azimuth_of(offset), distance)};
  }

  [[nodiscard]] Vector2 tip() const {
    return *std::ranges::max_element(offsets_, {}, [](const Vector2& offset) { return dot(offset, offset); });
  }

  static bool gains(const Linear& side, const Vector2& corner) { return side.at(corner * 0.875) < 0; }

  /// Returns whether that has cut a good piece off.
  bool cut_towards_tip(double fraction) {
    const Vector2 corner = tip();
    const std::optional<Linear> side = bisector_towards(corner, fraction);
    if (side) clip(offsets_, *side);
    return side && gains(*side, corner);
  }

  /// Returns the bisector between the vertex and an obstacle that lies towards a corner, as a function that
  /// is positive on the vertex's side.
  [[nodiscard]] std::optional<Linear> bisector_towards(const Vector2& corner, double fraction) const {
    const Earth& earth = problem_->earth;
    const double distance = fraction * std::min(length(corner), reach_);
    const Accuracy accuracy{std::min(problem_->inside_distance, distance) / 16};
    const auto hit =
        problem_->tree.nearest(view_towards(corner, distance), distance, problem_->skipped(), accuracy);
    if (!hit) return std::nullopt;
    const InverseSolution inverse = earth.inverse(view_.location.degrees, earth.under(hit->closest.foot));
    if (inverse.distance == 0) return std::nullopt;
    // With positive curvature, the location of an offset is no further from the obstacle than it would be in
    // the plane (Toponogov's hinge theorem). So the plane's bisector holds, but for the error in the foot.
    const double error = hit->closest.error + 4 * earth.roundoff();
    return Linear{inverse.distance / 2 + error * reach() / inverse.distance + earth.roundoff(),
                  -view_.heading(inverse.departure)};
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
std::vector<Geodesic> geodesics_round_inside(const Problem& problem, double reach) {
  VoronoiBound bound = tightest_bound(problem, reach);
  bound.tighten();
  const auto may_meet = bound.may_meet_circles();
  const double tolerance = contact_factor * problem.earth.roundoff();
  const std::vector<std::uint32_t> ids = problem.tree.find_all(
      problem.inside.front().a.position, problem.skipped(),
      [&](const Box3& box, double clearance) { return may_meet(box.grown(clearance + tolerance)); });
  std::vector<Geodesic> geodesics;
  geodesics.reserve(ids.size());
  for (const std::uint32_t id : ids) geodesics.push_back(problem.tree[id]);
  return geodesics;
}

/// Returns the best centre, and some others far to its sides where a circle of the maximum radius fits too.
/// Round an unbounded feature those fill a wedge, of which the best may be at the very edge.
std::vector<Point> centers_of_best(const Problem& problem, const Point& best) {
  const Earth& earth = problem.earth;
  const Viewpoint view{earth, problem.inside.front().a.degrees};
  const double distance = problem.max_radius - problem.furthest(view).radius - 4 * earth.roundoff();
  const double azimuth = earth.inverse(view.location.degrees, best).departure;
  std::vector<Point> centers{best};
  for (const double turn : {-120.0, -60.0, 60.0, 120.0}) {
    const Point center = earth.travel(view.location.degrees, azimuth + turn, distance);
    if (distance > problem.max_radius / 2 && !problem.nearest({earth, center}, problem.max_radius))
      centers.push_back(center);
  }
  return centers;
}

/// Returns how far from the first inside vertex a local maximum can be centred, other than the best circle.
///
/// Let all sites lie within s of a vertex. From 4 s away they are within 15 degrees of each other, so a
/// circle there is supported only by an inside vertex with an obstacle to each side, and those three turn by
/// under 30 degrees. Any larger circle that holds that vertex and avoids the two is centred on the other side
/// of them, more than a right angle away.
double reach_of_lesser_maxima(const Problem& problem, const Point& best, double reach) {
  const Location& vertex = problem.inside.front().a;
  Box3 sites = problem.tree.bounds();
  for (const Geodesic& other : problem.inside) sites.add(other.bounds(problem.earth));
  const double near = 4 * problem.earth.max_distance(sites.furthest_from(vertex.position));
  if (2 * near >= problem.earth.distance(vertex.degrees, best)) return reach;
  return std::max(near, VoronoiBound{problem, vertex, reach, centers_of_best(problem, best)}.reach());
}

/// A local maximum has two obstacle contacts that are at least a right angle apart as seen from some point of
/// the inside, or of its margin. From over 1.5 times its radius away, a ball spans under 84 degrees. The rest
/// covers the ground's curvature, which up to b / 8 changes that by under a hundredth.
bool sees_obstacles_narrowly(const Problem& problem) {
  const Box3& obstacles = problem.tree.bounds();
  return std::ranges::all_of(problem.inside, [&](const Geodesic& vertex) {
    const double distance = length(vertex.a.position - obstacles.center());
    return distance < problem.earth.polar_radius() / 8 &&
           distance > 1.5 * (obstacles.radius() + problem.tree.max_clearance() - vertex.clearance);
  });
}

}  // namespace

std::vector<Patch> patches_for_inside(const Problem& problem, double reach) {
  return tightest_bound(problem, reach).patches();
}

std::vector<Circle> find_lesser_maxima(const Problem& problem, const Candidate& best) {
  const Earth& earth = problem.earth;
  const double max_radius = best.radius + earth.in_proportion(1e-3);
  const auto find_in = [&](const Problem& among) {
    const double reach = reach_of_lesser_maxima(among, best.center, max_radius);
    // The patches may be laid round another inside vertex, from which the maxima are further by at most the
    // inside's width.
    const double width = among.furthest({earth, among.inside.front().a.degrees}).closest.distance;
    return find_maxima(among, patches_for_inside(among, reach < best.radius ? reach + width : reach),
                       SIZE_MAX, Slide::give_ends);
  };
  if (sees_obstacles_narrowly(problem)) return {};
  if (!problem.pins.empty()) return find_in(problem);
  const GeodesicTree near{earth, geodesics_round_inside(problem, max_radius)};
  if (near.size() == 0) return {};
  return find_in({.earth = earth,
                  .tree = near,
                  .max_radius = std::min(problem.max_radius, max_radius),
                  .max_steps = problem.max_steps,
                  .inside = problem.inside,
                  .inside_distance = problem.inside_distance});
}

}  // namespace sepcircle::globe
