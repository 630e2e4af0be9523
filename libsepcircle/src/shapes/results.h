/// The geometries that stand for circles, cells and straight lines in the output. `earth` is unset in the
/// plane.
#pragma once

#include "globe/geodesy/earth.h"
#include "sepcircle/cell.h"
#include "shapes/row_geometry.h"
#include "text/fingerprint.h"

namespace sepcircle {

/// A line is the radius to the first contact. A polygon lies in the circle and holds the `held` points,
/// unless it `lies_outside`.
RowGeometry draw_circle(const Circle& circle, GeometryType type, std::span<const Point> held,
                        bool lies_outside, const std::optional<Earth>& earth);

Line draw_line(const Point& from, const Point& to, const std::optional<Earth>& earth);

/// The rings must have their area on the left. On the globe the result may be cut at the antimeridian.
RowGeometry draw_area(Polygon rings, const std::optional<Earth>& earth);

/// The cell must be bounded. On the globe the result is a valid multipolygon.
RowGeometry draw_cell(const Cell& cell, const std::optional<Earth>& earth);

/// The result does not depend on the order of the rings, nor on which is the shell, as those can vary on the
/// globe.
Fingerprint fingerprint_of_pieces(const Cell& cell);

/// Returns a margin round centres that is sure to leave `margin` round circles of this radius.
double margin_round_centers(double margin, double radius);

}  // namespace sepcircle
