#include "globe/voronoi_bound.h"

#include <utility>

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
    constexpr int most_cuts = 64;
    for (int cuts = 0; cuts < most_cuts && (cut_towards_tip(0.125) || cut_towards_tip(1));) ++cuts;
  }

  [[nodiscard]] double reach() const { return std::min(length(tip()), reach_); }
  [[nodiscard]] Viewpoint view_towards_tip(double share) const {
    return {problem_->earth,
            problem_->earth.travel(view_.place.degrees, view_.azimuth_of(tip()), share * reach())};
  }

  [[nodiscard]] std::vector<Patch> patches() const {
    const Earth& earth = problem_->earth;
    if (length(tip()) > Patch::most_radius * earth.polar_radius())
      return patches_over(earth, view_.place.degrees, reach());
    const Point middle{view_.place.degrees.x, std::clamp(view_.place.degrees.y, -90.0, 90.0)};
    return {Patch{middle, 90, length(tip()), length(tip())}.round(earth, offsets_)};
  }

 private:
  [[nodiscard]] Vector2 tip() const {
    return *std::ranges::max_element(offsets_, {}, [](const Vector2& offset) { return dot(offset, offset); });
  }

  /// Whether an obstacle near the way to the furthest corner cuts a good piece off.
  bool cut_towards_tip(double share) {
    const Earth& earth = problem_->earth;
    const Accuracy accuracy{std::min(problem_->inside_gap, share * reach()) / 16};
    const auto hit =
        problem_->tree.nearest(view_towards_tip(share), share * reach(), problem_->skipped(), accuracy);
    if (!hit) return false;
    const InverseSolution way = earth.inverse(view_.place.degrees, earth.under(hit->sight.foot));
    if (way.distance == 0) return false;
    // With positive curvature, the place of an offset is no further from the obstacle than it would be in the
    // plane (Toponogov's hinge theorem). So the plane's bisector holds, but for the error in the foot.
    const double error = hit->sight.error + 4 * earth.noise();
    const Linear side{way.distance / 2 + error * reach() / way.distance + earth.noise(),
                      -view_.heading(way.departure)};
    const bool gains = side.at(tip() * 0.875) < 0;
    clip(offsets_, side);
    return gains;
  }

  const Problem* problem_;
  Viewpoint view_;
  double reach_;
  Convex offsets_;
};

}  // namespace

std::vector<Patch> patches_for_inside(const Problem& problem, double reach) {
  VoronoiBound bound{problem, problem.inside.front().a, reach};
  // The vertex that holds a circle back at the tip may bound it better.
  for (std::uint32_t vertex = 0, tries = 0; tries < 3; ++tries) {
    const std::uint32_t furthest = problem.furthest(bound.view_towards_tip(1)).id;
    if (furthest == std::exchange(vertex, furthest)) break;
    VoronoiBound other{problem, problem.inside[vertex].a, reach};
    if (other.reach() <= bound.reach()) bound = std::move(other);
  }
  return bound.patches();
}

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

}  // namespace sepcircle::globe
