#include "diagram/walls.h"

#include <utility>
#include "geometry/convex_hull.h"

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

std::vector<FeatureId> Walls::owners_of(SiteRef site) const {
  const SegmentSet& walls = all();
  const Site own = walls.site(site);
  std::vector<FeatureId> owners;
  ObstacleView{&walls}.search(Box{*own.from, *own.from}, [&](std::uint32_t slot, const Segment& wall) {
    const auto has = [&](const Point* point) {
      return point == nullptr || segments_meet(wall.a, wall.b, *point, *point);
    };
    if (wall.clearance != own.weight || !has(own.from) || !has(own.to)) return;
    for (std::optional<std::uint32_t> copy = slot; copy; copy = walls.repeats().next(*copy))
      owners.push_back(walls[*copy].feature);
  });
  std::ranges::sort(owners);
  owners.erase(std::unique(owners.begin(), owners.end()), owners.end());
  return owners;
}

}  // namespace sepcircle
