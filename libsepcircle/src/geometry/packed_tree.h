/// A packed R-tree: built once from all its items, immutable, and safe to search from many threads.
#pragma once

#include <array>
#include <bit>
#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <functional>
#include <numeric>
#include <vector>

#include "geometry/box.h"

namespace sepcircle {

/// A query whose box may be made smaller, or empty, as a search goes on.
struct ShrinkingBox {
  Box box;
  [[nodiscard]] const Box& bounds() const { return box; }
  [[nodiscard]] bool meets(const Box& other) const { return box.meets(other); }
};

class PackedTree {
 public:
  static constexpr std::uint32_t leaf_size = 4;
  static constexpr std::uint32_t fan_out = 8;

  /// `given` suits items that come next to their neighbours, as the edges of a ring do.
  enum class Order : std::uint8_t { spatial, given };

  PackedTree() = default;
  template <class BoxOf>
  PackedTree(std::size_t count, const BoxOf& box_of, Order order = Order::spatial)
      : order_{order == Order::spatial ? spatial_order(count, box_of) : std::vector<std::uint32_t>(count)} {
    if (order == Order::given) std::iota(order_.begin(), order_.end(), 0);
    fit([&](std::size_t slot) { return box_of(order_[slot]); });
  }

  /// Makes the nodes' boxes anew from those of the slots. A search may leave out a slot whose box is empty.
  template <class BoxAt>
  void fit(const BoxAt& box_at) {
    Boxes leaves((size() + leaf_size - 1) / leaf_size, boost::container::default_init);
    for (std::size_t leaf = 0; leaf < leaves.size(); ++leaf) {
      Box box;
      for (std::size_t i = 0; i < leaf_size; ++i) box.add(box_at(std::min(leaf * leaf_size + i, size() - 1)));
      leaves[leaf] = box;
    }
    build(std::move(leaves));
  }

  /// Returns the items in an order that keeps near ones together, which is the order of a tree's slots.
  static std::vector<std::uint32_t> spatial_order(std::size_t count,
                                                  const std::function<Box(std::size_t)>& box_of);

  /// Searches name items by their slot in the tree. This gives the number that an item had at first.
  [[nodiscard]] std::uint32_t item_at(std::uint32_t slot) const { return order_[slot]; }
  [[nodiscard]] const Box& bounds() const { return bounds_; }

  [[nodiscard]] std::size_t size() const { return order_.size(); }

  /// Makes searches count slots from `first`, for a tree of the last items of a list.
  void count_from(std::size_t first) { first_slot_ = first; }

  /// Moves `items` to their slots, so that neighbours in the plane are neighbours in memory.
  template <class Item>
  void arrange(std::span<Item> items) const {
    std::vector<bool> placed(items.size());
    for (std::uint32_t start = 0; start < items.size(); ++start) {
      for (std::uint32_t slot = start; !placed[slot]; slot = order_[slot]) {
        placed[slot] = true;
        if (order_[slot] != start) std::swap(items[slot], items[order_[slot]]);
      }
    }
  }

  /// Visits at least the items whose boxes `query` meets, those near `focus` first. The query has
  /// `bounds()` and `meets(box)`, and `visit` may shrink it. It may also have `opens(level, child)`,
  /// to rule out the `leaf_size * fan_out^level` slots of a child.
  template <class Query, class Visit>
  void search(const Query& query, const Point& focus, const Visit& visit) const {
    if (nodes_.empty()) return visit_leaf(0, visit);
    descend(level_starts_.size() - 1, 0, query, focus, visit);
  }

  /// Visits at least the items whose boxes meet `box`, in the order of their slots.
  template <class Visit>
  void search(const Box& box, const Visit& visit) const {
    if (nodes_.empty()) return visit_leaf(0, visit);
    descend(level_starts_.size() - 1, 0, box, visit);
  }

 private:
  using Boxes = boost::container::small_vector<Box, 32>;

  void build(Boxes boxes);

  /// The boxes of a node's children, laid out so that one vector instruction handles several.
  struct Node {
    std::array<double, fan_out> low_x, low_y, high_x, high_y;
    [[nodiscard]] Box child(std::size_t i) const { return {{low_x[i], low_y[i]}, {high_x[i], high_y[i]}}; }
  };

  /// Returns a bit for each child that meets `box`.
  static unsigned survey(const Node& node, const Box& box);
  /// Returns the same bits, and also gives the squared distance of every child from `focus`.
  static unsigned survey(const Node& node, const Box& box, const Point& focus,
                         std::array<double, fan_out>& distances);

  template <class Visit>
  void visit_leaf(std::size_t leaf, const Visit& visit) const {
    const std::size_t end = std::min((leaf + 1) * leaf_size, order_.size());
    for (std::size_t slot = leaf * leaf_size; slot < end; ++slot)
      visit(static_cast<std::uint32_t>(first_slot_ + slot));
  }

  template <class Visit>
  void descend(std::size_t level, std::size_t number, const Box& box, const Visit& visit) const {
    for (unsigned open = survey(nodes_[level_starts_[level] + number], box); open != 0; open &= open - 1) {
      const std::size_t child = number * fan_out + std::countr_zero(open);
      if (level == 0) {
        visit_leaf(child, visit);
      } else {
        descend(level - 1, child, box, visit);
      }
    }
  }

  template <class Query, class Visit>
  void descend(std::size_t level, std::size_t number, const Query& query, const Point& focus,
               const Visit& visit) const {
    const Node& node = nodes_[level_starts_[level] + number];
    std::array<double, fan_out> distances;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    for (unsigned open = survey(node, query.bounds(), focus, distances); open != 0;) {
      int nearest = std::countr_zero(open);
      for (unsigned rest = open & (open - 1); rest != 0; rest &= rest - 1) {
        const int other = std::countr_zero(rest);
        nearest = distances[other] < distances[nearest] ? other : nearest;
      }
      open &= ~(1U << nearest);
      if (!query.meets(node.child(nearest))) continue;
      if constexpr (requires { query.opens(level, number); }) {
        if (!query.opens(level, number * fan_out + nearest)) continue;
      }
      if (level == 0) {
        visit_leaf(number * fan_out + nearest, visit);
      } else {
        descend(level - 1, number * fan_out + nearest, query, focus, visit);
      }
    }
  }

  std::vector<std::uint32_t> order_;
  std::vector<Node> nodes_;  // Level by level, from the leaves' parents to the root.
  std::vector<std::size_t> level_starts_;
  Box bounds_;
  std::size_t first_slot_ = 0;
};

/// Returns an order for work on many points, in which most follow one that is near.
inline std::vector<std::uint32_t> tour_of(std::span<const Point> points) {
  return PackedTree::spatial_order(points.size(), [&](std::size_t i) { return Box{points[i], points[i]}; });
}

}  // namespace sepcircle
