/// Finds the runs that may meet another.
#pragma once

#include "geometry/packed_tree.h"
#include "overlay/chains.h"
#include "walk/nearest.h"

namespace sepcircle::overlay {

inline double magnitude_of(const Point& a, const Point& b) {
  return std::max({std::abs(a.x), std::abs(a.y), std::abs(b.x), std::abs(b.y)});
}

/// Threads share it. The chains must outlive it.
class RunIndex {
 public:
  /// Each run counts as wider by a fraction of its coordinates.
  RunIndex(const Chains& chains, std::vector<Run> runs, double growth)
      : chains_{chains}, runs_{std::move(runs)}, growth_{growth}, boxes_(runs_.size()) {
    std::ranges::transform(runs_, boxes_.begin(), [&](const Run& run) { return box_of(run.in(chains)); });
    tree_ = {boxes_.size(), [&](std::size_t i) { return boxes_[i]; }};
    tree_.arrange(std::span{boxes_});
    tree_.arrange(std::span{runs_});
  }

  [[nodiscard]] Box box_of(std::span<const Point> points) const {
    const Box box = Box::around(points);
    return growth_ == 0 ? box : box.grown(growth_ * magnitude_of(box.low, box.high));
  }

  /// Calls `visit` with each run that may meet one, and its box. Boxes rule out nothing among long lines that
  /// slant side by side, so a search turns to strips if the one before it `was_crowded`.
  template <class Visit>
  void search(const Run& run, bool& was_crowded, const Visit& visit) const {
    const StripQuery query{*this, run.in(chains_), box_of(run.in(chains_))};
    std::size_t visits = 0;
    const auto visit_slot = [&](std::uint32_t slot) {
      ++visits;
      if (query.box.meets(boxes_[slot])) visit(runs_[slot], boxes_[slot]);
    };
    was_crowded ? tree_.search(query, query.box.low, visit_slot) : tree_.search(query.box, visit_slot);
    was_crowded = visits + query.spared > 16 * Strips::usual_visits;
    if (was_crowded) strips_.note_visits(visits);
  }

 private:
  struct StripQuery {
    const RunIndex& index;
    std::span<const Point> points;
    Box box;
    mutable std::size_t spared = 0;  ///< The number of slots that strips have ruled out.

    [[nodiscard]] const Box& bounds() const { return box; }
    [[nodiscard]] bool meets(const Box& other) const { return box.meets(other); }
    [[nodiscard]] bool opens(std::size_t level, std::size_t child) const {
      const Segment* strip =
          index.strips_.find(index.covers_.get([&] { return index.covers(); }), level, child);
      const bool misses = strip != nullptr && lies_beside(*strip);
      if (misses) spared += std::size_t{PackedTree::leaf_size} << (3 * level);
      return !misses;
    }

    /// The margin covers the rounding of the products, and the growth of both.
    [[nodiscard]] bool lies_beside(const Segment& strip) const {
      const Point along = strip.b - strip.a;
      const double size = magnitude_of(strip.a, strip.b) + magnitude_of(box.low, box.high) + strip.clearance;
      const double reach =
          (strip.clearance + (rounding + 4 * index.growth_) * size) * std::hypot(along.x, along.y);
      const auto offset_of = [&](const Point& point) { return cross(along, point - strip.a); };
      const auto [least, most] = std::ranges::minmax(points, {}, offset_of);
      return offset_of(least) > reach + underflow_bound || offset_of(most) < -reach - underflow_bound;
    }
  };

  /// Returns a segment for each run, whose clearance covers it.
  [[nodiscard]] std::vector<Segment> covers() const {
    std::vector<Segment> all;
    for (const Run& run : runs_) {
      const Segment chord{chains_.points[run.first], chains_.points[run.last]};
      Segment& cover = all.emplace_back(chord);
      for (const Point& point : run.in(chains_))
        cover.clearance = std::max(cover.clearance, distance_range(point, chord).upper);
    }
    return all;
  }

  const Chains& chains_;
  std::vector<Run> runs_;
  double growth_;
  std::vector<Box> boxes_;
  PackedTree tree_;
  Strips strips_;
  Lazy<std::vector<Segment>> covers_;
};

}  // namespace sepcircle::overlay
