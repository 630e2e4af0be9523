/// The edges that polygons have only because the map is cut: along 180 degrees or 0, and through a pole.
#pragma once

#include <functional>

#include "geometry/area.h"
#include "globe/geodesy/earth.h"
#include "sepcircle/obstacle_index.h"

namespace sepcircle::globe {

/// Returns whether a world map would mean the pole by it.
bool is_round_pole(const Point& location);

/// Returns which of -180, 0, 180 and 360 a longitude is as near to as world maps draw their seams.
std::optional<double> cut_near(double longitude);

/// Returns an unprojected longitude, or the cut if only unprojecting has moved it off that.
double back_on_cut(double longitude);

/// Returns which cut an edge runs along.
std::optional<double> cut_along(const Point& a, const Point& b);

/// Returns whether it has an edge on a cut, or reaches a pole.
bool may_have_seam(const Polygon& polygon);

/// Antarctica is often drawn down the cut to just short of the pole, and round it. This takes such a ring to
/// the pole.
Polygon closed_through_poles(Polygon polygon);

/// The seams of a group of polygons: where their area goes on across the cut.
class Seams {
 public:
  /// The polygons must be closed through the poles.
  Seams(const Earth& earth, std::span<const Area::Part> parts);

  /// Appends what is left of a segment without the seams of its feature.
  void append_trimmed(const Segment& segment, std::vector<Segment>& segments) const;

  /// Returns the strip between two sides of a seam that do not quite meet. It belongs to the area.
  [[nodiscard]] const std::vector<Area::Part>& fillers() const { return fillers_; }
  /// Returns the pairs of features that a seam joins.
  [[nodiscard]] const std::vector<std::pair<FeatureId, FeatureId>>& joins() const { return joins_; }

 private:
  /// An edge along a cut, from south to north.
  struct Side {
    Point south;
    Point north;
    FeatureId feature = 0;

    [[nodiscard]] Point at(double latitude) const;
  };

  /// A stretch of a side that is a seam, and the short edges that close the filler at its ends.
  struct Stretch {
    Side side;
    std::vector<Segment> closings{};
  };

  void match(std::span<const Side> western, std::span<const Side> eastern,
             const std::function<bool(const Point&, double)>& has_area_towards);

  std::vector<Stretch> stretches_;  // The stretches are sorted by feature.
  std::vector<FeatureId> polar_features_;
  std::vector<Area::Part> fillers_;
  std::vector<std::pair<FeatureId, FeatureId>> joins_;
};

/// Takes the seams of the polygons out of the segments from `first` on. Gives the position that each of those
/// had, or nothing if there are no polygons.
std::vector<std::uint32_t> remove_seams(Obstacles& obstacles, std::span<const Obstacles::Solid> polygons,
                                        std::size_t first = 0);

}  // namespace sepcircle::globe
