/// Chooses sampled circles that do not overlap and cover as much as they can, by local search.
#pragma once

#include "pack/ground.h"
#include "pack/random.h"

namespace sepcircle::pack {

/// The cap on sampled circles limits the memory for the graph of their conflicts, and lets two bytes number a
/// circle.
inline constexpr std::size_t max_samples = 30'000;

/// Among more chosen circles than this, the search is too thinly spread to gain any.
inline constexpr std::size_t max_chosen = 500;

class CircleChoice {
 public:
  /// The circles of `start` are the first choice, and count as apart from each other. Each list may have
  /// `max_samples`. The radii go from the largest down, and other circles must be `gap` apart.
  CircleChoice(std::span<const SizedCenter> start, std::span<const SizedCenter> samples,
               std::span<const double> radii, double gap);

  /// Goes on searching, and returns whether it has found a better choice.
  bool improve(std::size_t work, Random& random);

  /// Returns the present choice, which is as good as any so far.
  [[nodiscard]] std::vector<SizedCenter> best() const;

 private:
  using Index = std::uint16_t;
  static_assert(2 * max_samples <= UINT16_MAX);

  [[nodiscard]] std::span<const Index> neighbours_of(std::size_t circle) const {
    return std::span{neighbours_}.subspan(starts_[circle], starts_[circle + 1] - starts_[circle]);
  }
  /// Chooses a circle, and drops those that are too close to it.
  void choose(std::size_t circle);
  void set(std::size_t circle, bool is_chosen);

  std::vector<SizedCenter> circles_;
  std::vector<int> weights_;
  std::vector<Index> neighbours_;  // For each circle in turn, it lists those that are too close to it.
  std::vector<std::size_t> starts_;
  std::vector<int> blocked_;  // For each circle, it has the weight of the chosen ones among its neighbours.
  std::vector<std::uint8_t> is_chosen_;
  std::int64_t weight_ = 0;
  std::size_t work_ = 0;
};

}  // namespace sepcircle::pack
