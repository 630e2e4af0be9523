#include "engines/box_search.h"

#include <boost/container/static_vector.hpp>

#include "engines/shortlists.h"
#include "geometry/convex_hull.h"

namespace sepcircle {
namespace {

class BoxSearch {
 public:
  BoxSearch(Peaks& peaks, bool is_last_resort)
      : peaks_{peaks},
        obstacles_{peaks.diagram().obstacles()},
        centers_{peaks.options().centers},
        is_last_resort_{is_last_resort} {}

  bool run(const Box& bounds, std::size_t most_boxes) {
    Patch whole{
        .box = bounds, .middle = bounds.center(), .room = {0, 0}, .is_in_region = centers_ == nullptr};
    if (!is_last_resort_ && obstacles_.set->size() <= Shortlists::most_obstacles)
      whole.list = shortlists_.emplace(*obstacles_.set, bounds).everything();
    patches_.reserve(128);
    split(whole);
    smallest_ = 0x1p-46 * (norm1(bounds.low) + norm1(bounds.high));
    if (is_last_resort_) smallest_ = std::max(smallest_, 0x1p-27 * (bounds.width() + bounds.height()));
    for (std::size_t boxes = 0; !queue_.empty() && queue_.top().first >= peaks_.floor(); ++boxes) {
      if (boxes > most_boxes) return false;
      const Patch patch = patches_[queue_.top().second];
      queue_.pop();
      if (!settle(patch)) split(patch);
      if (is_stuck_) return false;
    }
    return true;
  }

 private:
  struct Patch {
    Box box;
    Point middle;
    double spread = 0;          // No point of the box is further from the middle.
    Range room{};               // Round the middle.
    double most = 0;            // No circle centred in the box is larger.
    std::uint32_t nearest = 0;  // The place of the obstacle nearest to the middle.
    Shortlists::List list{};
    bool is_admitted = false;
    bool is_in_region = false;  // Wholly.
  };

  static double distance(const Point& a, const Point& b) {
    return std::sqrt(dot(a - b, a - b)) * (1 + rounding) + underflow_bound;
  }

  static Patch part_of(const Patch& parent, const Box& box) {
    const Point middle = box.center();
    return {.box = box,
            .middle = middle,
            .spread = distance(box.low, box.high) / 2 + rounding * norm1(middle),
            .nearest = parent.nearest,
            .is_in_region = parent.is_in_region};
  }

  /// Whether a patch with its room known may hold a wanted centre. Fills in the rest.
  bool appraise(Patch& patch, const Patch& parent) {
    patch.most = patch.room.most + patch.spread;
    if (patch.most < peaks_.floor() || patch.most <= 0) return false;
    bool middle_in_region = patch.is_in_region;
    if (!patch.is_in_region) {
      middle_in_region = centers_->holds_center_of(dot_at(patch.middle));
      if (nearest_range({&centers_->outline()}, patch.middle).least > patch.spread) {
        if (!middle_in_region) return false;
        patch.is_in_region = true;
      }
    }
    if (patch.room.least > 0) {
      const bool same_face = parent.room.least > 0 &&
                             parent.room.least + patch.room.least > distance(parent.middle, patch.middle);
      patch.is_admitted = same_face ? parent.is_admitted : peaks_.admits(dot_at(patch.middle));
      if (!patch.is_admitted) patch.most = patch.spread - patch.room.least;
      if (patch.is_admitted && middle_in_region) peaks_.note_radius(patch.room.least);
    }
    return patch.most > 0 && patch.most >= peaks_.floor();
  }

  /// Into quarters, or into four slices if the box is long.
  void split(const Patch& patch) {
    const auto& [low, high] = patch.box;
    const Point& middle = patch.middle;
    std::array<Box, 4> boxes{{{low, middle},
                              {{middle.x, low.y}, {high.x, middle.y}},
                              {{low.x, middle.y}, {middle.x, high.y}},
                              {middle, high}}};
    const bool is_wide = patch.box.width() > 2 * patch.box.height();
    if (is_wide || patch.box.height() > 2 * patch.box.width()) {
      const auto axis = is_wide ? &Point::x : &Point::y;
      const std::array cuts{(low.*axis + middle.*axis) / 2, middle.*axis, (middle.*axis + high.*axis) / 2};
      boxes.fill(patch.box);
      for (std::size_t i = 0; i < cuts.size(); ++i) boxes[i].high.*axis = boxes[i + 1].low.*axis = cuts[i];
    }
    std::array<Range, 4> rooms;
    if (shortlists_) {
      rooms = shortlists_->measure(
          patch.list, {boxes[0].center(), boxes[1].center(), boxes[2].center(), boxes[3].center()});
    }
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      Patch part = part_of(patch, boxes[i]);
      const double enough = (peaks_.floor() - part.spread) * (1 - rounding);
      part.room = shortlists_ ? rooms[i] : nearest_range(obstacles_, part.middle, part.nearest, enough);
      if (!appraise(part, patch)) continue;
      // The room changes by at most the spread across the box, and so does an obstacle's distance.
      if (shortlists_) part.list = shortlists_->narrow(i, part.room.most + 2 * part.spread);
      queue_.emplace(part.most, patches_.size());
      patches_.push_back(part);
    }
  }

  /// Whether the patch needs no more splitting.
  bool settle(const Patch& patch) {
    const double least = std::max(peaks_.floor(), patch.room.least - patch.spread);
    const auto recent = std::span{walked_}.last(std::min<std::size_t>(walked_.size(), 32));
    const auto covers = [&](const Point& seed) {
      return distance(seed, patch.middle) + patch.spread < least;
    };
    if (std::ranges::any_of(recent, covers)) return true;
    // A walk costs as much as dozens of boxes, so boxes first get the chance to rule it out.
    const double worth_a_walk = peaks_.options().count == 1 ? least / 24 : least;
    if (patch.spread < worth_a_walk && patch.room.least > 0) {
      if (patch.is_admitted) peaks_.walk_round(walked_.emplace_back(patch.middle));
      return true;
    }
    if (patch.spread < smallest_ || !(patch.box.width() + patch.box.height() > 0)) {
      is_stuck_ = !is_last_resort_;
      if (is_last_resort_) peaks_.note_skipped();
      return true;
    }
    if (!is_last_resort_ || patch.spread <= peaks_.floor()) return false;
    if (!has_enough_contacts(patch)) return true;
    if (!is_pinched(patch)) return false;
    peaks_.note_skipped();
    return true;
  }

  /// Whether two obstacles leave less than the least size anywhere in the box. The mean of their distances is
  /// convex, so it is greatest at a corner, and the room is no more than that.
  [[nodiscard]] bool is_pinched(const Patch& patch) const {
    const auto& [low, high] = patch.box;
    const std::array<Point, 4> corners{low, {high.x, low.y}, high, {low.x, high.y}};
    boost::container::static_vector<std::array<double, 4>, 8> seen;
    bool pinches = false;
    DiskZone zone{patch.middle, 2 * patch.spread};
    obstacles_.search(zone, patch.middle, [&](std::uint32_t /*place*/, const Segment& segment) {
      if (seen.size() == seen.capacity() || !zone.meets(segment)) return;
      std::array<double, 4> own{};
      std::ranges::transform(corners, own.begin(),
                             [&](const Point& p) { return distance_range(p, segment).most; });
      pinches =
          pinches || std::ranges::any_of(seen, [&](const auto& other) {
            return std::ranges::equal(own, other, [&](double a, double b) { return a + b < 2 * smallest_; });
          });
      seen.push_back(own);
      if (seen.size() == seen.capacity()) zone = {patch.middle, 0};
    });
    return pinches;
  }

  /// A peak touches three obstacles, or two if its centre is on the region's outline.
  [[nodiscard]] bool has_enough_contacts(const Patch& patch) const {
    const std::size_t enough = patch.is_in_region ? 3 : 2;
    boost::container::small_vector<Segment, 3> distinct;
    DiskZone zone{patch.middle, std::max(patch.room.most, 0.0) + 2 * patch.spread};
    obstacles_.search(zone, patch.middle, [&](std::uint32_t /*place*/, const Segment& segment) {
      if (distinct.size() == enough) return;
      if (distance_range(patch.middle, segment).least > std::max(patch.room.most, 0.0) + 2 * patch.spread)
        return;
      const auto overlaps = [&](const Segment& seen) {
        return seen.clearance == segment.clearance && seen.a != seen.b &&
               orientation(seen.a, seen.b, segment.a) == 0 && orientation(seen.a, seen.b, segment.b) == 0 &&
               segments_meet(seen.a, seen.b, segment.a, segment.b);
      };
      if (std::ranges::none_of(distinct, overlaps)) distinct.push_back(segment);
      if (distinct.size() == enough) zone = {patch.middle, 0};
    });
    return distinct.size() == enough;
  }

  Peaks& peaks_;
  const ObstacleView& obstacles_;
  const CenterRegion* centers_;
  bool is_last_resort_;
  std::optional<Shortlists> shortlists_;
  std::vector<Patch> patches_;
  std::priority_queue<std::pair<double, std::size_t>> queue_;  // Their positions, by `most`.
  std::vector<Point> walked_;
  double smallest_ = 0;
  bool is_stuck_ = false;
};

}  // namespace

bool search_boxes(Peaks& peaks, const Box& bounds, std::size_t most_boxes, bool is_last_resort) {
  return BoxSearch{peaks, is_last_resort}.run(bounds, most_boxes);
}

}  // namespace sepcircle
