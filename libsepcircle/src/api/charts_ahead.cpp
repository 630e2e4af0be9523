#include "api/charts_ahead.h"

#include "api/surface.h"

namespace sepcircle {

void draw_charts_for(std::span<const Point> places, const ObstacleIndex& obstacles) {
  if (const auto* globe = obstacles.surface().as<globe::Globe>()) globe->tiles().draw_for(places);
}

}  // namespace sepcircle
