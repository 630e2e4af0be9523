/// Finds every maximum, by entering each face of the obstacles and walking all of its Voronoi diagram.
#pragma once

#include "plane/search/maxima.h"

namespace sepcircle {

void flood_every_face(MaximaCollector& maxima);

/// Floods one face of a polygon's edges, and returns whether that was the whole polygon.
bool flood_simple_polygon(MaximaCollector& maxima);

/// Finds the maxima on the border of one obstacle's Voronoi region, which are those that touch it.
void flood_round(MaximaCollector& maxima, std::uint32_t slot);

}  // namespace sepcircle
