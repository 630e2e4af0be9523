/// The vertices with three touches or more that a walk has met, and which of their edges it has followed.
#pragma once

#include <bit>

#include "diagram/graph.h"
#include "walk/vertex.h"

namespace sepcircle {

class Junctions {
 public:
  /// The codes of a vertex's first three touches, which define its circle.
  using Key = std::array<std::uint32_t, 3>;

  struct Entry {
    Key key{};
    Index node = 0;
    std::uint32_t first_arc = 0;  ///< Where its free arcs are among those of all junctions.

    [[nodiscard]] bool is_used() const { return key[0] != key[1]; }
  };

  explicit Junctions(std::size_t expected) : entries_(std::bit_ceil(2 * expected + 2)) {}

  static Key key_of(const Vertex& vertex) {
    return {vertex.touches[0].at.code(), vertex.touches[1].at.code(), vertex.touches[2].at.code()};
  }

  /// Returns a junction's entry, and whether it is new. A new one gets its node from `make_node`.
  template <class MakeNode>
  std::pair<Entry, bool> find_or_add(const Key& key, std::uint32_t arc_count, const MakeNode& make_node) {
    if (2 * (used_ + 1) > entries_.size()) grow();
    Entry& entry = place_of(key);
    if (entry.is_used()) return {entry, false};
    ++used_;
    entry = {key, make_node(), static_cast<std::uint32_t>(is_followed_.size())};
    for (std::uint32_t arc = 0; arc < arc_count; ++arc) is_followed_.push_back(0);
    return {entry, true};
  }

  /// Marks the edge through a free arc as followed, and returns false if it was so already.
  bool claim(const Entry& junction, std::uint32_t arc) {
    return std::exchange(is_followed_[junction.first_arc + arc], 1) == 0;
  }
  [[nodiscard]] bool are_all_followed() const {
    return std::ranges::find(is_followed_, 0) == is_followed_.end();
  }

 private:
  Entry& place_of(const Key& key) {
    std::uint64_t hash = 0;
    for (const std::uint32_t site : key) hash = (hash + site) * 0x9E3779B97F4A7C15U;
    for (hash >>= 32U;; ++hash) {
      Entry& entry = entries_[hash & (entries_.size() - 1)];
      if (!entry.is_used() || entry.key == key) return entry;
    }
  }

  void grow() {
    for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(2 * entries_.size()))) {
      if (entry.is_used()) place_of(entry.key) = entry;
    }
  }

  std::vector<Entry> entries_;  // The size is a power of two, and at most half of the entries are used.
  std::size_t used_ = 0;
  std::vector<std::uint8_t> is_followed_;
};

}  // namespace sepcircle
