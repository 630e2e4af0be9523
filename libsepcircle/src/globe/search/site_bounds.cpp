/// Each bound is Taylor's theorem along the geodesic from the patch's middle, which is at most h long. The
/// distance r to a site has slope 1, and bends only across that slope: by m' / m for a point with reduced
/// length m, which Rauch's comparison puts between cot(r / b) / b and 1 / r; and by between -tan(r / b) / b
/// and 0 for a line.
#include "globe/search/site_bounds.h"

#include <numbers>

namespace sepcircle::globe {
namespace {

constexpr double quarter_turn = std::numbers::pi / 2;

/// How fast the distance to a point, or to a line, can bend down within `reach` of it.
double droop_of_point(const Earth& earth, double reach) {
  const double angle = reach / earth.polar_radius();
  if (angle <= quarter_turn) return 0;
  return angle < std::numbers::pi ? std::tan(angle - quarter_turn) / earth.polar_radius() : infinity;
}

double droop_of_line(const Earth& earth, double reach) {
  const double angle = reach / earth.polar_radius();
  return angle < quarter_turn ? std::tan(angle) / earth.polar_radius() : infinity;
}

/// How far the distance to a point rises above its tangent. With positive curvature it is no more than in the
/// plane (Toponogov's hinge theorem), where the rise is convex, and so greatest at a corner.
double rise_of_point(const Patch& patch, const Sight& sight) {
  double rise = 0;
  for (const Vector2& corner : patch.corners()) {
    const double ahead = sight.distance - dot(corner, sight.direction);
    const double aside = cross(corner, sight.direction);
    const double whole = length(Vector2{ahead, aside});
    rise = std::max(rise, ahead > 0 ? aside * aside / (whole + ahead) : whole - ahead);
  }
  return rise;
}

/// For the distances to two points that are `chord` apart, one at `distance` from the middle of a patch of
/// radius h. Their difference is the integral, along the way from one point to the other, of the cosine of
/// the angle between that way and the geodesic to the viewpoint. The angle changes by 1 / m for each metre.
double slope_of_difference(const Earth& earth, double chord, double distance, double h) {
  const double apart = earth.most_distance(chord);
  const double least = earth.least_reduced_length(distance - apart - h, distance + apart + h);
  return 2 * least > apart ? apart / least : 2;
}

/// How far that difference leaves its tangent. The cosine bends by (1 + |m'|) / m^2 <= 2 / m^2 on a sphere.
/// The ellipsoid adds terms in e^2, under a tenth of that short of 2 b.
double bend_of_difference(const Earth& earth, double chord, double distance, double h) {
  const double apart = earth.most_distance(chord);
  const double least = earth.least_reduced_length(distance - apart - h, distance + apart + h);
  return least > 0 && distance + apart + h < 2 * earth.polar_radius() ? 1.1 * apart * h * h / (least * least)
                                                                      : infinity;
}

SiteBounds::Kind kind_on(const Earth& earth, double radius, const Arc& arc, const Sight& sight) {
  if (arc.is_point()) return SiteBounds::Kind::end;
  const double b = earth.polar_radius();
  const double reach = sight.distance + radius;
  if (sight.spare > 0) {
    // A foot moves by at most 1 / cos(r / b) for each metre that the viewpoint does.
    const double moved = radius + sight.error + sight.angle_error * sight.distance;
    const bool stays = reach < quarter_turn * b && sight.spare * std::cos(reach / b) > moved;
    return stays ? SiteBounds::Kind::line : SiteBounds::Kind::either;
  }
  // The way to an end turns there by 1 / m for each metre. Past a quarter turn, the arc also bends back.
  const double arc_length = earth.most_distance(arc.chord());
  const double turn = radius / earth.least_reduced_length(sight.distance - radius, reach) +
                      sight.angle_error + arc_length * droop_of_point(earth, reach + arc_length);
  return sight.receding > turn ? SiteBounds::Kind::end : SiteBounds::Kind::either;
}

}  // namespace

SiteBounds::SiteBounds(const Earth& earth, const Patch& patch, const Arc& site, const Sight& seen)
    : arc{&site},
      sight{seen},
      kind{kind_on(earth, patch.radius(), site, seen)},
      tangent{seen.distance - site.clearance, -seen.direction},
      sight_error{Accuracy{0, patch.radius()}.error_of(seen)} {
  const double h = patch.radius();
  const double d = sight.distance;
  if (h == 0) {
    above = below = sight_error;
    return;
  }
  const double arc_length = kind == Kind::end ? 0 : earth.most_distance(site.chord());
  if (kind == Kind::line) {
    // In a thin patch the line stays close. It is within twice what the tangent says, since the error that
    // this gives is under half of that while h < b / 2.
    const double closest = 2 * (d + patch.extent(sight.direction)) + sight_error;
    const double droop =
        droop_of_line(earth, h < earth.polar_radius() / 2 ? std::min(closest, d + h) : d + h);
    below = h * h * droop / 2;
    turn = h * droop + earth.noise() / arc_length;
    is_crossed = d - patch.extent(sight.direction) - below - sight_error <= 0;
    above = is_crossed ? rise_of_point(patch, sight) : 0;
  } else {
    // Directions to the points of an arc differ by no more than the angle that it subtends.
    const double point_droop = droop_of_point(earth, d + arc_length + h);
    const double line_droop = kind == Kind::end ? infinity : droop_of_line(earth, d + h);
    const double subtended =
        kind == Kind::end ? 0 : arc_length / earth.least_reduced_length(d - h, d + arc_length + h);
    below = std::min(h * h * line_droop / 2, h * subtended + h * h * point_droop / 2);
    turn = d > h ? (h + earth.noise()) / (d - h) + std::min(h * line_droop, subtended + h * point_droop)
                 : infinity;
    above = rise_of_point(patch, sight);
  }
  // A slope of 1 at most bounds it too.
  below = std::min(below, 2 * h) + sight_error;
  above += sight_error;
  turn = std::min(turn + sight.angle_error, std::numbers::pi);
}

double change_of_difference(const Earth& earth, const Patch& patch, const Sight& sight, double chord) {
  const double h = patch.radius();
  const double slope = slope_of_difference(earth, chord, sight.distance, h);
  // The two directions differ by `slope` at most, and so by its square over two along either.
  const double linear =
      slope * (patch.extent(left_of(sight.direction)) + h * (slope / 2 + sight.angle_error));
  return std::min(h * slope, linear + bend_of_difference(earth, chord, sight.distance, h));
}

Linear excess(const Earth& earth, const Patch& patch, const SiteBounds& first, const SiteBounds& second) {
  // Distances to points that lie close together bend alike, which bounds on each alone do not show.
  const double h = patch.radius();
  const double d = second.sight.distance;
  const double chord = length(first.sight.foot - second.sight.foot) + first.sight.error + second.sight.error;
  double shared = second.kind == SiteBounds::Kind::end
                      ? bend_of_difference(earth, chord, d, h)
                      : 2 * h * slope_of_difference(earth, chord + second.arc->chord(), d, h);
  shared += first.sight_error + second.sight_error;
  return first.tangent - second.tangent + std::min(first.above + second.below, shared);
}

Lead::Lead(const Earth& earth, const Sight& sight, const Vector3& heading, double patch_radius) {
  // In polar coordinates about the point, the lead is r cos(angle). On a sphere it bends by no more than
  // 2 r / b^2 up to r = 2 b; the extra quarter is for the ellipsoid.
  const double cosine = -dot(sight.onward, heading);
  side = dot(cross(sight.onward, heading), earth.up_at(sight.foot));
  const double stretch = sight.reduced_length > 0 ? sight.distance / sight.reduced_length : 1;
  tangent = {sight.distance * cosine,
             -sight.direction * cosine + left_of(sight.direction) * (side * stretch)};
  const double reach = (sight.distance + patch_radius) / earth.polar_radius();
  error = reach < 2 ? 1.25 * reach * patch_radius * patch_radius / earth.polar_radius() : infinity;
}

}  // namespace sepcircle::globe
