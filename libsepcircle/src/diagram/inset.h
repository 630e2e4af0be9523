/// A clearance that all walls share moves no edge of their diagram, and only hides the narrow parts. So the
/// walls are traced without it, which is far quicker where it covers many of them, and the graph is then cut
/// back.
#pragma once

#include <algorithm>
#include <vector>

#include "geometry/site.h"

namespace sepcircle {

/// Takes the least clearance off all the walls and returns it, unless that would round any.
template <class Wall>
double take_inset(std::vector<Wall>& walls) {
  const double least = walls.empty() ? 0 : std::ranges::min(walls, {}, &Wall::clearance).clearance;
  // The outer difference is exact, as in Dekker's sum.
  if (least == 0 || std::ranges::any_of(walls, [&](const Wall& wall) {
        return wall.clearance - (wall.clearance - least) != least;
      }))
    return 0;
  for (Wall& wall : walls) wall.clearance -= least;
  return least;
}

/// Returns the sign of the gap between two sites that face each other, less a width and an inset at each end.
/// Two lines must be parallel.
int compare_gap(const Site& one, const Site& other, double width, double inset);

}  // namespace sepcircle
