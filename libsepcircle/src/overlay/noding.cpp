#include "overlay/noding.h"

#include <atomic>
#include <mutex>

#include "geometry/bounding_shapes.h"
#include "geometry/convex_hull.h"
#include "geometry/nearest_point.h"
#include "geometry/packed_tree.h"
#include "overlay/run_index.h"
#include "work/errors.h"
#include "work/parallel.h"
#include "work/stop.h"

namespace sepcircle::overlay {
namespace {

/// The positions of a segment's two points. They are equal for a dot.
struct Ends {
  Index from;
  Index to;
};

/// A point to put into the segment that starts at a position.
struct Cut {
  Index segment = 0;
  Point point;
  bool bends = false;  ///< Whether the point may be off the segment.
};

Box box_between(const Point& a, const Point& b) { return Box::around(Segment{a, b}); }

/// Returns a key that orders the points on a segment. Rounding keeps that order, as it keeps that of each
/// coordinate.
std::pair<double, double> key_along(const Point& from, const Point& to, const Point& point) {
  const Point way = to - from;
  const double x = (way.x != 0 ? way.x : way.y) > 0 ? point.x : -point.x;
  const double y = (way.y != 0 ? way.y : way.x) > 0 ? point.y : -point.y;
  return std::abs(way.x) >= std::abs(way.y) ? std::pair{x, y} : std::pair{y, x};
}

template <class Visit>
void for_each_segment(const Run& run, const Visit& visit) {
  if (run.first == run.last) visit(Ends{run.first, run.first});
  for (Index from = run.first; from < run.last; ++from) visit(Ends{from, from + 1});
}

/// The cuts and nodes that one pass over the chains finds.
class Changes {
 public:
  explicit Changes(const Chains& chains) : chains_{chains}, is_node_(chains.points.size()) {}

  /// Calls `test(one, other, cuts)`, from several threads, once for each pair of segments whose boxes meet
  /// and of which one at least is in a changed chain. A box is grown by a fraction of its coordinates.
  template <class Test>
  void test_pairs(const std::vector<bool>& is_changed, double growth, const Test& test) {
    const std::vector<Run> all = runs_of(chains_, [](Index) { return true; });
    const RunIndex changed{chains_, runs_of(chains_, [&](Index chain) { return is_changed[chain]; }), growth};
    const auto box_of = [&](Ends ends) {
      return changed.box_of(std::array{point(ends.from), point(ends.to)});
    };
    std::mutex mutex;
    parallel_for(all.size(), [&](std::size_t first, std::size_t last) {
      std::vector<Cut> found;
      bool is_crowded = false;
      for (const Run& run : std::span{all}.subspan(first, last - first)) {
        check_stop();
        changed.search(run, is_crowded, [&](const Run& near, const Box& bounds) {
          if (is_changed[run.chain] && near.first < run.first) return;
          for_each_segment(run, [&](Ends one) {
            const Box own = box_of(one);
            if (!own.meets(bounds)) return;
            for_each_segment(near, [&](Ends other) {
              if ((near.first != run.first || other.from > one.from) && own.meets(box_of(other)))
                test(one, other, found);
            });
          });
        });
      }
      const std::lock_guard lock{mutex};
      cuts.insert(cuts.end(), found.begin(), found.end());
    });
  }

  [[nodiscard]] const Point& point(Index position) const { return chains_.points[position]; }
  void make_node(Index position) { is_node_[position].store(true, std::memory_order_relaxed); }

  /// Returns the chains with the cuts in them, and split at every cut and node. `is_bent` tells the changed
  /// chains before, and those that have moved after.
  Chains applied(std::vector<bool>& is_bent) {
    std::ranges::sort(cuts, {}, [&](const Cut& cut) {
      return std::pair{cut.segment, key_along(point(cut.segment), point(cut.segment + 1), cut.point)};
    });
    Chains pieces;
    pieces.points.reserve(
        std::accumulate(is_node_.begin(), is_node_.end(), chains_.points.size() + 2 * cuts.size()));
    const std::vector<bool> was_bent = std::exchange(is_bent, {});
    auto cut = cuts.begin();
    for (Index chain = 0; chain < chains_.size(); ++chain) {
      const Marks& marks = chains_.marks[chain];
      bool splits = false;
      bool bends = was_bent[chain];
      const auto go_to = [&](const Point& next, bool is_node) {
        if (next != pieces.points.back() && std::exchange(splits, false))
          pieces.start(Point{pieces.points.back()}, marks);
        pieces.extend(next);
        splits = splits || (is_node && pieces[pieces.size() - 1].size() > 1);
      };
      pieces.start(point(chains_.starts[chain]), marks);
      for (Index to = chains_.starts[chain] + 1; to < chains_.starts[chain + 1]; ++to) {
        for (; cut != cuts.end() && cut->segment + 1 == to; ++cut) {
          go_to(cut->point, true);
          bends = bends || cut->bends;
        }
        go_to(point(to), is_node_[to]);
      }
      is_bent.resize(pieces.size(), bends);
    }
    return pieces;
  }

  std::vector<Cut> cuts;

 private:
  const Chains& chains_;
  std::vector<std::atomic<bool>> is_node_;
};

Point crossing_of(const Point& a, const Point& b, const Point& c, const Point& d) {
  return nearest_point(a, [&]<class T>(NumberType<T>) {
    const Vector<T> other = between<T>(c, d);
    return ScaledStep<T>{between<T>(a, b) * cross(between<T>(a, c), other), cross(between<T>(a, b), other)};
  });
}

/// Leads a segment through those ends of another that lie between its own, and within a fraction of its
/// coordinates' size from it. Returns whether there were any.
bool weld(const Changes& changes, Ends other, Ends segment, double reach, std::vector<Cut>& cuts) {
  const auto& [from, to] = std::minmax(changes.point(segment.from), changes.point(segment.to), precedes);
  const std::size_t before = cuts.size();
  for (const Point& point : {changes.point(other.from), changes.point(other.to)}) {
    const auto key = key_along(from, to, point);
    if (key_along(from, to, from) < key && key < key_along(from, to, to) &&
        std::abs(cross(to - from, point - from)) <= reach * magnitude_of(from, to) * norm1(to - from))
      cuts.push_back({segment.from, point, true});
  }
  return cuts.size() > before;
}

void note_meeting(Changes& changes, Ends one, Ends other, std::vector<Cut>& cuts) {
  const auto& [a, b] = std::tie(changes.point(one.from), changes.point(one.to));
  const auto& [c, d] = std::tie(changes.point(other.from), changes.point(other.to));
  // One segment of a chain meets the next elsewhere only if it turns right back.
  if ((one.to == other.from || other.to == one.from) &&
      (dot(b - a, d - c) > 0 || orientation(a, b, b == c ? d : c) != 0))
    return;
  const std::array sides{orientation(a, b, c), orientation(a, b, d)};
  if (sides[0] * sides[1] > 0) return;
  const std::array other_sides{orientation(c, d, a), orientation(c, d, b)};
  if (other_sides[0] * other_sides[1] > 0) return;
  if (sides[0] * sides[1] < 0 && other_sides[0] * other_sides[1] < 0) {
    // Among lines that all but coincide, each new vertex would make more crossings than it settles. So a
    // vertex that is on the other line but for a unit or two in the last place serves instead.
    constexpr double reach = 0x1p-52;
    const bool bends_one = weld(changes, other, one, reach, cuts);
    if (weld(changes, one, other, reach, cuts) || bends_one) return;
    const Point crossing = crossing_of(a, b, c, d);
    cuts.insert(cuts.end(), {{one.from, crossing, true}, {other.from, crossing, true}});
    return;
  }
  const auto note_touch = [&](Index vertex, int side, Ends segment) {
    const Point& point = changes.point(vertex);
    const auto& [from, to] = std::tie(changes.point(segment.from), changes.point(segment.to));
    if (side != 0 || !box_between(from, to).holds({point, point})) return;
    changes.make_node(vertex);
    if (point != from && point != to) return cuts.push_back({segment.from, point});
    changes.make_node(point == from ? segment.from : segment.to);
  };
  note_touch(other.from, sides[0], one);
  note_touch(other.to, sides[1], one);
  note_touch(one.from, other_sides[0], other);
  note_touch(one.to, other_sides[1], other);
}

/// Returns a square round each crossing, on a grid of `units` units in the last place of its segments.
std::vector<Box> pixels_at(const Changes& changes, double units) {
  std::vector<Box> pixels;
  for (const auto& [segment, point, bends] : changes.cuts) {
    if (!bends) continue;
    const int exponent = std::ilogb(magnitude_of(changes.point(segment), changes.point(segment + 1)));
    const double size = std::max(std::scalbn(units, exponent - 52), std::numeric_limits<double>::min());
    const Point center{std::round(point.x / size) * size, std::round(point.y / size) * size};
    pixels.push_back(
        {{center.x - size / 2, center.y - size / 2}, {center.x + size / 2, center.y + size / 2}});
  }
  std::ranges::sort(pixels, {}, [](const Box& box) {
    return std::tuple{-box.width(), box.low.x, box.low.y};
  });
  pixels.erase(std::unique(pixels.begin(), pixels.end()), pixels.end());
  return pixels;
}

bool passes_through(const Point& a, const Point& b, const Box& pixel) {
  const auto& [low, high] = pixel;
  const int sides = orientation(a, b, low) + orientation(a, b, {high.x, low.y}) + orientation(a, b, high) +
                    orientation(a, b, {low.x, high.y});
  return box_between(a, b).meets(pixel) && std::abs(sides) < 4;
}

/// Snap rounding, but only in some pixels: what passes through one is led through its centre. It adds the
/// chains that it moves to `is_changed`.
Chains snapped(Chains chains, std::span<const Box> pixels, std::vector<bool>& is_changed) {
  const PackedTree tree{pixels.size(), [&](std::size_t i) { return pixels[i]; }};
  // Where a vertex goes must depend on nothing but its place, or rings would come apart.
  const auto pixel_of = [&](const Point& point) {
    Index first = none;
    tree.search(Box{point, point}, [&](std::uint32_t slot) {
      if (pixels[tree.item_at(slot)].holds({point, point})) first = std::min(first, tree.item_at(slot));
    });
    return first;
  };
  Changes changes{chains};
  std::vector<std::pair<Index, Point>> moves;
  for (const Run& run : runs_of(chains, [](Index) { return true; })) {
    tree.search(Box::around(run.in(chains)), [&](std::uint32_t slot) {
      const Box& pixel = pixels[tree.item_at(slot)];
      for_each_segment(run, [&](Ends ends) {
        if (!passes_through(chains.points[ends.from], chains.points[ends.to], pixel)) return;
        is_changed[run.chain] = true;
        bool has_end = false;
        for (const Index end : {ends.from, ends.to}) {
          if (!pixel.holds({chains.points[end], chains.points[end]})) continue;
          moves.emplace_back(end, pixels[pixel_of(chains.points[end])].center());
          has_end = true;
        }
        if (!has_end) changes.cuts.push_back({ends.from, pixel.center(), true});
      });
    });
  }
  for (const auto& [position, center] : moves) chains.points[position] = center;
  return changes.applied(is_changed);
}

}  // namespace

Chains noded(Chains chains, Stacks& stacks) {
  // Rounded crossings nearly always settle within the first rounds. After those the pixels grow slowly, so
  // that nothing moves further than it must.
  constexpr int plain_rounds = 2;
  constexpr int rounds_for_each_size = 2;
  constexpr int most_rounds = 48;
  std::vector<bool> is_changed(chains.size(), true);
  for (int round = 0;; ++round) {
    stacks.merge_equal(chains, is_changed);
    if (std::ranges::count(is_changed, true) == 0) return chains;
    Changes changes{chains};
    changes.test_pairs(is_changed, 0, [&](Ends one, Ends other, std::vector<Cut>& cuts) {
      note_meeting(changes, one, other, cuts);
    });
    const auto crossing = std::ranges::find(changes.cuts, true, &Cut::bends);
    if (round < plain_rounds || crossing == changes.cuts.end()) {
      is_changed.assign(chains.size(), false);
      chains = changes.applied(is_changed);
    } else if (round < most_rounds) {
      const std::vector<Box> pixels =
          pixels_at(changes, 2 << ((round - plain_rounds) / rounds_for_each_size));
      chains = snapped(std::move(chains), pixels, is_changed);
    } else {
      throw error_of("the lines near {}, {} are too tangled to be written in doubles", crossing->point.x,
                     crossing->point.y);
    }
  }
}

Chains welded(const Chains& chains) {
  // One drawing is within a unit in the last place of the line, or a few more if it was snapped.
  constexpr double reach = 0x1p-47;
  Changes changes{chains};
  std::vector<bool> is_changed(chains.size(), true);
  changes.test_pairs(is_changed, reach, [&](Ends one, Ends other, std::vector<Cut>& cuts) {
    weld(changes, one, other, reach, cuts);
    weld(changes, other, one, reach, cuts);
  });
  return changes.applied(is_changed);
}

}  // namespace sepcircle::overlay
