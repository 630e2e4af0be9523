#include "pack/pack.h"

#include <set>

#include "pack/greedy_filling.h"
#include "pack/mixed_sizes.h"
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

std::vector<double> arranged_radii(const PackOptions& options) {
  if (options.radius > 0) return {options.radius};
  if (options.max_radius < no_limit) return {options.max_radius};
  const std::set<double> distinct{options.sizes.begin(), options.sizes.end()};
  return {distinct.rbegin(), distinct.rend()};
}

Range filling_radii(const PackOptions& options) {
  if (options.min_radius > 0) return {options.min_radius, options.max_radius};
  const double least = options.sizes.empty() ? options.radius : std::ranges::min(options.sizes);
  return {least, least};
}

std::vector<Circle> pack_in_plane(std::span<const Polygon> polygons, const Plane* obstacles,
                                  const PackOptions& options, std::span<const Circle> earlier,
                                  std::size_t attempt) {
  const auto is_free = [&](const Disk& dot) {
    return obstacles == nullptr || obstacles->admits(dot, options.ignored);
  };
  const Area area{polygons};
  Enclosure enclosure{
      with_edges({}, polygons, 0, options.clearance),
      [&](const Point& point) { return area.feature_at(dot_at(point)) && is_free(dot_at(point)); },
      area.bounds(), options.spacing};
  if (obstacles != nullptr)
    std::ranges::copy(obstacles_meeting({&obstacles->obstacles(), options.ignored}, enclosure.bounds),
                      std::back_inserter(enclosure.walls));
  for (const Circle& circle : earlier)
    enclosure.walls.push_back(as_obstacle(circle.center, circle.radius, options.spacing));

  Ground ground{enclosure};
  const std::vector<double> radii = arranged_radii(options);
  std::optional<SegmentSet> covered;
  if (obstacles != nullptr && obstacles->obstacles().has_arcs() && !radii.empty())
    covered =
        walls_with_arcs_covered(with_edges({}, polygons, 0, options.clearance),
                                {&obstacles->obstacles(), options.ignored}, enclosure.bounds, radii.back());
  for (const Circle& circle : covered ? earlier : std::span<const Circle>{})
    covered->add(as_obstacle(circle.center, circle.radius, options.spacing));
  // The fractions of the progress here and below are rough, and decide nothing else.
  const double share_of_parts = radii.empty() ? 0 : 0.8;
  for (std::size_t done = 0; const Polygon& polygon : polygons) {
    const ProgressScope progress{share_of_parts / (static_cast<double>(polygons.size()) -
                                                   share_of_parts * static_cast<double>(done++))};
    const Area part{std::span{&polygon, 1}};
    if (radii.empty() || part.is_empty() ||
        std::min(part.bounds().width(), part.bounds().height()) < 2 * radii.back())
      continue;
    // Each part has a lattice of its own, which keeps clear of the circles of those before it.
    const Enclosure own{
        obstacles_meeting(covered ? ObstacleView{&*covered} : ground.obstacles(), part.bounds()),
        [&](const Point& point) { return part.feature_at(dot_at(point)) && is_free(dot_at(point)); },
        part.bounds(), options.spacing, attempt};
    const std::vector<SizedCenter> centers = arrange_circles(own, radii);
    for (std::size_t left = centers.size(); const auto& [center, size] : centers) {
      if (ground.place(center, radii[size], radii[size]) && covered)
        covered->add(as_obstacle(center, radii[size], options.spacing));
      advance_progress(one_of(left--));
    }
  }
  const Range filling = filling_radii(options);
  fill_greedily(ground, filling.lower, filling.upper);
  return ground.take();
}

}  // namespace sepcircle::pack
