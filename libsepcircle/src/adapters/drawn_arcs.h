/// Gives back the arcs that a driver has drawn as chords.
#pragma once

#include "adapters/ogr_geometry.h"

namespace sepcircle {

/// The angles, in degrees, by which a driver's chords turn.
struct ChordTurns {
  double least = 0;
  double most = 0;
};

/// Makes an arc of each run of three or more chords that are equal, and turn equally, to the rounding of a
/// double.
Geometry with_arcs(Geometry geometry, const ChordTurns& turns);

}  // namespace sepcircle
