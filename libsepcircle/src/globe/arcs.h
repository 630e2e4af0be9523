/// Obstacles on the globe, and the planar stand-ins for them that the engines solve.
#pragma once

#include <vector>

#include "geometry/packed_tree.h"
#include "globe/chart.h"

namespace sepcircle {

/// Segments in a plane, and for each the position of the obstacle that it stands for.
struct Drawing {
  std::vector<Segment> segments;
  std::vector<std::uint32_t> sources;
};

/// The azimuthal equidistant map: every distance and direction from its middle is true.
struct Compass {
  const Earth& earth;
  Point middle;

  [[nodiscard]] Point project(const Point& place) const;
  [[nodiscard]] std::vector<Point> project(std::span<const Point> places) const;
  [[nodiscard]] Point unproject(const Point& point) const;
};

class Arcs {
 public:
  Arcs(const Earth& earth, std::span<const Segment> segments);

  [[nodiscard]] std::size_t size() const { return arcs_.size(); }
  [[nodiscard]] std::vector<Point> starts() const;
  [[nodiscard]] bool are_all_within(const Point& place, double reach) const;

  /// Those within `reach` metres of the chart's middle, cut short enough to be taken as straight.
  [[nodiscard]] Drawing draw(const Chart& chart, double reach) const;

  /// Those within `reach` metres of the middle, each with its true nearest point, direction and bend as seen
  /// from there. Solving among these is a Newton step for the ellipsoid.
  [[nodiscard]] Drawing draw(const Compass& compass, double reach, std::span<const FeatureId> ignored) const;

  /// The distance to the nearest less its clearance, or `most` if that is less.
  [[nodiscard]] double room_at(const Point& place, double most,
                               std::span<const FeatureId> ignored = {}) const;

  /// The same on the sphere, so only to the flattening, and at most half way round.
  [[nodiscard]] double rough_room_at(const Point& place) const;

 private:
  struct Arc {
    Segment segment;
    Direction a;
    Direction b;
    std::uint32_t source = 0;
  };

  /// An arc's point that is nearest to some place.
  struct Foot {
    Course course;       // To the foot.
    double heading = 0;  // Of the arc, there.
    double behind = 0;   // The arc's lengths on either side.
    double ahead = 0;
  };

  template <class Visit>
  void visit_within(const Point& place, double reach, const Visit& visit) const;
  void draw_arc(const Chart& chart, const Arc& arc, double reach, Drawing& drawing) const;
  [[nodiscard]] Foot foot_on(const Arc& arc, const Point& place) const;

  const Earth& earth_;
  std::vector<Arc> arcs_;
  PackedTree tree_;  // In degrees.
  double most_clearance_ = 0;
  double spread_ = 0;  // The greatest chord from the first arc's start to any end.
};

}  // namespace sepcircle
