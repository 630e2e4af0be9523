/// A short geodesic or a point, and how it looks from a location.
#pragma once

#include <array>
#include <cstdint>

#include "globe/geodesy/earth.h"

namespace sepcircle::globe {

struct Geodesic {
  /// Longer segments are cut, so that the distance along a geodesic has one minimum and its box is slim.
  static constexpr double longest = 1e6;

  static Geodesic point(const Location& location, double clearance = 0) {
    return {location, location, 0, clearance};
  }

  [[nodiscard]] bool is_point() const { return a.position == b.position; }
  [[nodiscard]] double chord() const { return length(b.position - a.position); }
  [[nodiscard]] bool ends_at(const Vector3& p) const { return a.position == p || b.position == p; }
  [[nodiscard]] bool has_ends_of(const Geodesic& other) const {
    return ends_at(other.a.position) && ends_at(other.b.position) && is_point() == other.is_point();
  }
  /// Returns an upper bound on the distance between the geodesic and its chord.
  [[nodiscard]] double sag(const Earth& earth) const;
  [[nodiscard]] Box3 bounds(const Earth& earth) const;
  /// No point of it is nearer to a position, in a straight line.
  [[nodiscard]] double min_chord_to(const Earth& earth, const Vector3& position) const;

  Location a;
  Location b;
  FeatureId feature = 0;
  double clearance = 0;
  std::uint32_t source = 0;  ///< The position of the segment that it is part of.
};

/// Returns the middle of a geodesic. It is the same whichever way the geodesic runs, so that an edge which
/// two polygons share is cut alike for both.
Location middle_of(const Earth& earth, const Geodesic& geodesic);

/// Calls `must_split` on the geodesic, and then on both halves of each piece for which that returns true, in
/// order.
template <class MustSplit>
void bisect(const Earth& earth, const Geodesic& geodesic, const MustSplit& must_split) {
  if (!must_split(geodesic)) return;
  std::array halves{geodesic, geodesic};
  halves[0].b = halves[1].a = middle_of(earth, geodesic);
  for (const Geodesic& half : halves) bisect(earth, half, must_split);
}

/// Cuts the segments into geodesics. `sources` numbers them, if their positions do not.
std::vector<Geodesic> geodesics_of(const Earth& earth, std::span<const Segment> segments,
                                   std::span<const std::uint32_t> sources = {});

}  // namespace sepcircle::globe
