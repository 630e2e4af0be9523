/// The last few results of a costly function of two locations. A search asks for the same ones again and
/// again.
#pragma once

#include <array>
#include <bit>
#include <optional>

#include "globe/geodesy/earth.h"

namespace sepcircle {

template <class Value, unsigned bits>
class RecentResults {
 public:
  template <class Compute>
  Value get(const Earth& earth, const Point& from, const Point& to, const Compute& compute) {
    const Key key{std::bit_cast<std::uint64_t>(from.x),
                  std::bit_cast<std::uint64_t>(from.y),
                  std::bit_cast<std::uint64_t>(to.x),
                  std::bit_cast<std::uint64_t>(to.y),
                  std::bit_cast<std::uint64_t>(earth.radius()),
                  std::bit_cast<std::uint64_t>(earth.geodesic().Flattening())};
    std::uint64_t hash = 0;
    for (const std::uint64_t word : key) hash = (std::rotl(hash, 23) + word) * 0x9E3779B97F4A7C15U;
    Entry& entry = entries_[hash >> (64 - bits)];
    if (!entry.value || entry.key != key) entry = {key, compute()};
    return *entry.value;
  }

 private:
  using Key = std::array<std::uint64_t, 6>;
  struct Entry {
    Key key{};
    std::optional<Value> value{};
  };

  std::array<Entry, std::size_t{1} << bits> entries_{};
};

}  // namespace sepcircle
