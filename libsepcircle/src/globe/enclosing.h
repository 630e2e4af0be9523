/// The smallest circle round some points on the globe.
#pragma once

#include <optional>

#include "globe/geodesy/earth.h"
#include "sepcircle/sepcircle.h"

namespace sepcircle::globe {

Solution enclosing_on_globe(std::span<const Point> points, const EnclosingOptions& options);

/// Returns nothing if the circle would count as unbounded.
std::optional<Circle> enclosing_of(const Earth& earth, std::span<const Place> places, double margin);

}  // namespace sepcircle::globe
