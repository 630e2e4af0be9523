/// Chains that have the same points, kept as one with the marks of them all. Work on a stack then costs no
/// more than on one chain.
#pragma once

#include <boost/container/small_vector.hpp>

#include "overlay/chains.h"

namespace sepcircle::overlay {

class Stacks {
 public:
  /// Keeps the marks of the chains, and gives each the number of a stack of its own for a tag.
  explicit Stacks(Chains& chains);

  /// Leaves only the first of equal chains, whichever way they run. `flags` has one for each chain. That of a
  /// stack is set if any of its chains' is.
  void merge_equal(Chains& chains, std::vector<bool>& flags);

  /// Calls `visit` with the marks of each chain in a stack, as they are seen along it or else against it.
  template <class Visit>
  void for_each(Index stack, bool is_against, const Visit& visit) const {
    boost::container::small_vector<std::pair<Index, bool>, 8> open{{stack, is_against}};
    while (!open.empty()) {
      const auto [own, is_reversed] = open.back();
      open.pop_back();
      if (own < marks_.size()) {
        visit(is_reversed ? Marks{marks_[own].right, marks_[own].left, marks_[own].tag} : marks_[own]);
      } else {
        const Pair& pair = pairs_[own - marks_.size()];
        open.insert(open.end(), {{pair.first, is_reversed}, {pair.second, is_reversed != pair.are_opposed}});
      }
    }
  }

 private:
  struct Pair {
    Index first;
    Index second;
    bool are_opposed;
  };

  std::vector<Marks> marks_;
  std::vector<Pair> pairs_;  // Their numbers follow those of the marks.
};

}  // namespace sepcircle::overlay
