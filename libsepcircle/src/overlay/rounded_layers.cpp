#include "overlay/rounded_layers.h"

#include <utility>
#include "overlay/rounded_map.h"

namespace sepcircle::overlay {
namespace {

/// Adds a chain for each stretch of a ring that has one label. Its tag is that label's position in `labels`.
void add_stretches(const LabelledRing& ring, Label layer, Chains& chains, std::vector<FeatureId>& labels) {
  bool is_started = false;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point& next = ring[i + 1 < ring.size() ? i + 1 : 0].point;
    if (next == ring[i].point) continue;
    if (!std::exchange(is_started, true) || ring[i].label != labels.back()) {
      chains.start(ring[i].point, {layer, none, static_cast<Index>(labels.size())});
      labels.push_back(ring[i].label);
    }
    chains.extend(next);
  }
}

/// Returns the position of the half-edge that is some steps along a side.
std::size_t half_edge_at(const RoundedMap& map, Index side, Index steps) {
  const std::size_t before = map.chains.starts[side / 2] - side / 2;
  return side % 2 == 0 ? 2 * (before + steps) : 2 * (before + map.steps_in(side) - 1 - steps) + 1;
}

}  // namespace

PlanarMap rounded_map_of(std::initializer_list<std::span<const LabelledPolygon>> layers) {
  Chains chains;
  std::vector<FeatureId> labels;
  for (Label layer = 0; layer < layers.size(); ++layer) {
    for (const LabelledPolygon& polygon : std::data(layers)[layer]) {
      for (const LabelledRing& ring : polygon) add_stretches(ring, layer, chains, labels);
    }
  }
  const RoundedMap rounded{std::move(chains)};
  PlanarMap map;
  // The outside is met first, and so has the position 0.
  const std::vector<Label> faces = rounded.face_labels([&](const Windings& windings) {
    PlanarMap::Windings& own = map.faces.emplace_back();
    for (const auto& [layer, count] : windings) own.at(layer) = count;
    return static_cast<Label>(map.faces.size() - 1);
  });
  map.half_edges.resize(2 * (rounded.chains.points.size() - rounded.chains.size()));
  for (Index side = 0; side < rounded.sides.size(); ++side) {
    FeatureId label = INT64_MIN;
    rounded.for_each_copy(side, [&](const Marks& marks) { label = std::max(label, labels[marks.tag]); });
    for (Index step = 0, steps = rounded.steps_in(side); step < steps; ++step) {
      map.half_edges[half_edge_at(rounded, side, step)] = {
          rounded.point_of(side, step), faces[rounded.sides[side].face],
          step + 1 < steps ? half_edge_at(rounded, side, step + 1)
                           : half_edge_at(rounded, rounded.sides[side].next, 0),
          label};
    }
  }
  return map;
}

}  // namespace sepcircle::overlay
