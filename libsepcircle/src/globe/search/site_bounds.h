/// Linear bounds, over a patch, on the distance to one obstacle or inside vertex.
#pragma once

#include "globe/geodesy/closest_point.h"
#include "globe/search/patch.h"

namespace sepcircle::globe {

struct SiteBounds {
  /// What is nearest on the arc, from every place of the patch.
  enum class Kind : std::uint8_t { end, line, either };

  SiteBounds(const Earth& earth, const Patch& patch, const Arc& site, const Sight& seen);

  [[nodiscard]] Linear upper() const { return tangent + above; }
  [[nodiscard]] Linear lower() const { return tangent - below; }

  const Arc* arc;
  Sight sight;
  Kind kind = Kind::either;
  /// Whether the line may run through the patch. Then `tangent`, give or take `below`, is the signed
  /// distance.
  bool is_crossed = false;
  Linear tangent;  ///< To the distance less the clearance, at the middle.
  double above = 0;
  double below = 0;
  double sight_error = 0;  ///< The part of those two that a rough sight causes.
  double turn = 0;         ///< How far the direction to it may turn within the patch, in radians.
};

/// How much the difference of the distances to a sight's foot, and to any point within `chord` of it, can
/// change from the middle of the patch.
double change_of_difference(const Earth& earth, const Patch& patch, const Sight& sight, double chord);

/// An upper bound on the first one's value less the second one's.
Linear excess(const Earth& earth, const Patch& patch, const SiteBounds& first, const SiteBounds& second);

/// For a circle through a point from which an obstacle sets out along `heading`: how far its centre lies
/// ahead. The circle misses the obstacle just if that is not positive. The sight must be exact.
struct Lead {
  Lead(const Earth& earth, const Sight& sight, const Vector3& heading, double patch_radius);

  Linear tangent;
  double error = 0;
  double side = 0;  ///< Positive if the obstacle sets out anticlockwise, as seen from the centre.
};

}  // namespace sepcircle::globe
