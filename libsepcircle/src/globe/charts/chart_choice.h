/// Where to put the antipode of a chart for zones. A chart shows every circle but those that hold its
/// antipode, so no circle that matters may do so.
#pragma once

#include "globe/geodesy/earth.h"
#include "zones/ground.h"

namespace sepcircle::globe {

struct ChartPlan {
  Point middle;
  double frame_angle = 0;  ///< The angle from the antipode to the frame's sides.
  double clear_angle = 0;  ///< The plan fails if a feature comes nearer to the antipode than this.
  zones::Label frame_owner = zones::none;
  bool is_outside = false;  ///< Whether it is known that no polygon holds the antipode.
};

/// With a `max_distance` under 1/64 of the Earth's radius, the plans depend on no features but those that
/// reach furthest in 26 directions: to the faces, edges and corners of a cube round the Earth. So any part of
/// a layer that has those gets the same chart.
class ChartChoice {
 public:
  /// The Earth and the features must outlive the choice.
  ChartChoice(const Earth& earth, std::span<const Shape> features, double max_distance,
              std::optional<double> tolerance);

  /// Returns how far off a wall may be drawn.
  [[nodiscard]] double max_sag() const;

  /// The next three functions give plans, from the best kind down. The region may be null.
  [[nodiscard]] std::vector<ChartPlan> about_middle(const zones::Chains* region) const;
  /// The antipode lies further than twice `max_distance` from every feature.
  [[nodiscard]] std::vector<ChartPlan> in_free_ground(const zones::Chains* region) const;
  /// The antipode lies beside a vertex and counts as part of its feature, so that no empty circle holds it.
  [[nodiscard]] std::vector<ChartPlan> beside_vertex(const zones::Chains* region) const;

 private:
  struct Outermost {
    Vector3 towards;
    double cosine = -infinity;
    Vector3 direction{};
    Point location{};
    zones::Label owner = zones::none;
  };

  /// Returns an angle that is at least as long as a distance on the ellipsoid.
  [[nodiscard]] double angle_for(double distance) const { return 1.02 * distance / earth_.radius(); }
  [[nodiscard]] double gap_at(const Outermost& vertex) const;

  const Earth& earth_;
  std::span<const Shape> features_;
  double max_distance_;
  double tolerance_;
  std::vector<Outermost> outermost_;
  Vector3 middle_;
  double reach_ = 0;  // No vertex is at a greater angle from the middle.
};

}  // namespace sepcircle::globe
