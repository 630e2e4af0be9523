/// The point of a geodesic that is closest to a viewpoint, quickly or accurately.
#pragma once

#include "globe/geodesy/geodesic.h"

namespace sepcircle::globe {

/// The way from a viewpoint to a geodesic's nearest point, its foot.
struct ClosestPoint {
  double distance = 0;
  Vector2 direction;  ///< The direction towards the foot, at the viewpoint.
  Vector3 foot;
  Vector3 onward;  ///< The direction in which the way from the viewpoint arrives at the foot.
  /// The distance from the foot to the nearer end. It is zero if the foot is an end.
  double end_distance = 0;
  /// If the foot is an end, the cosine of the angle between `onward` and the geodesic.
  double end_cosine = 0;
  double reduced_length = 0;  ///< The reduced length (see InverseSolution) is set only in an exact result.
  double error = 0;           ///< A bound on the error in the distance and in the foot, apart from rounding.
  double angle_error = 0;
};

/// Returns an estimate with its error bounds. It uses only chords, and so is far quicker than the exact form.
ClosestPoint rough_closest_point(const Earth& earth, const Viewpoint& view, const Geodesic& geodesic);
/// Returns the closest point to within the rounding error. It is quicker if it is given the rough one.
ClosestPoint exact_closest_point(const Earth& earth, const Viewpoint& view, const Geodesic& geodesic,
                                 const ClosestPoint* rough = nullptr);

/// How well distances must be known, from all locations within `radius` of a viewpoint.
struct Accuracy {
  double metres = 0;
  double radius = 0;

  [[nodiscard]] double error_of(const ClosestPoint& closest) const {
    return closest.error + closest.angle_error * radius;
  }
  [[nodiscard]] bool is_met_by(const Earth& earth, const ClosestPoint& closest) const {
    // A quarter of the rounding error is lost in the rounding of the positions.
    return error_of(closest) <= std::max(metres, earth.roundoff() / 4);
  }
};

ClosestPoint closest_point(const Earth& earth, const Viewpoint& view, const Geodesic& geodesic,
                           const Accuracy& accuracy = {});

/// Returns roughly how far a location is to the left of the geodesic's whole line. The sign is right unless
/// the distance is within the rounding error.
double offset_from(const Earth& earth, const Geodesic& geodesic, const Location& location);

}  // namespace sepcircle::globe
