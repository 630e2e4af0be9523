/// Edges in degrees that span the map, or much of it.
#pragma once

#include "sepcircle/shape.h"

namespace sepcircle {

/// Makes each edge from one side of the map to the other, at one latitude, run right round that parallel.
/// An edge is left alone where its ring only steps across the cut there, and goes on.
void follow_parallels(Shape& shape);

/// Returns a polygon's edge that spans 180 degrees or more, so that a flat map shows it the other way round
/// the Earth.
std::optional<Segment> wide_edge_of(const Shape& shape);

/// Returns whether a polygon is four corners on two meridians, between which the short way is not the map's.
bool has_wide_box(const Shape& shape);

}  // namespace sepcircle
