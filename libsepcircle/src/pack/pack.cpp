#include "pack/pack.h"

#include "pack/equal_circles.h"
#include "pack/greedy_filling.h"
#include "plane/written_circles.h"
#include "work/progress.h"

namespace sepcircle::pack {
namespace {

/// Returns the walls with a few wide segments in the place of each arc. Lattices and the optimiser are slow
/// among an arc's drawing, and only propose centres. The error is half of what the optimiser allows itself.
SegmentSet walls_with_arcs_covered(std::vector<Segment> edges, const ObstacleView& obstacles,
                                   const Box& bounds, double radius) {
  const auto cover = [&](const Site& arc, FeatureId feature, std::vector<Segment>& segments) {
    cover_arc(arc, feature, 2.5e-4 * radius, segments);
  };
  std::ranges::copy(obstacles_meeting(obstacles, bounds, cover), std::back_inserter(edges));
  return SegmentSet{std::move(edges)};
}

}  // namespace

std::vector<Circle> pack_in_plane(std::span<const Polygon> polygons, const Plane* obstacles,
                                  const PackOptions& options) {
  const auto is_free = [&](const Disk& dot) {
    return obstacles == nullptr || obstacles->admits(dot, options.ignored);
  };
  const Area area{polygons};
  Field field{with_edges({}, polygons, 0, options.clearance),
              [&](const Point& point) { return area.feature_at(dot_at(point)) && is_free(dot_at(point)); },
              area.bounds(), options.spacing};
  if (obstacles != nullptr)
    std::ranges::copy(obstacles_meeting({&obstacles->obstacles(), options.ignored}, field.bounds),
                      std::back_inserter(field.walls));

  Ground ground{field};
  const double max_radius = largest_radius(options);
  std::optional<SegmentSet> covered;
  if (obstacles != nullptr && obstacles->obstacles().has_arcs() && max_radius < no_limit)
    covered = walls_with_arcs_covered(with_edges({}, polygons, 0, options.clearance),
                                      {&obstacles->obstacles(), options.ignored}, field.bounds, max_radius);
  // The fractions of the progress here and below are rough, and decide nothing else.
  const double share_of_parts = max_radius < no_limit ? 0.8 : 0;
  for (std::size_t done = 0; const Polygon& polygon : polygons) {
    const ProgressScope progress{share_of_parts / (static_cast<double>(polygons.size()) -
                                                   share_of_parts * static_cast<double>(done++))};
    const Area part{std::span{&polygon, 1}};
    if (part.is_empty() || std::min(part.bounds().width(), part.bounds().height()) < 2 * max_radius) continue;
    // Each part has a lattice of its own, which keeps clear of the circles of those before it.
    const Field own{
        obstacles_meeting(covered ? ObstacleView{&*covered} : ground.obstacles(), part.bounds()),
        [&](const Point& point) { return part.feature_at(dot_at(point)) && is_free(dot_at(point)); },
        part.bounds(), options.spacing};
    const std::vector<Point> centers = arrange_equal_circles(own, max_radius);
    for (std::size_t left = centers.size(); const Point& center : centers) {
      if (ground.place(center, max_radius, max_radius) && covered)
        covered->add(as_obstacle(center, max_radius, options.spacing));
      advance_progress(one_of(left--));
    }
  }
  fill_greedily(ground, smallest_radius(options), max_radius);
  return ground.take();
}

}  // namespace sepcircle::pack
