/// Obstacles as the engines see them: indexed, and shared by threads.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "geometry/arc_drawing.h"
#include "geometry/area.h"
#include "geometry/packed_tree.h"
#include "geometry/repeats.h"
#include "walk/strips.h"

namespace sepcircle {

/// A site of an obstacle in four bytes: the segment's slot, and which end or side.
class SiteRef {
 public:
  static constexpr std::size_t max_segments = (std::size_t{1} << 30) - 1;

  SiteRef() = default;  ///< The default site is the point at infinity.
  SiteRef(std::uint32_t slot, const Segment& segment, const Site& site)
      : code_{slot * 4 + (site.is_line() ? 2 : 0) + (site.from == &segment.a ? 0 : 1)} {}

  [[nodiscard]] bool is_infinity() const { return code_ == ~0U; }
  [[nodiscard]] bool is_line() const { return !is_infinity() && (code_ & 2U) != 0; }
  [[nodiscard]] bool starts_at_b() const { return (code_ & 1U) != 0; }
  [[nodiscard]] std::uint32_t slot() const { return code_ / 4; }
  [[nodiscard]] std::uint32_t code() const { return code_; }
  friend bool operator==(const SiteRef&, const SiteRef&) = default;

 private:
  std::uint32_t code_ = ~0U;
};

/// An arc is one segment here. Its `Segment` is its chord, with a clearance so wide that it covers the arc,
/// so tests that only rule out need not know of arcs. Exact ones must take the obstacle from `line`.
class SegmentSet {
 public:
  explicit SegmentSet(std::vector<Segment> segments, PackedTree::Order order = PackedTree::Order::spatial)
      : SegmentSet{BentSegments{std::move(segments), {}}, order} {}
  explicit SegmentSet(BentSegments given, PackedTree::Order order = PackedTree::Order::spatial);

  /// Where obstacles are stacked, this makes an ObstacleView give only the first of each set of identical
  /// segments that it does not ignore. The tree by itself is then of no use for counting crossings.
  void hide_repeats();
  [[nodiscard]] const Repeats& repeats() const { return repeats_; }

  /// Tells a walk that it need not try a site as the end of an edge: no circle of its face can touch it, or
  /// another segment has it too.
  void pass_over(std::uint32_t slot, const Site& site) {
    passed_over_.resize(size());
    passed_over_[slot] |= static_cast<std::uint8_t>(1U << (ref(slot, site).code() % 4));
  }
  /// Returns a bit for each such site: the start, the end, the left side and the right.
  [[nodiscard]] unsigned passed_over(std::uint32_t slot) const {
    return slot < passed_over_.size() ? passed_over_[slot] : 0;
  }

  /// Notes that a segment is part of a frame round all the others.
  void add_to_frame(std::uint32_t slot) { frame_.push_back(slot); }
  [[nodiscard]] std::span<const std::uint32_t> frame() const { return frame_; }

  /// Adds a segment to a set that no other thread is using. It moves those added earlier, so no site or slot
  /// may be kept.
  void add(const Segment& segment) {
    segments_.push_back(segment);
    has_clearance_ = has_clearance_ || segment.clearance > 0;
    // Trees of equal size merge, so there are under log n of them, and each segment is packed log n times.
    std::size_t count = 1;
    for (; !annexes_.empty() && annexes_.back().size() == count; count *= 2) annexes_.pop_back();
    const std::span<Segment> last = std::span{segments_}.last(count);
    PackedTree& annex = annexes_.emplace_back(count, [&](std::size_t i) { return Box::around(last[i]); });
    annex.arrange(last);
    annex.count_from(segments_.size() - count);
  }

  /// The segments are in the order of their slots.
  [[nodiscard]] std::span<const Segment> segments() const { return segments_; }
  [[nodiscard]] const Segment& operator[](std::uint32_t slot) const { return segments_[slot]; }
  [[nodiscard]] std::size_t size() const { return segments_.size(); }
  [[nodiscard]] const PackedTree& tree() const { return tree_; }
  /// Returns null if the set is small.
  [[nodiscard]] const Strips* strips() const { return strips_.get(); }
  /// Returns the trees of the segments that were added later.
  [[nodiscard]] std::span<const PackedTree> annexes() const { return annexes_; }
  [[nodiscard]] bool has_clearance() const { return has_clearance_; }

  [[nodiscard]] bool has_arcs() const { return !arcs_.empty(); }
  [[nodiscard]] bool is_arc(std::size_t slot) const {
    return slot < arcs_.size() && arcs_[slot].bend.is_arc();
  }

  /// Returns an obstacle as its left side, from a to b.
  [[nodiscard, gnu::always_inline]] Site line(std::size_t slot) const {
    const Segment& segment = segments_[slot];
    if (slot < arcs_.size()) return {&segment.a, &segment.b, arcs_[slot].clearance, arcs_[slot].bend};
    return Site::line(segment.a, segment.b, segment.clearance);
  }

  /// Returns whether all obstacles are straight, and have the same clearance.
  [[nodiscard]] bool has_one_clearance() const {
    return !has_arcs() && std::ranges::all_of(segments_, [&](const Segment& s) {
      return s.clearance == segments_[0].clearance;
    });
  }

  /// Returns the position that the segment had when it was given.
  [[nodiscard]] std::uint32_t number(std::uint32_t slot) const {
    return slot < tree_.size() ? tree_.item_at(slot) : slot;
  }

  [[nodiscard, gnu::always_inline]] Site site(SiteRef ref) const {
    if (ref.is_infinity()) return {};
    const Site forward = line(ref.slot());
    const Site side = ref.starts_at_b() ? forward.reversed() : forward;
    return ref.is_line() ? side : side.start();
  }

  [[nodiscard]] SiteRef ref(std::uint32_t slot, const Site& site) const {
    return {slot, segments_[slot], site};
  }

 private:
  struct TrueShape {
    Bend bend;
    double clearance = 0;
  };

  [[nodiscard]] Box bounds_at(std::size_t slot) const {
    return is_arc(slot) ? bounds_of_arc(line(slot)) : Box::around(segments_[slot]);
  }

  std::vector<Segment> segments_;
  std::vector<TrueShape> arcs_;  // If any is an arc, this has an entry for each slot of the tree.
  Repeats repeats_;
  std::vector<std::uint32_t> frame_;
  std::vector<std::uint8_t> passed_over_;
  PackedTree tree_;
  std::shared_ptr<const Strips> strips_;
  std::vector<PackedTree> annexes_;
  bool has_clearance_;
};

/// The obstacles that count for one inside: all but those of the `ignored` features, which are sorted.
struct ObstacleView {
  const SegmentSet* set = nullptr;
  std::span<const FeatureId> ignored{};

  /// Calls `visit(slot, segment)` for at least those that meet the query.
  template <class Query, class Visit>
  void search(const Query& query, const Point& focus, const Visit& visit) const {
    Narrowed<Query> narrowed{query, *set};
    set->tree().search(narrowed, focus, [&](std::uint32_t slot) {
      ++narrowed.visits;
      counted(visit)(slot);
    });
    if (narrowed.is_long()) set->strips()->note_visits(narrowed.visits);
    for (const PackedTree& annex : set->annexes()) {
      if (query.meets(annex.bounds())) annex.search(query, focus, counted(visit));
    }
  }

  template <class Visit>
  void search(const Box& box, const Visit& visit) const {
    set->tree().search(box, counted(visit));
    for (const PackedTree& annex : set->annexes()) {
      if (box.meets(annex.bounds())) annex.search(box, counted(visit));
    }
  }

  /// Returns the first obstacle, in the order given, that may meet the box and passes `test(segment)`. It
  /// returns null if there is none. Arcs are passed over.
  template <class Test>
  [[nodiscard]] const Segment* first_in(const Box& box, const Test& test) const {
    std::optional<std::uint32_t> first;
    search(box, [&](std::uint32_t slot, const Segment& segment) {
      const bool is_earlier = !first || set->number(slot) < set->number(*first);
      if (is_earlier && !set->is_arc(slot) && box.meets(Box::around(segment)) && test(segment)) first = slot;
    });
    return first ? &(*set)[*first] : nullptr;
  }

 private:
  /// A query that turns to the strips once its search has grown long, if it can test a segment.
  template <class Query>
  struct Narrowed {
    const Query& query;
    const SegmentSet& set;
    std::size_t visits = 0;

    [[nodiscard]] bool is_long() const { return visits >= Strips::usual_visits && set.strips() != nullptr; }
    [[nodiscard]] const Box& bounds() const { return query.bounds(); }
    [[nodiscard]] bool meets(const Box& box) const { return query.meets(box); }
    [[nodiscard]] bool opens(std::size_t level, std::size_t child) const {
      return !is_long() || meets_strip(level, child);
    }

    [[nodiscard, gnu::noinline]] bool meets_strip(std::size_t level, std::size_t child) const {
      if constexpr (requires(const Segment& strip) { query.meets(strip); }) {
        const Segment* strip = set.strips()->find(set.segments().first(set.tree().size()), level, child);
        return strip == nullptr || query.meets(*strip);
      }
      return true;
    }
  };

  template <class Visit>
  [[nodiscard]] auto counted(const Visit& visit) const {
    return [this, &visit](std::uint32_t slot) {
      const auto is_ignored = [this](std::uint32_t copy) {
        return !ignored.empty() && std::ranges::binary_search(ignored, (*set)[copy].feature);
      };
      if (set->repeats().is_empty()) {
        // GCC passes an optional through memory, which would take a twentieth of a walk's time.
        if (is_ignored(slot)) return;
      } else if (const auto copy = set->repeats().first_copy(slot, is_ignored)) {
        slot = *copy;
      } else {
        return;
      }
      visit(slot, (*set)[slot]);
    };
  }
};

/// Returns whether the centre is within the rings by the even-odd rule. The centre must be on no edge.
bool is_within_rings(const SegmentSet& edges, const Disk& disk);

}  // namespace sepcircle
