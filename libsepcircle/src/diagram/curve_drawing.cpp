#include "diagram/curve_drawing.h"

#include "sepcircle/shape.h"
#include "work/errors.h"

namespace sepcircle {

bool is_worth_a_forecast(std::optional<double> tolerance, std::span<const Segment> walls) {
  if (!tolerance) return false;
  double length = 0;
  for (const Segment& wall : walls) length += norm1(wall.b - wall.a);
  // Points have no length, and the space between them counts instead.
  Box box;
  for (const Segment& wall : walls) box.add(wall.a);
  const auto count = static_cast<double>(walls.size());
  return *tolerance < 1e-5 * std::max(length / count, std::sqrt(box.width() * box.height() / count) / 8);
}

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
