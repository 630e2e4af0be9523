#include "globe/geodesy/closest_point.h"

#include "globe/geodesy/degrees.h"
#include "globe/geodesy/recent_results.h"

namespace sepcircle::globe {
namespace {

using GeographicLib::Math;

/// Returns how far a geodesic of length l strays from the plane through its ends and their mean vertical. Its
/// torsion t is at most e^2 / (2 b) and its curvature k about 1 / b, so it follows the cubic k t s^3 / 6,
/// which leaves its chord by under k t l^3 / 120. The rest covers finding the foot in that plane.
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
ClosestPoint rough_to_point(const Earth& earth, const Viewpoint& view, const Vector3& point) {
  const Vector3 step = point - view.location.position;
  const Vector3 up = earth.up_at(point);
  const double chord = length(step);
  const double sine = chord > 0 ? std::clamp(dot(up - view.up, step) / (2 * chord), 0.0, 1.0) : 0;
  ClosestPoint closest{.distance = sine > 0 ? chord * std::asin(sine) / sine : chord,
                       .direction = unit(view.flattened(step)),
                       .foot = point,
                       .onward = chord > 0 ? unit(step - up * dot(step, up)) : view.x};
  const double squared = std::pow(closest.distance / earth.polar_radius(), 2);
  closest.error = earth.eccentricity_squared() * closest.distance * squared * squared / 50;
  closest.angle_error = earth.eccentricity_squared() * squared / 4;
  if (squared > 4) {  // Near the antipode, a chord says little about the distance.
    closest.error = closest.distance / 8;
    closest.angle_error = 2;
  }
  return closest;
}

ClosestPoint exact_to_point(const Earth& earth, const Viewpoint& view, const Point& point,
                            const InverseSolution& inverse) {
  const Viewpoint arrival{earth, point, inverse.arrival};
  return {.distance = inverse.distance,
          .direction = view.heading(inverse.departure),
          .foot = arrival.location.position,
          .onward = arrival.x,
          .reduced_length = inverse.reduced_length};
}

/// `heading` is that of the geodesic as it leaves the end.
ClosestPoint exact_to_end(const Earth& earth, const Viewpoint& view, const Point& end, double heading) {
  const InverseSolution inverse = earth.inverse(view.location.degrees, end);
  ClosestPoint closest = exact_to_point(earth, view, end, inverse);
  closest.end_cosine = unit_at(heading - inverse.arrival).x;
  return closest;
}

/// Finds a foot that is known to lie between the ends. It uses Newton's method from `along`, kept within a
/// bracket.
ClosestPoint exact_to_interior(const Earth& earth, const Viewpoint& view,
                               const GeographicLib::GeodesicLine& line, double along) {
  double low = 0;
  double high = line.Distance();
  for (int round = 0;; ++round) {
    Point at;
    double heading = 0;
    line.Position(along, at.y, at.x, heading);
    InverseSolution inverse = earth.inverse(view.location.degrees, at);
    const auto [end_cosine, sine] = unit_at(heading - inverse.arrival);
    (end_cosine > 0 ? high : low) = along;
    // The step solves the right triangle on a sphere.
    const double step =
        -earth.radius() * std::atan2(inverse.reduced_length * end_cosine / earth.radius(), inverse.spread);
    // A foot that is off by s turns the direction by s d / b^2 and adds s^2 / (2 d) to the distance d. The
    // second is taken off below, and with s under 1e-8 d the first is at the rounding of an azimuth.
    if (std::min(std::abs(step), high - low) <= 1e-8 * inverse.distance + earth.min_radius()) {
      const double square = heading - std::copysign(90.0, sine);
      inverse.departure += square - inverse.arrival;
      inverse.arrival = square;
      if (inverse.distance < earth.polar_radius()) inverse.distance *= std::abs(sine);
      ClosestPoint closest = exact_to_point(earth, view, at, inverse);
      closest.end_distance = std::min(along, line.Distance() - along);
      return closest;
    }
    // Each step of Newton's gains two digits or more. After eight, only halving is trusted, which must end.
    along = round < 8 && along + step > low && along + step < high ? along + step : (low + high) / 2;
  }
}

}  // namespace

ClosestPoint rough_closest_point(const Earth& earth, const Viewpoint& view, const Geodesic& geodesic) {
  const Vector3& a = geodesic.a.position;
  const Vector3& b = geodesic.b.position;
  if (geodesic.is_point()) {
    ClosestPoint closest = rough_to_point(earth, view, a);
    closest.end_cosine = 1;
    return closest;
  }
  const Vector3& from = view.location.position;
  const Vector3 up_a = earth.up_at(a);
  const Vector3 up_b = earth.up_at(b);
  const Vector3 left = unit(cross(up_a + up_b, b - a));
  const Vector3 leaving_a = cross(left, up_a);
  const Vector3 leaving_b = cross(up_b, left);
  const double past_a = dot(from - a, leaving_a);
  const double past_b = dot(from - b, leaving_b);
  const double chord = geodesic.chord();
  ClosestPoint closest;
  if (past_a > 0 && past_b > 0) {
    const double fraction = past_a / (past_a + past_b);
    closest = rough_to_point(earth, view, earth.on_surface(a + (b - a) * fraction));
    closest.end_distance = chord * std::min(fraction, 1 - fraction);
    // Nearer than a chord's length, the geodesic's normal gives the direction better than the short step
    // does.
    if (closest.distance < chord) {
      closest.onward = left * (dot(from - closest.foot, left) > 0 ? -1 : 1);
      closest.direction = unit(view.flattened(closest.onward));
    }
  } else {
    const bool is_a = past_b > 0 || (past_a <= 0 && dot(from - a, from - a) < dot(from - b, from - b));
    closest = rough_to_point(earth, view, is_a ? a : b);
    closest.end_cosine = dot(closest.onward, is_a ? leaving_a : leaving_b);
  }
  // The plane's vertical is off by the torsion times the length, which turns the way to a far foot.
  const double polar = earth.polar_radius();
  closest.angle_error +=
      earth.eccentricity_squared() * chord * (chord + 2 * closest.distance) / (4 * polar * polar);
  closest.error += twist(earth, chord);
  if (closest.distance < polar) {
    // A foot that is off by an angle lengthens the way by its square, as the distance is least there.
    closest.error += 2 * (closest.distance + chord) * closest.angle_error * closest.angle_error;
  } else if (closest.angle_error > 0) {
    // Near a quarter turn from the geodesic its points are all about as near, and any may be the foot.
    closest.error += chord * closest.angle_error;
    closest.angle_error += 2 * chord / polar;
  }
  return closest;
}

ClosestPoint exact_closest_point(const Earth& earth, const Viewpoint& view, const Geodesic& geodesic,
                                 const ClosestPoint* rough) {
  if (geodesic.is_point()) {
    ClosestPoint closest = exact_to_end(earth, view, geodesic.a.degrees, 0);
    closest.end_cosine = 1;
    return closest;
  }
  const Vector3& from = view.location.position;
  const bool is_a_nearer = dot(geodesic.b.position - geodesic.a.position,
                               from * 2 - geodesic.a.position - geodesic.b.position) < 0;
  const Location& near = is_a_nearer ? geodesic.a : geodesic.b;
  const Location& far = is_a_nearer ? geodesic.b : geodesic.a;
  thread_local RecentResults<GeographicLib::GeodesicLine, 5> recent;
  const auto line =
      recent.get(earth, near.degrees, far.degrees, [&] { return earth.line(near.degrees, far.degrees); });
  // Short of b, a foot moves by under twice as much as the viewpoint. The rough one is then surely between.
  if (rough != nullptr && rough->distance + line.Distance() < earth.polar_radius() &&
      rough->end_distance > 2 * (rough->error + rough->angle_error * (rough->distance + line.Distance())) +
                                earth.min_radius()) {
    const double along = length(rough->foot - near.position) / geodesic.chord() * line.Distance();
    return exact_to_interior(earth, view, line, std::min(along, line.Distance()));
  }
  const ClosestPoint first = exact_to_end(earth, view, near.degrees, line.Azimuth());
  // Short of a quarter turn the distance is convex along the geodesic, so an end that the geodesic recedes
  // from is the foot.
  const bool is_convex = first.distance + line.Distance() < Math::pi() / 2 * earth.polar_radius();
  if (first.end_cosine >= 0 && is_convex) return first;
  const double guess =
      -earth.radius() * std::atan(std::tan(first.distance / earth.radius()) * first.end_cosine);
  // The end with the shorter chord has the foot on its half, or nearly so.
  if (is_convex && first.distance < line.Distance())
    return exact_to_interior(earth, view, line, std::clamp(guess, 0.0, line.Distance()));

  const ClosestPoint second =
      exact_to_end(earth, view, far.degrees, earth.inverse(far.degrees, near.degrees).departure);
  if (first.end_cosine < 0 && second.end_cosine < 0)
    return exact_to_interior(earth, view, line,
                             guess > 0 && guess < line.Distance() ? guess : line.Distance() / 2);
  return second.end_cosine < 0 || (first.end_cosine >= 0 && first.distance <= second.distance) ? first
                                                                                               : second;
}

ClosestPoint closest_point(const Earth& earth, const Viewpoint& view, const Geodesic& geodesic,
                           const Accuracy& accuracy) {
  const ClosestPoint rough = rough_closest_point(earth, view, geodesic);
  return accuracy.is_met_by(earth, rough) ? rough : exact_closest_point(earth, view, geodesic, &rough);
}

double offset_from(const Earth& earth, const Geodesic& geodesic, const Location& location) {
  const Vector3& a = geodesic.a.position;
  const Vector3& b = geodesic.b.position;
  const double rough = dot(location.position - a, unit(cross(earth.up_at(a) + earth.up_at(b), b - a)));
  // Beyond its ends the geodesic goes on twisting, and the plane's rounding grows in proportion.
  const double reach = geodesic.chord() + length(location.position - a);
  if (std::abs(rough) > 16 * twist(earth, reach) + earth.roundoff() * reach / geodesic.chord()) return rough;
  const InverseSolution inverse = earth.inverse(geodesic.a.degrees, location.degrees);
  return inverse.reduced_length *
         Math::sind(earth.inverse(geodesic.a.degrees, geodesic.b.degrees).departure - inverse.departure);
}

}  // namespace sepcircle::globe
