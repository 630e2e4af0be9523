/// The point of an arc that is closest to a viewpoint, quickly or accurately.
#pragma once

#include "globe/geodesy/arc.h"

namespace sepcircle::globe {

/// The way from a viewpoint to an arc's nearest point, its foot.
struct Sight {
  double distance = 0;
  Vector2 direction;  ///< At the viewpoint.
  Vector3 foot;
  Vector3 onward;  ///< The direction at the foot.
  /// The arc's length on the shorter side of the foot. Zero if the foot is an end.
  double spare = 0;
  /// If it is an end: the cosine of the angle between `onward` and the arc.
  double receding = 0;
  double reduced_length = 0;  ///< As in InverseSolution; known only for an exact sight.
  double error = 0;           ///< Of the distance and the foot, beyond the noise.
  double angle_error = 0;
};

/// From chords alone, and so far quicker than the exact one.
Sight rough_sight(const Earth& earth, const Viewpoint& view, const Arc& arc);
/// Quicker if it is given the rough one.
Sight exact_sight(const Earth& earth, const Viewpoint& view, const Arc& arc, const Sight* rough = nullptr);

/// How well distances must be known, from all places within `radius` of a viewpoint.
struct Accuracy {
  double metres = 0;
  double radius = 0;

  [[nodiscard]] double error_of(const Sight& sight) const { return sight.error + sight.angle_error * radius; }
  [[nodiscard]] bool is_met_by(const Earth& earth, const Sight& sight) const {
    // A quarter of the noise is lost in the rounding of the positions.
    return error_of(sight) <= std::max(metres, earth.noise() / 4);
  }
};

Sight sight_of(const Earth& earth, const Viewpoint& view, const Arc& arc, const Accuracy& accuracy = {});

/// About how far a place is to the left of the arc's geodesic. Its sign is right unless it is within the
/// noise.
double offset_from(const Earth& earth, const Arc& arc, const Place& place);

}  // namespace sepcircle::globe
