#include "axis/line_drawing.h"

#include "sepcircle/shape.h"
#include "work/errors.h"
#include "work/stop.h"

namespace sepcircle::axis {

Place LineDrawing::place_of(Index node) const {
  Place place = axis_.place_of(node);
  if (axis_.is_flat()) return place;
  boost::container::small_vector<std::uint32_t, 8> slots;
  for (const Index edge : axis_.edges_at(node)) {
    for (const SiteRef site : axis_.sites_of({edge})) slots.push_back(site.slot());
  }
  axis_.metric.settle(place, axis_.graph.nodes[node], {slots.data(), slots.size()},
                      tolerance_for(place.radius) / 4);
  return place;
}

void LineDrawing::add(const EmptyCircle& circle, const Place& place) {
  if (++vertices_ > max_vertices)
    throw error_of<std::length_error>("its lines would have more than {} vertices: allow a larger tolerance",
                                      max_vertices);
  circles.push_back(circle);
  places.push_back(place);
}

void LineDrawing::draw(std::span<const Step> chain) {
  circles.clear();
  places.clear();
  add(axis_.graph.nodes[axis_.start_of(chain.front())], place_of(axis_.start_of(chain.front())));
  for (const Step& step : chain) {
    const auto [left, right] = axis_.sites_of(step);
    add_curve(axis_.curve_of(step), std::array{left.slot(), right.slot()}, 0, 1,
              place_of(axis_.end_of(step)));
  }
}

void LineDrawing::draw(std::span<const EmptyCircle> corners, const std::array<Place, 2>& ends) {
  circles.clear();
  places.clear();
  add(corners.front(), ends.front());
  for (std::size_t i = 1; i < corners.size(); ++i)
    add_curve({corners[i - 1], corners[i]}, {}, 0, 1,
              i + 1 == corners.size() ? ends.back() : axis_.metric.place_of(corners[i]));
}

void LineDrawing::add_curve(const EdgeCurve& curve, std::span<const std::uint32_t> slots, double from,
                            double to, const Place& end) {
  // In a cusp the radius shrinks as fast as the stray does, so the halving must end by itself.
  constexpr double shortest = 0x1p-24;
  if (!(curve.is_straight() && axis_.is_flat()) && to - from > shortest) {
    check_stop();
    const double half = (from + to) / 2;
    const EmptyCircle circle = curve.at(half);
    Place middle = axis_.metric.place_of(circle);
    const double tolerance =
        tolerance_for(std::max(std::min(places.back().radius, end.radius), middle.radius / 4));
    axis_.metric.settle(middle, circle, slots, tolerance / 4);
    // The middle is not quite where a chord strays most, and on the globe the vertices take a quarter.
    if (axis_.metric.stray(places.back().location, middle.location, end.location) >
        0.7 * tolerance + rounding_at(middle)) {
      add_curve(curve, slots, from, half, middle);
      add_curve(curve, slots, half, to, end);
      return;
    }
  }
  add(curve.at(to), end);
}

}  // namespace sepcircle::axis
