#include "plane/box_search.h"

#include <boost/container/static_vector.hpp>

#include "geometry/convex_hull.h"
#include "plane/candidate_lists.h"

namespace sepcircle {
namespace {

class BoxSearch {
 public:
  BoxSearch(MaximaCollector& maxima, bool is_last_resort)
      : maxima_{maxima},
        obstacles_{maxima.diagram().obstacles()},
        centers_{maxima.options().centers},
        is_last_resort_{is_last_resort} {}

  bool run(const Box& bounds, std::size_t most_boxes) {
    Patch whole{
        .box = bounds, .middle = bounds.center(), .room = {0, 0}, .is_in_region = centers_ == nullptr};
    if (!is_last_resort_ && obstacles_.set->size() <= CandidateLists::most_obstacles)
      whole.list = candidate_lists_.emplace(*obstacles_.set, bounds).everything();
    patches_.reserve(128);
    split(whole);
    smallest_ = 0x1p-46 * (norm1(bounds.low) + norm1(bounds.high));
    if (is_last_resort_) smallest_ = std::max(smallest_, 0x1p-27 * (bounds.width() + bounds.height()));
    for (std::size_t boxes = 0; !queue_.empty() && queue_.top().first >= maxima_.floor(); ++boxes) {
      if (boxes > most_boxes) return false;
      const Patch patch = patches_[queue_.top().second];
      vacant_.push_back(queue_.top().second);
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
    std::uint32_t nearest = 0;  // The place of the obstacle nearest to the middle.
    CandidateLists::List list{};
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

  /// Fills in a patch whose room is known. Returns a bound on its circles; nothing if none is wanted.
  std::optional<double> appraise(Patch& patch, const Patch& parent) {
    double most = patch.room.most + patch.spread;
    if (most < maxima_.floor() || most <= 0) return std::nullopt;
    bool middle_in_region = patch.is_in_region;
    if (!patch.is_in_region) {
      middle_in_region = centers_->holds_center_of(dot_at(patch.middle));
      if (nearest_range({&centers_->outline()}, patch.middle).least > patch.spread) {
        if (!middle_in_region) return std::nullopt;
        patch.is_in_region = true;
      }
    }
    if (patch.room.least > 0) {
      const bool same_face = parent.room.least > 0 &&
                             parent.room.least + patch.room.least > distance(parent.middle, patch.middle);
      patch.is_admitted = same_face ? parent.is_admitted : maxima_.admits(dot_at(patch.middle));
      if (!patch.is_admitted) most = patch.spread - patch.room.least;
      if (patch.is_admitted && middle_in_region) maxima_.note_radius(patch.room.least);
    }
    return most > 0 && most >= maxima_.floor() ? std::optional{most} : std::nullopt;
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
    if (candidate_lists_) {
      rooms = candidate_lists_->measure(
          patch.list, {boxes[0].center(), boxes[1].center(), boxes[2].center(), boxes[3].center()});
    }
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      Patch part = part_of(patch, boxes[i]);
      const double enough = (maxima_.floor() - part.spread) * (1 - rounding);
      part.room = candidate_lists_ ? rooms[i] : nearest_range(obstacles_, part.middle, part.nearest, enough);
      const std::optional<double> most = appraise(part, patch);
      if (!most) continue;
      // The room changes by at most the spread across the box, and so does an obstacle's distance.
      if (candidate_lists_) part.list = candidate_lists_->narrow(i, part.room.most + 2 * part.spread);
      enqueue(part, *most);
    }
  }

  void enqueue(const Patch& patch, double most) {
    if (vacant_.empty()) {
      queue_.emplace(most, patches_.size());
      patches_.push_back(patch);
      return;
    }
    queue_.emplace(most, vacant_.back());
    patches_[vacant_.back()] = patch;
    vacant_.pop_back();
  }

  /// Whether the patch needs no more splitting.
  bool settle(const Patch& patch) {
    const double least = std::max(maxima_.floor(), patch.room.least - patch.spread);
    const auto recent = std::span{walked_}.last(std::min<std::size_t>(walked_.size(), 32));
    const auto covers = [&](const Point& seed) {
      return distance(seed, patch.middle) + patch.spread < least;
    };
    if (std::ranges::any_of(recent, covers)) return true;
    // A walk costs as much as dozens of boxes, so boxes first get the chance to rule it out.
    const double worth_a_walk = maxima_.options().count == 1 ? least / 24 : least;
    if (patch.spread < worth_a_walk && patch.room.least > 0) {
      if (patch.is_admitted) maxima_.walk_round(walked_.emplace_back(patch.middle));
      return true;
    }
    if (patch.spread < smallest_ || !(patch.box.width() + patch.box.height() > 0)) {
      is_stuck_ = !is_last_resort_;
      if (is_last_resort_) maxima_.note_skipped();
      return true;
    }
    if (!is_last_resort_ || patch.spread <= maxima_.floor()) return false;
    if (!has_enough_contacts(patch)) return true;
    if (!is_pinched(patch)) return false;
    maxima_.note_skipped();
    return true;
  }

  /// Whether two obstacles leave less than the least size anywhere in the box. The mean of their distances is
  /// convex, so it is greatest at a corner, and the room is no more than that.
  [[nodiscard]] bool is_pinched(const Patch& patch) const {
    const auto& [low, high] = patch.box;
    const std::array<Point, 4> corners{low, {high.x, low.y}, high, {low.x, high.y}};
    boost::container::static_vector<std::array<double, 4>, 8> seen;
    bool pinches = false;
    BoundingDisk query{patch.middle, 2 * patch.spread};
    obstacles_.search(query, patch.middle, [&](std::uint32_t /*place*/, const Segment& segment) {
      if (seen.size() == seen.capacity() || !query.meets(segment)) return;
      std::array<double, 4> own{};
      std::ranges::transform(corners, own.begin(),
                             [&](const Point& p) { return distance_range(p, segment).most; });
      pinches =
          pinches || std::ranges::any_of(seen, [&](const auto& other) {
            return std::ranges::equal(own, other, [&](double a, double b) { return a + b < 2 * smallest_; });
          });
      seen.push_back(own);
      if (seen.size() == seen.capacity()) query = {patch.middle, 0};
    });
    return pinches;
  }

  /// A maximum touches three obstacles, or two if its centre is on the region's outline.
  [[nodiscard]] bool has_enough_contacts(const Patch& patch) const {
    const std::size_t enough = patch.is_in_region ? 3 : 2;
    boost::container::small_vector<Segment, 3> distinct;
    BoundingDisk query{patch.middle, std::max(patch.room.most, 0.0) + 2 * patch.spread};
    obstacles_.search(query, patch.middle, [&](std::uint32_t /*place*/, const Segment& segment) {
      if (distinct.size() == enough) return;
      if (distance_range(patch.middle, segment).least > std::max(patch.room.most, 0.0) + 2 * patch.spread)
        return;
      const auto overlaps = [&](const Segment& seen) {
        return seen.clearance == segment.clearance && seen.a != seen.b &&
               orientation(seen.a, seen.b, segment.a) == 0 && orientation(seen.a, seen.b, segment.b) == 0 &&
               segments_meet(seen.a, seen.b, segment.a, segment.b);
      };
      if (std::ranges::none_of(distinct, overlaps)) distinct.push_back(segment);
      if (distinct.size() == enough) query = {patch.middle, 0};
    });
    return distinct.size() == enough;
  }

  MaximaCollector& maxima_;
  const ObstacleView& obstacles_;
  const CenterRegion* centers_;
  bool is_last_resort_;
  std::optional<CandidateLists> candidate_lists_;
  std::vector<Patch> patches_;
  std::priority_queue<std::pair<double, std::size_t>> queue_;  // Their positions, by their bounds.
  boost::container::small_vector<std::size_t, 32> vacant_;     // Positions whose patches have left the queue.
  std::vector<Point> walked_;
  double smallest_ = 0;
  bool is_stuck_ = false;
};

}  // namespace

bool search_boxes(MaximaCollector& maxima, const Box& bounds, std::size_t most_boxes, bool is_last_resort) {
  return BoxSearch{maxima, is_last_resort}.run(bounds, most_boxes);
}

}  // namespace sepcircle
