#include "globe/geodesy/closest_point.h"

#include "globe/geodesy/degrees.h"
#include "globe/geodesy/recent_results.h"

namespace sepcircle::globe {
namespace {

using GeographicLib::Math;

/// How far a geodesic of length l strays from the plane through its ends and their mean vertical. Its torsion
/// t is at most e^2 / (2 b) and its curvature k about 1 / b, so it follows the cubic k t s^3 / 6, which
/// leaves its chord by under k t l^3 / 120. The rest covers finding the foot in that plane.
double twist(const Earth& earth, double l) {
  const double angle = l / earth.polar_radius();
  return earth.eccentricity_squared() * l * angle * angle / 16;
}

/// Takes the geodesic for a circle's arc in the vertical plane at the viewpoint, with the mean curvature that
/// the verticals at its ends give.
///
/// For an angle x = distance / b, that plane is off the geodesic by e^2 x^2 / 12 radians to leading order
/// (Rapp, Geometric Geodesy I, chapter 4). The curvature varies along the way by e^2 x^2 about its mean, and
/// enters the length through the term x^2 / 24, so the length is off by under e^2 x^4 / 100 of itself. The
/// bounds below allow for the further terms up to x = 2; tests/globe/bounds_test.cpp measures them.
Sight rough_sight_of_point(const Earth& earth, const Viewpoint& view, const Vector3& point) {
  const Vector3 step = point - view.place.position;
  const Vector3 up = earth.up_at(point);
  const double chord = length(step);
  const double sine = chord > 0 ? std::clamp(dot(up - view.up, step) / (2 * chord), 0.0, 1.0) : 0;
  Sight sight{.distance = sine > 0 ? chord * std::asin(sine) / sine : chord,
              .direction = unit(view.flattened(step)),
              .foot = point,
              .onward = chord > 0 ? unit(step - up * dot(step, up)) : view.x};
  const double squared = std::pow(sight.distance / earth.polar_radius(), 2);
  sight.error = earth.eccentricity_squared() * sight.distance * squared * squared / 50;
  sight.angle_error = earth.eccentricity_squared() * squared / 4;
  if (squared > 4) {  // Near the antipode, a chord says little.
    sight.error = sight.distance / 8;
    sight.angle_error = 2;
  }
  return sight;
}

Sight exact_sight_of_point(const Earth& earth, const Viewpoint& view, const Point& point,
                           const InverseSolution& way) {
  const Viewpoint arrival{earth, point, way.arrival};
  return {.distance = way.distance,
          .direction = view.heading(way.departure),
          .foot = arrival.place.position,
          .onward = arrival.x,
          .reduced_length = way.reduced_length};
}

/// `heading` is that of the arc as it leaves the end.
Sight exact_sight_of_end(const Earth& earth, const Viewpoint& view, const Point& end, double heading) {
  const InverseSolution way = earth.inverse(view.place.degrees, end);
  Sight sight = exact_sight_of_point(earth, view, end, way);
  sight.receding = unit_at(heading - way.arrival).x;
  return sight;
}

/// For a foot that is known to lie between the ends: Newton's method from `along`, kept within a bracket.
Sight exact_sight_between(const Earth& earth, const Viewpoint& view, const GeographicLib::GeodesicLine& line,
                          double along) {
  double low = 0;
  double high = line.Distance();
  for (int round = 0;; ++round) {
    Point at;
    double heading = 0;
    line.Position(along, at.y, at.x, heading);
    InverseSolution way = earth.inverse(view.place.degrees, at);
    const auto [receding, sine] = unit_at(heading - way.arrival);
    (receding > 0 ? high : low) = along;
    // This solves the right triangle on a sphere.
    const double step =
        -earth.radius() * std::atan2(way.reduced_length * receding / earth.radius(), way.spread);
    // A foot that is off by s turns the direction by s d / b^2 and adds s^2 / (2 d) to the distance d. The
    // second is taken off below, and with s under 1e-8 d the first is at the rounding of an azimuth.
    if (std::min(std::abs(step), high - low) <= 1e-8 * way.distance + earth.least_radius()) {
      const double square = heading - std::copysign(90.0, sine);
      way.departure += square - way.arrival;
      way.arrival = square;
      if (way.distance < earth.polar_radius()) way.distance *= std::abs(sine);
      Sight sight = exact_sight_of_point(earth, view, at, way);
      sight.spare = std::min(along, line.Distance() - along);
      return sight;
    }
    // Each step of Newton's gains two digits or more. After eight, only halving is trusted, which must end.
    along = round < 8 && along + step > low && along + step < high ? along + step : (low + high) / 2;
  }
}

}  // namespace

Sight rough_sight(const Earth& earth, const Viewpoint& view, const Arc& arc) {
  const Vector3& a = arc.a.position;
  const Vector3& b = arc.b.position;
  if (arc.is_point()) {
    Sight sight = rough_sight_of_point(earth, view, a);
    sight.receding = 1;
    return sight;
  }
  const Vector3& from = view.place.position;
  const Vector3 up_a = earth.up_at(a);
  const Vector3 up_b = earth.up_at(b);
  const Vector3 left = unit(cross(up_a + up_b, b - a));
  const Vector3 leaving_a = cross(left, up_a);
  const Vector3 leaving_b = cross(up_b, left);
  const double past_a = dot(from - a, leaving_a);
  const double past_b = dot(from - b, leaving_b);
  const double chord = arc.chord();
  Sight sight;
  if (past_a > 0 && past_b > 0) {
    const double share = past_a / (past_a + past_b);
    sight = rough_sight_of_point(earth, view, earth.on_surface(a + (b - a) * share));
    sight.spare = chord * std::min(share, 1 - share);
    if (sight.distance < chord) {  // Then the arc shows the direction better than the short way to it does.
      sight.onward = left * (dot(from - sight.foot, left) > 0 ? -1 : 1);
      sight.direction = unit(view.flattened(sight.onward));
    }
  } else {
    const bool is_a = past_b > 0 || (past_a <= 0 && dot(from - a, from - a) < dot(from - b, from - b));
    sight = rough_sight_of_point(earth, view, is_a ? a : b);
    sight.receding = dot(sight.onward, is_a ? leaving_a : leaving_b);
  }
  // The plane's vertical is off by the torsion times the length, which turns the way to a far foot.
  const double polar = earth.polar_radius();
  sight.angle_error +=
      earth.eccentricity_squared() * chord * (chord + 2 * sight.distance) / (4 * polar * polar);
  sight.error += twist(earth, chord);
  if (sight.distance < polar) {
    // A foot that is off by an angle lengthens the way by its square, as the distance is least there.
    sight.error += 2 * (sight.distance + chord) * sight.angle_error * sight.angle_error;
  } else if (sight.angle_error > 0) {
    // Near a quarter turn from the geodesic its points are all about as near, and any may be the foot.
    sight.error += chord * sight.angle_error;
    sight.angle_error += 2 * chord / polar;
  }
  return sight;
}

Sight exact_sight(const Earth& earth, const Viewpoint& view, const Arc& arc, const Sight* rough) {
  if (arc.is_point()) {
    Sight sight = exact_sight_of_end(earth, view, arc.a.degrees, 0);
    sight.receding = 1;
    return sight;
  }
  const Vector3& from = view.place.position;
  const bool is_a_nearer =
      dot(arc.b.position - arc.a.position, from * 2 - arc.a.position - arc.b.position) < 0;
  const Place& near = is_a_nearer ? arc.a : arc.b;
  const Place& far = is_a_nearer ? arc.b : arc.a;
  thread_local Recent<GeographicLib::GeodesicLine, 5> recent;
  const auto line =
      recent.get(earth, near.degrees, far.degrees, [&] { return earth.line(near.degrees, far.degrees); });
  // Short of b, a foot moves by under twice as much as the viewpoint. The rough one is then surely between.
  if (rough != nullptr && rough->distance + line.Distance() < earth.polar_radius() &&
      rough->spare > 2 * (rough->error + rough->angle_error * (rough->distance + line.Distance())) +
                         earth.least_radius()) {
    const double along = length(rough->foot - near.position) / arc.chord() * line.Distance();
    return exact_sight_between(earth, view, line, std::min(along, line.Distance()));
  }
  const Sight first = exact_sight_of_end(earth, view, near.degrees, line.Azimuth());
  // Short of a quarter turn the distance is convex along the arc, so an end that the arc recedes from is the
  // foot.
  const bool is_convex = first.distance + line.Distance() < Math::pi() / 2 * earth.polar_radius();
  if (first.receding >= 0 && is_convex) return first;
  const double guess =
      -earth.radius() * std::atan(std::tan(first.distance / earth.radius()) * first.receding);
  // The end with the shorter chord has the foot on its half, or nearly so.
  if (is_convex && first.distance < line.Distance())
    return exact_sight_between(earth, view, line, std::clamp(guess, 0.0, line.Distance()));

  const Sight second =
      exact_sight_of_end(earth, view, far.degrees, earth.inverse(far.degrees, near.degrees).departure);
  if (first.receding < 0 && second.receding < 0)
    return exact_sight_between(earth, view, line,
                               guess > 0 && guess < line.Distance() ? guess : line.Distance() / 2);
  return second.receding < 0 || (first.receding >= 0 && first.distance <= second.distance) ? first : second;
}

Sight sight_of(const Earth& earth, const Viewpoint& view, const Arc& arc, const Accuracy& accuracy) {
  const Sight rough = rough_sight(earth, view, arc);
  return accuracy.is_met_by(earth, rough) ? rough : exact_sight(earth, view, arc, &rough);
}

double offset_from(const Earth& earth, const Arc& arc, const Place& place) {
  const Vector3& a = arc.a.position;
  const Vector3& b = arc.b.position;
  const double rough = dot(place.position - a, unit(cross(earth.up_at(a) + earth.up_at(b), b - a)));
  // Beyond its ends the geodesic goes on twisting, and the plane's rounding grows in proportion.
  const double reach = arc.chord() + length(place.position - a);
  if (std::abs(rough) > 16 * twist(earth, reach) + earth.noise() * reach / arc.chord()) return rough;
  const InverseSolution way = earth.inverse(arc.a.degrees, place.degrees);
  return way.reduced_length *
         Math::sind(earth.inverse(arc.a.degrees, arc.b.degrees).departure - way.departure);
}

}  // namespace sepcircle::globe
