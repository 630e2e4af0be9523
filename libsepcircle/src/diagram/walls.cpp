#include "diagram/walls.h"

#include <utility>

namespace sepcircle {

Walls::Walls(std::vector<Segment> walls, std::size_t outline_size, std::size_t ring_count) {
  rings_.emplace(walls.size() == outline_size ? std::exchange(walls, {})
                                              : std::vector(walls.data(), walls.data() + outline_size),
                 order_for_rings(ring_count, outline_size));
  // Without a frame, each try outside a long straight side would meet all of that side.
  if (!walls.empty())
    add_frame(std::move(walls), rings_->tree().bounds().width() + rings_->tree().bounds().height());
}

Walls::Walls(std::vector<Segment> walls, double margin) { add_frame(std::move(walls), margin); }

void Walls::add_frame(std::vector<Segment> walls, double margin) {
  for (const Segment& wall : walls) frame_.add(Box::around(wall));
  frame_ = frame_.grown(margin);
  const auto& [low, high] = frame_;
  append_ring({low, {high.x, low.y}, high, {low.x, high.y}}, within_outline, 0, walls);
  framed_.emplace(std::move(walls)).hide_repeats();
  for (std::uint32_t slot = 0; slot < framed_->size(); ++slot) {
    if (framed_->number(slot) + 4 >= framed_->size()) framed_->add_to_frame(slot);
  }
}

Graph Walls::trace(Tracing options) const {
  const std::function<bool(const Disk&)> is_free = std::move(options.admits);
  options.admits = [&](const Disk& disk) {
    const bool is_within =
        rings_ ? is_within_rings(*rings_, disk) : frame_.holds({disk.rough_center(), disk.rough_center()});
    return is_within && (!is_free || is_free(disk));
  };
  options.is_plain_polygon = !framed_;
  return sepcircle::trace(all(), options);
}

}  // namespace sepcircle
