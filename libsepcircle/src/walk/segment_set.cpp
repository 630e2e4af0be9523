#include "walk/segment_set.h"

namespace sepcircle {

void SegmentSet::hide_repeats() {
  const auto box_of = [](const Segment& segment) { return Box::around(segment); };
  if (!has_stack(segments().first(tree_.size()), box_of)) return;
  const auto shape_at = [this](std::uint32_t slot) {
    const Segment& segment = segments_[slot];
    return std::array{segment.a.x, segment.a.y, segment.b.x, segment.b.y, segment.clearance};
  };
  repeats_ = {tree_.size(), shape_at, [this](std::uint32_t slot) { return number(slot); }};
  tree_.fit([&](std::size_t slot) {
    return repeats_.is_hidden(static_cast<std::uint32_t>(slot)) ? Box{} : box_of(segments_[slot]);
  });
}

}  // namespace sepcircle
