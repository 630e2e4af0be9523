/// Which sites are neighbours in the segment Voronoi diagram of one cell.
///
/// With it, the end of an edge is found among the common neighbours of its two sites, with no search. The
/// graph is planar, so these intersections cost O(n log n) over all edges.
#pragma once

#include <span>
#include <vector>

#include "walk/nearest.h"

namespace sepcircle {

class Adjacency {
 public:
  /// Nodes are numbered: each segment's line by its slot, then infinity, then the distinct ends.
  using Link = std::pair<std::uint32_t, std::uint32_t>;

  explicit Adjacency(const SegmentSet& set);

  [[nodiscard]] std::uint32_t infinity_node() const { return static_cast<std::uint32_t>(set_.size()); }
  [[nodiscard]] std::uint32_t end_node(std::uint32_t slot, bool at_b) const {
    return ends_[2 * slot + (at_b ? 1 : 0)];
  }

  /// Sets the neighbours. Each link need be given one way only.
  void connect(std::vector<Link> links);

  /// Returns the segments that can end the edge between two sites.
  [[nodiscard]] Slots candidates(SiteRef a, SiteRef b) const;

  /// Adds the segments that touch `disk`, which is the end of the edge between two sites.
  void add_touching(const Disk& disk, SiteRef a, SiteRef b, Slots& slots) const;

 private:
  /// A sorted list for each node, all in one array.
  class Lists {
   public:
    Lists() = default;
    Lists(std::size_t nodes, std::vector<Link> entries);
    [[nodiscard]] std::span<const std::uint32_t> operator[](std::uint32_t node) const {
      return {values_.data() + starts_[node], values_.data() + starts_[node + 1]};
    }

   private:
    std::vector<std::size_t> starts_;
    std::vector<std::uint32_t> values_;
  };

  [[nodiscard]] std::uint32_t node_of(SiteRef site) const;
  [[nodiscard]] Slots common_neighbours(std::uint32_t a, std::uint32_t b) const;
  [[nodiscard]] bool touches(const Disk& disk, std::uint32_t node) const;

  const SegmentSet& set_;
  std::vector<std::uint32_t> ends_;
  std::size_t nodes_ = 0;
  Lists segments_;  // The segments that make each node.
  Lists neighbours_;
};

}  // namespace sepcircle
