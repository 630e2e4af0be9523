#include "diagram/curve_drawing.h"

#include "sepcircle/shape.h"
#include "work/errors.h"

namespace sepcircle {

Place CurveDrawing::place_of(const EmptyCircle& circle, std::span<const std::uint32_t> slots) const {
  Place place = metric_.place_of(circle);
  metric_.settle(place, circle, slots, tolerance_for(place.radius) / 4);
  return place;
}

void CurveDrawing::start(const EmptyCircle& circle, const Place& place) {
  circles.clear();
  places.clear();
  add({circle, place});
}

void CurveDrawing::check_room(double vertices) {
  if (vertices > max_vertices)
    throw error_of<std::length_error>("its lines would have more than {} vertices: allow a larger tolerance",
                                      max_vertices);
}

void CurveDrawing::add(const Vertex& vertex) {
  check_room(static_cast<double>(++vertices_));
  circles.push_back(vertex.circle);
  places.push_back(vertex.place);
}

void CurveDrawing::add_curve(const EdgeCurve& curve, std::span<const std::uint32_t> slots, const Place& end) {
  if (curve.is_straight() && metric_.is_flat()) return add({curve.at(1), end});
  const auto vertex_at = [&](double fraction) {
    const EmptyCircle circle = curve.at(fraction);
    return Vertex{circle, metric_.place_of(circle)};
  };
  add_stretch(vertex_at, slots, 0, 1, {curve.at(1), end}, 0);
}

}  // namespace sepcircle
