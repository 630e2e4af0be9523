#include "walk/segment_set.h"

namespace sepcircle {

SegmentSet::SegmentSet(BentSegments given, PackedTree::Order order)
    : segments_{std::move(given.segments)},
      has_clearance_{std::ranges::any_of(segments_, [](const Segment& s) { return s.clearance > 0; })} {
  if (std::ranges::any_of(given.bends, &Bend::is_arc)) {
    given.bends.resize(size());
    arcs_.reserve(size());
    for (std::size_t i = 0; i < size(); ++i) {
      double& clearance = segments_[i].clearance;
      arcs_.push_back({given.bends[i], clearance});
      if (is_arc(i)) clearance = (clearance + sagitta_of(line(i))) * (1 + rounding);
    }
    tree_ = {size(), [this](std::size_t i) { return bounds_at(i); }, order};
  } else {
    tree_ = {size(), [this](std::size_t i) { return Box::around(segments_[i]); }, order};
  }
  if (size() >= Strips::min_segments) strips_ = std::make_shared<const Strips>();
  if (order == PackedTree::Order::given) return;
  tree_.arrange(std::span{segments_});
  tree_.arrange(std::span{arcs_});
}

void SegmentSet::hide_repeats() {
  const auto box_of = [](const Segment& segment) { return Box::around(segment); };
  if (!has_stack(segments().first(tree_.size()), box_of)) return;
  const auto shape_at = [this](std::uint32_t slot) {
    const Site own = line(slot);
    return std::array{own.from->x, own.from->y, own.to->x, own.to->y, own.weight, own.bend.code()};
  };
  repeats_ = {tree_.size(), shape_at, [this](std::uint32_t slot) { return number(slot); }};
  tree_.fit([&](std::size_t slot) {
    return repeats_.is_hidden(static_cast<std::uint32_t>(slot)) ? Box{} : bounds_at(slot);
  });
}

bool is_within_rings(const SegmentSet& edges, const Disk& disk) {
  if (disk.is_half_plane()) return false;
  RayParity parity{disk};
  edges.tree().search(parity.ray(), [&](std::uint32_t slot) {
    edges.is_arc(slot) ? parity.count(edges.line(slot)) : parity.count(edges[slot]);
  });
  return parity.is_held();
}

}  // namespace sepcircle
