/// The faces into which some chains cut the plane, with every vertex in doubles.
///
/// A PlanarMap keeps its crossings exact, and rounding them may then make its edges cross. This map is valid as it
/// is written, which a coverage needs.
#pragma once

#include <boost/container/flat_map.hpp>
#include <functional>

#include "overlay/chains.h"

namespace sepcircle::overlay {

/// For each label, how often its rings run anticlockwise round a face. No count is zero.
using Windings = boost::container::flat_map<Label, int>;

/// A chain has two sides: its left one at twice its position, which runs forwards, and its right one next, which
/// runs backwards. Of chains that are one segment, only the first is an edge, and the rest are its copies.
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
  [[nodiscard]] bool is_edge(Index chain) const { return !is_dot(chain) && sides[2 * chain].next != none; }
  [[nodiscard]] Index face_across(Index side) const { return sides[side ^ 1U].face; }

  /// Returns the point that is some steps along a side.
  [[nodiscard]] const Point& point_of(Index side, Index steps) const {
    return chains.points[side % 2 == 0 ? chains.starts[side / 2] + steps : chains.starts[side / 2 + 1] - 1 - steps];
  }
  [[nodiscard]] Index steps_in(Index side) const { return static_cast<Index>(chains[side / 2].size()) - 1; }

  /// Calls `visit` with the marks of an edge, and with those of each copy, as they are seen along a side.
  template <class Visit>
  void for_each_copy(Index side, const Visit& visit) const {
    for (Index copy = side / 2; copy != none; copy = next_copies_[copy]) {
      const Marks& marks = chains.marks[copy];
      const bool agrees = copy == side / 2 ? side % 2 == 0 : sides[2 * copy].node == sides[side].node;
      visit(agrees ? marks : Marks{marks.right, marks.left, marks.tag});
    }
  }

  /// Returns what `choose` makes of the windings of each face.
  [[nodiscard]] std::vector<Label> face_labels(const std::function<Label(const Windings&)>& choose) const;

  Chains chains;
  std::vector<Side> sides;
  Index node_count = 0;
  Index face_count = 1;

 private:
  void link_sides();
  void link_round_node(std::span<Index> leaving);
  void find_faces();

  std::vector<Index> next_copies_;
};

}  // namespace sepcircle::overlay
