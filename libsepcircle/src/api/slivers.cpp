#include "api/slivers.h"

#include "globe/slivers.h"
#include "globe/surface.h"
#include "plane/slivers.h"

namespace sepcircle {

void drop_slivers(const ObstacleIndex& obstacles, std::vector<Circle>& circles) {
  const ObstacleIndex::Surface& surface = obstacles.surface();
  if (surface.drawn.is_empty()) return;
  std::erase_if(circles, [&](const Circle& circle) {
    return surface.visit(
        [&](const auto& model) { return is_in_sliver(model, surface.drawn, circle.center); });
  });
}

}  // namespace sepcircle
