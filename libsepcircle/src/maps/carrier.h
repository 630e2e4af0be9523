/// Carries a layer's shapes into the job's frame: from the layer's own CRS, and from a map onto the ground.
///
/// An edge is straight in a plane and a geodesic in degrees, so its image is neither. It gets vertices until
/// it keeps its course.
#pragma once

#include "globe/geodesy/earth.h"
#include "maps/crs.h"
#include "shapes/given_shape.h"

namespace sepcircle {

class Carrier {
 public:
  /// Returns nothing if the layer is in the frame already. The arguments must outlive the carrier.
  static std::optional<Carrier> of(const std::optional<OtherCrs>& own, const std::optional<Crs>& job_crs,
                                   bool is_on_ground);

  /// Draws a shape's arcs, and the edges that follow a parallel, while it is in its layer's own CRS.
  static void prepare(GivenShape& given, const std::optional<OtherCrs>& own);
  /// Moves the prepared shapes that have no fault, and sets each one's
  /// `on_map`, or its fault. A front end in Python is called a few times for all, and not for each.
  void carry(std::span<GivenShape* const> shapes) const;

 private:
  /// A stretch of an edge. Its order along the edge goes from 0 to 1.
  struct Stretch {
    std::size_t after = 0;  // The number of the vertex that the edge starts at, among those of all shapes.
    std::array<double, 2> order{0, 1};
    std::array<Point, 2> ends;
    std::array<Point, 2> images;
  };
  struct Addition {
    std::size_t after = 0;
    double order = 0;
    Point image;
  };

  Carrier(const std::optional<OtherCrs>& own, const Crs& job_crs, bool is_on_ground);

  void to_map(std::span<Point> points) const;
  void to_frame(std::span<Point> points) const;
  [[nodiscard]] Point from_rim(const Point& on_map) const;
  [[nodiscard]] double length_of(const Stretch& stretch) const;
  [[nodiscard]] Point middle_of(Point a, Point b) const;
  [[nodiscard]] bool strays(const Stretch& stretch, const Point& image) const;
  [[nodiscard]] std::vector<Addition> additions_to(std::vector<Stretch> stretches) const;

  const OtherCrs* own_;  // The layer's own CRS, which may be null.
  const Crs* job_crs_;
  bool is_on_ground_;
  double metres_per_unit_;           // The unit is that of the layer's coordinates.
  std::optional<Earth> from_earth_;  // Both Earths are set where edges are geodesics.
  std::optional<Earth> to_earth_;
};

}  // namespace sepcircle
