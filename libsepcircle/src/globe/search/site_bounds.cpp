/// Each bound is Taylor's theorem along the geodesic from the patch's middle, which is at most h long. The
/// distance r to a site has slope 1, and bends only across that slope: by m' / m for a point with reduced
/// length m, which Rauch's comparison puts between cot(r / b) / b and 1 / r; and by between -tan(r / b) / b
/// and 0 for a line.
#include "globe/search/site_bounds.h"

#include <numbers>

namespace sepcircle::globe {
namespace {

constexpr double quarter_turn = std::numbers::pi / 2;

/// Returns how fast the distance to a point, or to a line, can bend down within `reach` of it.
double concavity_of_point(const Earth& earth, double reach) {
  const double angle = reach / earth.polar_radius();
  if (angle <= quarter_turn) return 0;
  return angle < std::numbers::pi ? std::tan(angle - quarter_turn) / earth.polar_radius() : infinity;
}

double concavity_of_line(const Earth& earth, double reach) {
  const double angle = reach / earth.polar_radius();
  return angle < quarter_turn ? std::tan(angle) / earth.polar_radius() : infinity;
}

/// Returns how far the distance to a point rises above its tangent. With positive curvature it is no more
/// than in the plane (Toponogov's hinge theorem), where that excess is convex, and so greatest at a corner.
double convex_term_of_point(const Patch& patch, const ClosestPoint& closest) {
  double convex_term = 0;
  for (const Vector2& corner : patch.corners()) {
    const double ahead = closest.distance - dot(corner, closest.direction);
    const double aside = cross(corner, closest.direction);
    const double whole = length(Vector2{ahead, aside});
    convex_term = std::max(convex_term, ahead > 0 ? aside * aside / (whole + ahead) : whole - ahead);
  }
  return convex_term;
}

/// Returns a bound on the slope of the difference of the distances to two points. They are `chord` apart, and
/// one is at `distance` from the middle of a patch of radius h. Their difference is the integral, along the
/// way from one point to the other, of the cosine of the angle between that way and the geodesic to the
/// viewpoint. The angle changes by 1 / m for each metre.
double slope_of_difference(const Earth& earth, double chord, double distance, double h) {
  const double apart = earth.max_distance(chord);
  const double smallest = earth.min_reduced_length(distance - apart - h, distance + apart + h);
  return 2 * smallest > apart ? apart / smallest : 2;
}

/// Returns how far that difference leaves its tangent. The cosine bends by (1 + |m'|) / m^2 <= 2 / m^2 on a
/// sphere. The ellipsoid adds terms in e^2, under a tenth of that short of 2 b.
double bend_of_difference(const Earth& earth, double chord, double distance, double h) {
  const double apart = earth.max_distance(chord);
  const double smallest = earth.min_reduced_length(distance - apart - h, distance + apart + h);
  return smallest > 0 && distance + apart + h < 2 * earth.polar_radius()
             ? 1.1 * apart * h * h / (smallest * smallest)
             : infinity;
}

SiteBounds::Kind kind_on(const Earth& earth, double radius, const Geodesic& geodesic,
                         const ClosestPoint& closest) {
  if (geodesic.is_point()) return SiteBounds::Kind::end;
  const double b = earth.polar_radius();
  const double reach = closest.distance + radius;
  if (closest.end_distance > 0) {
    // A foot moves by at most 1 / cos(r / b) for each metre that the viewpoint does.
    const double moved = radius + closest.error + closest.angle_error * closest.distance;
    const bool stays = reach < quarter_turn * b && closest.end_distance * std::cos(reach / b) > moved;
    return stays ? SiteBounds::Kind::line : SiteBounds::Kind::either;
  }
  // The way to an end turns there by 1 / m for each metre. Past a quarter turn, the geodesic also bends back.
  const double arc_length = earth.max_distance(geodesic.chord());
  const double turn = radius / earth.min_reduced_length(closest.distance - radius, reach) +
                      closest.angle_error + arc_length * concavity_of_point(earth, reach + arc_length);
  return closest.end_cosine > turn ? SiteBounds::Kind::end : SiteBounds::Kind::either;
}

}  // namespace

SiteBounds::SiteBounds(const Earth& earth, const Patch& patch, const Geodesic& site,
                       const ClosestPoint& given)
    : geodesic{&site},
      closest{given},
      kind{kind_on(earth, patch.radius(), site, given)},
      tangent{given.distance - site.clearance, -given.direction},
      closest_error{Accuracy{0, patch.radius()}.error_of(given)} {
  const double h = patch.radius();
  const double d = closest.distance;
  if (h == 0) {
    above = below = closest_error;
    return;
  }
  const double arc_length = kind == Kind::end ? 0 : earth.max_distance(site.chord());
  if (kind == Kind::line) {
    // In a thin patch the line stays close. It is within twice what the tangent says, since the error that
    // this gives is under half of that while h < b / 2.
    const double furthest = 2 * (d + patch.extent(closest.direction)) + closest_error;
    const double concavity =
        concavity_of_line(earth, h < earth.polar_radius() / 2 ? std::min(furthest, d + h) : d + h);
    below = h * h * concavity / 2;
    turn = h * concavity + earth.roundoff() / arc_length;
    is_crossed = d - patch.extent(closest.direction) - below - closest_error <= 0;
    above = is_crossed ? convex_term_of_point(patch, closest) : 0;
  } else {
    // Directions to the points of a geodesic differ by no more than the angle that it subtends.
    const double point_concavity = concavity_of_point(earth, d + arc_length + h);
    const double line_concavity = kind == Kind::end ? infinity : concavity_of_line(earth, d + h);
    const double subtended =
        kind == Kind::end ? 0 : arc_length / earth.min_reduced_length(d - h, d + arc_length + h);
    below = std::min(h * h * line_concavity / 2, h * subtended + h * h * point_concavity / 2);
    turn = d > h ? (h + earth.roundoff()) / (d - h) +
                       std::min(h * line_concavity, subtended + h * point_concavity)
                 : infinity;
    above = convex_term_of_point(patch, closest);
  }
  // The distance has a slope of at most 1, which bounds it too.
  below = std::min(below, 2 * h) + closest_error;
  above += closest_error;
  turn = std::min(turn + closest.angle_error, std::numbers::pi);
}

double change_of_difference(const Earth& earth, const Patch& patch, const ClosestPoint& closest,
                            double chord) {
  const double h = patch.radius();
  const double slope = slope_of_difference(earth, chord, closest.distance, h);
  // The two directions differ by `slope` at most, and so by its square over two along either.
  const double linear =
      slope * (patch.extent(left_of(closest.direction)) + h * (slope / 2 + closest.angle_error));
  return std::min(h * slope, linear + bend_of_difference(earth, chord, closest.distance, h));
}

Linear excess(const Earth& earth, const Patch& patch, const SiteBounds& first, const SiteBounds& second) {
  // Distances to points that lie close together bend alike, which bounds on each alone do not show.
  const double h = patch.radius();
  const double d = second.closest.distance;
  const double chord =
      length(first.closest.foot - second.closest.foot) + first.closest.error + second.closest.error;
  double shared = second.kind == SiteBounds::Kind::end
                      ? bend_of_difference(earth, chord, d, h)
                      : 2 * h * slope_of_difference(earth, chord + second.geodesic->chord(), d, h);
  shared += first.closest_error + second.closest_error;
  return first.tangent - second.tangent + std::min(first.above + second.below, shared);
}

Advance::Advance(const Earth& earth, const ClosestPoint& closest, const Vector3& heading,
                 double patch_radius) {
  // In polar coordinates about the point, the advance is r cos(angle). On a sphere it bends by no more than 2
  // r / b^2 up to r = 2 b; the extra quarter is for the ellipsoid.
  const double cosine = -dot(closest.onward, heading);
  side = dot(cross(closest.onward, heading), earth.up_at(closest.foot));
  const double stretch = closest.reduced_length > 0 ? closest.distance / closest.reduced_length : 1;
  tangent = {closest.distance * cosine,
             -closest.direction * cosine + left_of(closest.direction) * (side * stretch)};
  const double reach = (closest.distance + patch_radius) / earth.polar_radius();
  error = reach < 2 ? 1.25 * reach * patch_radius * patch_radius / earth.polar_radius() : infinity;
}

}  // namespace sepcircle::globe
