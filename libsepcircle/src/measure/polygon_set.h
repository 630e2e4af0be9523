/// Polygons in the plane or on the globe, and which of them holds a point.
#pragma once

#include "globe/areas/geodesic_area.h"

namespace sepcircle {

class PolygonSet {
 public:
  PolygonSet(const std::optional<Earth>& earth, std::vector<Area::Part> parts) {
    if (earth) {
      on_globe_.emplace(*earth, parts);
    } else {
      in_plane_ = Area{std::move(parts)};
    }
  }

  /// Returns the least feature whose polygon holds the point, passing over the sorted `ignored`.
  [[nodiscard]] std::optional<FeatureId> feature_at(const Point& point,
                                                    std::span<const FeatureId> ignored) const {
    return on_globe_ ? on_globe_->feature_at(point, ignored) : in_plane_.feature_at(dot_at(point), ignored);
  }

 private:
  Area in_plane_;
  std::optional<globe::GeodesicArea> on_globe_;
};

}  // namespace sepcircle
