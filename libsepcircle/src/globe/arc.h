/// A short geodesic or a point, and how it looks from a place.
#pragma once

#include <cstdint>

#include "globe/earth.h"

namespace sepcircle::globe {

struct Arc {
  /// Longer segments are cut, so that the distance along an arc has one minimum and its box is slim.
  static constexpr double longest = 1e6;

  static Arc point(const Place& place, double clearance = 0) { return {place, place, 0, clearance}; }

  [[nodiscard]] bool is_point() const { return a.position == b.position; }
  [[nodiscard]] double chord() const { return length(b.position - a.position); }
  [[nodiscard]] bool ends_at(const Vector3& p) const { return a.position == p || b.position == p; }
  [[nodiscard]] bool has_ends_of(const Arc& other) const {
    return ends_at(other.a.position) && ends_at(other.b.position) && is_point() == other.is_point();
  }
  [[nodiscard]] bool continues(const Arc& last) const {
    return a.position == last.b.position && feature == last.feature && clearance == last.clearance;
  }
  /// How far it can be from its chord.
  [[nodiscard]] double sag(const Earth& earth) const;
  [[nodiscard]] Box3 bounds(const Earth& earth) const;
  /// No point of it is nearer to a position, in a straight line.
  [[nodiscard]] double least_chord_to(const Earth& earth, const Vector3& position) const;

  Place a;
  Place b;
  FeatureId feature = 0;
  double clearance = 0;
  std::uint32_t source = 0;  ///< The position of the segment that it is part of.
};

/// The same place whichever way the arc runs, so that an edge which two polygons share is cut alike for both.
Place middle_of(const Earth& earth, const Arc& arc);

/// Cuts the segments into arcs. `sources` numbers them, if their positions do not.
std::vector<Arc> arcs_of(const Earth& earth, std::span<const Segment> segments,
                         std::span<const std::uint32_t> sources = {});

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
