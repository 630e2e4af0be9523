#include "measure/extent.h"

#include <GeographicLib/PolygonArea.hpp>

#include "geometry/bounding_shapes.h"

namespace sepcircle {
namespace {

Extent extent_of_ring(const Ring& ring, const std::optional<Earth>& earth) {
  Extent extent;
  if (earth) {
    GeographicLib::PolygonArea measure{earth->geodesic()};
    for (const Point& place : ring) measure.AddPoint(clamped(place.y), place.x);
    measure.Compute(false, true, extent.perimeter, extent.area);
  } else {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point from = ring[i] - ring.front();
      const Point to = ring[(i + 1) % ring.size()] - ring.front();
      extent.area += cross(from, to) / 2;
      extent.perimeter += std::sqrt(dot(to - from, to - from));
    }
  }
  return {std::abs(extent.area), extent.perimeter};
}

}  // namespace

Extent extent_of(const Polygon& polygon, const std::optional<Earth>& earth) {
  Extent whole;
  for (const Ring& ring : polygon) {
    const Extent own = extent_of_ring(ring, earth);
    whole = {whole.area + (&ring == &polygon.front() ? own.area : -own.area),
             whole.perimeter + own.perimeter};
  }
  return {std::abs(whole.area), whole.perimeter};
}

}  // namespace sepcircle
