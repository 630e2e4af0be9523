/// Finds every maximum, by entering each face of the obstacles and walking all of its Voronoi diagram.
#pragma once

#include "plane/search/maxima.h"

namespace sepcircle {

void flood_every_face(MaximaCollector& maxima);

}  // namespace sepcircle
