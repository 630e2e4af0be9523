/// Some drivers draw a file's arcs as chords, which circles would cross. This gives the arcs back.
#pragma once

#include "adapters/ogr_geometry.h"

namespace sepcircle::tool {

/// The angles, in degrees, by which a driver's chords turn.
struct ChordTurns {
  double least = 0;
  double most = 0;
};

/// The step that drivers are asked for, where they ask. It is half that of the library's own bounds on an
/// arc.
inline constexpr const char* arc_step = "0.25";

/// Returns nothing for a driver that draws no arcs.
std::optional<ChordTurns> chord_turns_of(std::string_view driver);

/// Makes an arc of each run of three or more chords that are equal, and turn equally, to the rounding of a
/// double.
Geometry with_arcs(Geometry geometry, const ChordTurns& turns);

}  // namespace sepcircle::tool
