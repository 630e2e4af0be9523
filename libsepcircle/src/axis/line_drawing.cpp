#include "axis/line_drawing.h"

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

void LineDrawing::check_room_for(const EdgeSet& edges) const {
  if (!may_overflow_) return;
  LineDrawing trial = *this;
  trial.forecast = 0;
  for (Index edge = 0; edge < edges.size(); ++edge) {
    if (edges[edge] != 0) trial.draw(std::array{Step{edge}});
    check_room(*trial.forecast);
  }
}

void LineDrawing::draw(std::span<const Step> chain) {
  start(axis_.graph.nodes[axis_.start_of(chain.front())], place_of(axis_.start_of(chain.front())));
  for (const Step& step : chain) {
    const auto [left, right] = axis_.sites_of(step);
    add_curve(axis_.curve_of(step), std::array{left.slot(), right.slot()}, place_of(axis_.end_of(step)));
  }
}

void LineDrawing::draw(std::span<const EmptyCircle> corners, const std::array<Place, 2>& ends) {
  start(corners.front(), ends.front());
  for (std::size_t i = 1; i < corners.size(); ++i)
    add_curve({corners[i - 1], corners[i]}, {},
              i + 1 == corners.size() ? ends.back() : axis_.metric.place_of(corners[i]));
}

}  // namespace sepcircle::axis
