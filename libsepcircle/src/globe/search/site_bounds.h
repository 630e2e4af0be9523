/// Linear bounds, over a patch, on the distance to one obstacle or inside vertex.
#pragma once

#include "globe/geodesy/closest_point.h"
#include "globe/search/patch.h"

namespace sepcircle::globe {

struct SiteBounds {
  /// What is nearest on the geodesic, from every location of the patch.
  enum class Kind : std::uint8_t { end, line, either };

  SiteBounds(const Earth& earth, const Patch& patch, const Geodesic& site, const ClosestPoint& given);

  [[nodiscard]] Linear upper() const { return tangent + above; }
  [[nodiscard]] Linear lower() const { return tangent - below; }

  const Geodesic* geodesic;
  ClosestPoint closest;
  Kind kind = Kind::either;
  /// Whether the line may run through the patch. Then `tangent`, give or take `below`, is the signed
  /// distance.
  bool is_crossed = false;
  Linear tangent;  ///< The tangent, at the middle, to the distance less the clearance.
  double above = 0;
  double below = 0;
  double closest_error = 0;  ///< The part of those two that a rough closest point causes.
  double turn = 0;           ///< How far the direction to it may turn within the patch, in radians.
};

/// Returns how much the difference of the distances to a closest point's foot, and to any point within
/// `chord` of it, can change from the middle of the patch.
double change_of_difference(const Earth& earth, const Patch& patch, const ClosestPoint& closest,
                            double chord);

/// Returns an upper bound on the first one's value less the second one's.
Linear excess(const Earth& earth, const Patch& patch, const SiteBounds& first, const SiteBounds& second);

/// An obstacle leaves a pin along `heading`, and a circle passes through the pin. The advance is how far the
/// circle's centre lies along that heading. The circle misses the obstacle if and only if that is not
/// positive. The closest point must be exact.
struct Advance {
  Advance(const Earth& earth, const ClosestPoint& closest, const Vector3& heading, double patch_radius);

  Linear tangent;
  double error = 0;
  double side = 0;  ///< Positive if the obstacle sets out anticlockwise, as seen from the centre.
};

}  // namespace sepcircle::globe
