#include "api/slivers.h"

#include "globe/surface.h"
#include "walk/nearest.h"

namespace sepcircle {
namespace {

bool is_in_sliver(const Plane& plane, const DrawnVertices& drawn, const Point& center) {
  const std::optional<Nearest> nearest = nearest_obstacle({&plane.obstacles()}, Seed::at(center));
  if (!nearest) return false;
  const Segment& edge = plane.obstacles()[nearest->site.slot()];
  const Point foot = nearest_to_zero(edge.a - center, edge.b - center);
  const Point step = edge.b - edge.a;
  return portable_hypot(foot.x, foot.y) <
         portable_hypot(step.x, step.y) * drawn.relative_error(edge.a, edge.b);
}

bool is_in_sliver(const globe::Globe& globe, const DrawnVertices& drawn, const Point& center) {
  const auto nearest = globe.obstacles().nearest({globe.earth(), center}, infinity);
  if (!nearest) return false;
  const globe::Geodesic& edge = globe.obstacles()[nearest->id];
  return nearest->closest.distance < edge.chord() * drawn.relative_error(edge.a.degrees, edge.b.degrees);
}

}  // namespace

void drop_slivers(const ObstacleIndex& obstacles, std::vector<Circle>& circles) {
  const ObstacleIndex::Surface& surface = obstacles.surface();
  if (surface.drawn.is_empty()) return;
  std::erase_if(circles, [&](const Circle& circle) {
    return surface.visit(
        [&](const auto& model) { return is_in_sliver(model, surface.drawn, circle.center); });
  });
}

}  // namespace sepcircle
