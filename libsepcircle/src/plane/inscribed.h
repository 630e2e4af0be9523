/// The largest circles in polygons.
#pragma once

#include "sepcircle/sepcircle.h"
#include "walk/segment_set.h"

namespace sepcircle {

class Plane;

/// Whether a guess is tried before the full search. It changes no answer, which the tests show by doing
/// without.
enum class Guessing : bool { never, first };

/// `obstacles` may be null.
Solution inscribed_in_plane(std::span<const Polygon> polygons, const Plane* obstacles,
                            const InscribedOptions& options, Guessing guessing = Guessing::first);
Solution inscribed_in_plane(std::span<const CurvedPolygon> polygons, const Plane* obstacles,
                            const InscribedOptions& options);

}  // namespace sepcircle
