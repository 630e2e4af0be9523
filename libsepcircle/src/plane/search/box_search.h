/// Branch and bound on boxes of centres, for the largest empty circles among obstacles in the plane.
#pragma once

#include <queue>

#include "plane/search/candidate_lists.h"
#include "plane/search/center_region.h"
#include "work/stop.h"

namespace sepcircle {

struct CenterBox {
  Box box;
  Point middle;
  double spread = 0;          ///< No point of the box is further from the middle.
  Range clearance_radius{};   ///< Bounds on the clearance radius at the middle.
  std::uint32_t nearest = 0;  ///< The slot of the obstacle that is nearest to the middle.
  CandidateLists::List list{};
  bool is_admitted = false;   ///< Whether circles may lie in the face that holds the middle.
  bool is_in_region = false;  ///< Whether the whole box is in the region allowed for centres.
};

/// Returns an upper bound on the distance between two points.
inline double distance_rounded_up(const Point& a, const Point& b) {
  return std::sqrt(dot(a - b, a - b)) * (1 + rounding) + underflow_bound;
}

/// The search takes the box with the greatest upper bound, and splits it unless the goal can settle it. It
/// ends when no box can reach the goal's lower bound. A goal has these members:
/// - `lower_bound()` returns the radius below which no circle is wanted;
/// - `admits(point)` says whether circles may lie in the face that holds the point;
/// - `note_radius(radius)` hears that an allowed circle has at least this radius;
/// - `settle(box, upper_bound, lists)` deals with the box and returns true, or returns false to have it
///   split.
template <class Goal>
class BoxSearch {
 public:
  /// `centers` may be null.
  BoxSearch(Goal& goal, const ObstacleView& obstacles, const CenterRegion* centers)
      : goal_{goal}, obstacles_{obstacles}, centers_{centers} {}

  /// Returns false if it takes too many boxes, as in a sliver, or if a box became too small to split.
  bool run(const Box& bounds) {
    CenterBox whole{.box = bounds,
                    .middle = bounds.center(),
                    .clearance_radius = {0, 0},
                    .is_in_region = centers_ == nullptr};
    if (obstacles_.set->size() <= CandidateLists::max_obstacles && obstacles_.set->has_one_clearance())
      whole.list = candidate_lists_.emplace(*obstacles_.set, bounds).everything();
    split(whole);
    const double smallest = 0x1p-46 * (norm1(bounds.low) + norm1(bounds.high));
    for (std::size_t taken = 0; !queue_.empty() && queue_.top().upper_bound >= goal_.lower_bound(); ++taken) {
      check_stop();
      if (taken > 200 + 4 * obstacles_.set->size()) return false;
      const auto [upper_bound, position] = queue_.top();
      const CenterBox best = boxes_[position];
      vacant_.push_back(position);
      queue_.pop();
      if (goal_.settle(best, upper_bound, candidate_lists_ ? &*candidate_lists_ : nullptr)) continue;
      if (best.spread < smallest || !(best.box.width() + best.box.height() > 0)) return false;
      split(best);
    }
    return true;
  }

 private:
  /// Fills in a box whose clearance radius is known. Returns an upper bound on its circles, or nothing if
  /// none of them is wanted.
  std::optional<double> appraise(CenterBox& part, const CenterBox& parent) {
    double upper_bound = part.clearance_radius.upper + part.spread;
    bool middle_in_region = part.is_in_region;
    if (!part.is_in_region) {
      middle_in_region = centers_->holds_center_of(dot_at(part.middle));
      if (nearest_range({&centers_->outline()}, part.middle).lower > part.spread) {
        if (!middle_in_region) return std::nullopt;
        part.is_in_region = true;
      }
    }
    if (part.clearance_radius.lower > 0) {
      const Point step = part.middle - parent.middle;
      const double both = (parent.clearance_radius.lower + part.clearance_radius.lower) * (1 - rounding);
      const bool same_face =
          parent.clearance_radius.lower > 0 && both * both > dot(step, step) + underflow_bound;
      part.is_admitted = same_face ? parent.is_admitted : goal_.admits(part.middle);
      if (!part.is_admitted) upper_bound = part.spread - part.clearance_radius.lower;
      if (part.is_admitted && middle_in_region) goal_.note_radius(part.clearance_radius.lower);
    }
    return upper_bound > 0 && upper_bound >= goal_.lower_bound() ? std::optional{upper_bound} : std::nullopt;
  }

  /// Into quarters, or into four slices if the box is long.
  void split(const CenterBox& parent) {
    const auto& [low, high] = parent.box;
    const Point& middle = parent.middle;
    std::array<Box, 4> parts = parent.box.quarters();
    const bool is_wide = parent.box.width() > 2 * parent.box.height();
    if (is_wide || parent.box.height() > 2 * parent.box.width()) {
      const auto axis = is_wide ? &Point::x : &Point::y;
      const std::array cuts{(low.*axis + middle.*axis) / 2, middle.*axis, (middle.*axis + high.*axis) / 2};
      parts.fill(parent.box);
      for (std::size_t i = 0; i < cuts.size(); ++i) parts[i].high.*axis = parts[i + 1].low.*axis = cuts[i];
    }
    const std::array middles{parts[0].center(), parts[1].center(), parts[2].center(), parts[3].center()};
    std::array<Range, 4> clearance_radii;
    if (candidate_lists_) clearance_radii = candidate_lists_->measure(parent.list, middles);
    // The four are alike but for the rounding of their corners and middles.
    const double spread =
        distance_rounded_up(parts[0].low, parts[0].high) / 2 + rounding * (norm1(low) + norm1(high));
    // Hopeless parts are passed over with no branch for each.
    unsigned hopeful = 0;
    for (std::size_t i = 0; i < parts.size(); ++i)
      hopeful |= static_cast<unsigned>(clearance_radii[i].upper + spread >= goal_.lower_bound()) << i;
    for (; hopeful != 0; hopeful &= hopeful - 1) {
      const auto i = static_cast<std::size_t>(std::countr_zero(hopeful));
      std::uint32_t nearest = parent.nearest;
      const double enough = (goal_.lower_bound() - spread) * (1 - rounding);
      const Range clearance_radius =
          candidate_lists_ ? clearance_radii[i] : nearest_range(obstacles_, middles[i], nearest, enough);
      if (clearance_radius.upper + spread < goal_.lower_bound() || clearance_radius.upper + spread <= 0)
        continue;
      CenterBox part{parts[i], middles[i], spread, clearance_radius, nearest, {}, false, parent.is_in_region};
      const std::optional<double> upper_bound = appraise(part, parent);
      if (!upper_bound) continue;
      // The clearance radius changes by at most the spread across the box, and so does an obstacle's
      // distance.
      if (candidate_lists_)
        part.list = candidate_lists_->narrow(i, part.clearance_radius.upper + 2 * part.spread);
      enqueue(part, *upper_bound);
    }
  }

  void enqueue(const CenterBox& part, double upper_bound) {
    if (vacant_.empty()) {
      queue_.push({upper_bound, boxes_.size()});
      boxes_.push_back(part);
      return;
    }
    queue_.push({upper_bound, vacant_.back()});
    boxes_[vacant_.back()] = part;
    vacant_.pop_back();
  }

  struct Entry {
    double upper_bound = 0;
    std::size_t position = 0;
    bool operator<(const Entry& other) const { return upper_bound < other.upper_bound; }
  };

  Goal& goal_;
  const ObstacleView& obstacles_;
  const CenterRegion* centers_;
  std::optional<CandidateLists> candidate_lists_;
  boost::container::small_vector<CenterBox, 64> boxes_;
  std::priority_queue<Entry, boost::container::small_vector<Entry, 64>> queue_;
  boost::container::small_vector<std::size_t, 32> vacant_;  // Positions whose boxes have left the queue.
};

}  // namespace sepcircle
