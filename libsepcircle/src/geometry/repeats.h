/// Which items of an index are copies of others, so that a search need visit only one of each stack.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

namespace sepcircle {

class Repeats {
 public:
  /// The default object hides nothing.
  Repeats() = default;

  /// Of the items that have one `shape_of`, all are hidden but the one with the least `number_of`.
  template <class ShapeOf, class NumberOf>
  Repeats(std::size_t count, const ShapeOf& shape_of, const NumberOf& number_of) : entries_(count) {
    std::vector<std::uint32_t> items(count);
    std::iota(items.begin(), items.end(), 0);
    std::ranges::sort(items, {}, [&](std::uint32_t item) {
      return std::pair{shape_of(item), number_of(item)};
    });
    for (std::size_t i = 1; i < count; ++i) {
      if (shape_of(items[i - 1]) != shape_of(items[i])) continue;
      entries_[items[i - 1]].next = items[i];
      entries_[items[i]].is_hidden = true;
    }
  }

  [[nodiscard]] bool is_empty() const { return entries_.empty(); }
  [[nodiscard]] bool is_hidden(std::uint32_t item) const {
    return item < entries_.size() && entries_[item].is_hidden;
  }

  /// Returns the copy of an item that has the next number.
  [[nodiscard]] std::optional<std::uint32_t> next(std::uint32_t item) const {
    return item < entries_.size() ? entries_[item].next : std::nullopt;
  }

  /// Returns the first copy that is not ignored, for an item that is not hidden. It returns nothing for the
  /// rest.
  template <class IsIgnored>
  [[nodiscard]] std::optional<std::uint32_t> first_copy(std::uint32_t item,
                                                        const IsIgnored& is_ignored) const {
    if (is_hidden(item)) return std::nullopt;
    std::optional<std::uint32_t> copy = item;
    while (copy && is_ignored(*copy)) copy = next(*copy);
    return copy;
  }

 private:
  struct Entry {
    std::optional<std::uint32_t> next;
    bool is_hidden = false;
  };

  std::vector<Entry> entries_;
};

/// Returns whether finding the repeats is worth its time. An index puts copies side by side, so a high stack
/// shows as a run of equal boxes. The length of that run decides only the speed.
template <class Item, class BoxOf>
bool has_stack(std::span<const Item> items, const BoxOf& box_of) {
  constexpr std::size_t run = 8;
  for (std::size_t first = 0; first + run <= items.size(); first += run) {
    const auto is_alike = [&, box = box_of(items[first])](const Item& item) { return box_of(item) == box; };
    if (std::ranges::all_of(items.subspan(first + 1, run - 1), is_alike)) return true;
  }
  return false;
}

}  // namespace sepcircle
