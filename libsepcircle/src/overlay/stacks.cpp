#include "overlay/stacks.h"

#include <bit>

namespace sepcircle::overlay {
namespace {

/// Returns the same for a chain in either direction.
std::uint64_t hash_of_chain(std::span<const Point> chain) {
  std::uint64_t hash = 0;
  for (const Point& point :
       {chain.front(), chain[(chain.size() - 1) / 2], chain[chain.size() / 2], chain.back()}) {
    // Adding zero turns -0 into 0.
    std::uint64_t own = std::bit_cast<std::uint64_t>(point.x + 0.0) ^
                        std::rotl(std::bit_cast<std::uint64_t>(point.y + 0.0), 29);
    own = (own ^ (own >> 32U)) * 0x9E3779B97F4A7C15U;
    hash += (own ^ (own >> 32U)) * 0x9E3779B97F4A7C15U;
  }
  return hash >> 32U;
}

}  // namespace

Stacks::Stacks(Chains& chains) : marks_{chains.marks} {
  for (Index chain = 0; chain < chains.size(); ++chain) chains.marks[chain] = {.tag = chain};
}

void Stacks::merge_equal(Chains& chains, std::vector<bool>& flags) {
  struct Entry {
    Index hash = 0;
    Index chain = none;
  };
  std::vector<Entry> table(std::bit_ceil(std::size_t{chains.size()} * 3 / 2 + 1));
  Index kept = 0;
  for (Index chain = 0, start = 0; chain < chains.size(); ++chain) {
    const Index end = chains.starts[chain + 1];
    const std::span<const Point> own{chains.points.data() + std::exchange(start, end),
                                     chains.points.data() + end};
    const auto hash = static_cast<Index>(hash_of_chain(own));
    for (std::size_t place = hash;; ++place) {
      Entry& entry = table[place & (table.size() - 1)];
      if (entry.chain == none) {
        entry = {hash, kept};
        if (kept != chain) std::ranges::copy(own, chains.points.begin() + chains.starts[kept]);
        chains.starts[kept + 1] = chains.starts[kept] + static_cast<Index>(own.size());
        chains.marks[kept] = chains.marks[chain];
        flags[kept++] = flags[chain];
        break;
      }
      if (entry.hash != hash) continue;
      const std::span<const Point> other = chains[entry.chain];
      const bool are_opposed = !std::ranges::equal(own, other);
      if (are_opposed && !std::equal(own.rbegin(), own.rend(), other.begin(), other.end())) continue;
      Index& stack = chains.marks[entry.chain].tag;
      pairs_.push_back({stack, chains.marks[chain].tag, are_opposed});
      stack = static_cast<Index>(marks_.size() + pairs_.size() - 1);
      flags[entry.chain] = flags[entry.chain] || flags[chain];
      break;
    }
  }
  chains.points.resize(chains.starts[kept]);
  chains.starts.resize(kept + 1);
  chains.marks.resize(kept);
  flags.resize(kept);
}

}  // namespace sepcircle::overlay
