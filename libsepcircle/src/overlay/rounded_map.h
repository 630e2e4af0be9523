/// The faces into which some chains cut the plane, with every vertex in doubles.
///
/// A PlanarMap keeps its crossings exact, and rounding them may then make its edges cross. This map is valid
/// as it is written, which a coverage needs.
#pragma once

#include <boost/container/flat_map.hpp>
#include <functional>

#include "overlay/stacks.h"

namespace sepcircle::overlay {

/// For each label, how often its rings run anticlockwise round a face. No count is zero.
using Windings = boost::container::flat_map<Label, int>;

/// A chain has two sides: its left one at twice its position, which runs forwards, and its right one next,
/// which runs backwards. It is an edge, or else a dot.
class RoundedMap {
 public:
  static constexpr Index outside = 0;  ///< The unbounded face.

  struct Side {
    Index node = none;  ///< The node at the side's start.
    Index face = none;  ///< The face on the side's left. A dot has one only if no edge meets it.
    /// The next side round that face. A dot has here a side that starts at it, if any does.
    Index next = none;
  };

  explicit RoundedMap(Chains given);

  [[nodiscard]] bool is_dot(Index chain) const { return chains[chain].size() == 1; }
  [[nodiscard]] bool is_edge(Index chain) const { return !is_dot(chain); }
  [[nodiscard]] Index face_across(Index side) const { return sides[side ^ 1U].face; }

  /// Returns the point that is some steps along a side.
  [[nodiscard]] const Point& point_of(Index side, Index steps) const {
    return chains
        .points[side % 2 == 0 ? chains.starts[side / 2] + steps : chains.starts[side / 2 + 1] - 1 - steps];
  }
  [[nodiscard]] Index steps_in(Index side) const { return static_cast<Index>(chains[side / 2].size()) - 1; }

  /// Calls `visit` with the marks of each given chain that runs along a side, as they are seen from that.
  template <class Visit>
  void for_each_copy(Index side, const Visit& visit) const {
    stacks_.for_each(chains.marks[side / 2].tag, side % 2 == 1, visit);
  }

  /// Returns what `choose` makes of the windings of each face.
  [[nodiscard]] std::vector<Label> face_labels(const std::function<Label(const Windings&)>& choose) const;

  Chains chains;  ///< Their marks are the map's own.
  std::vector<Side> sides;
  Index node_count = 0;
  Index face_count = 1;

 private:
  void link_sides();
  void link_round_node(std::span<Index> leaving);
  void find_faces();

  Stacks stacks_;
};

}  // namespace sepcircle::overlay
