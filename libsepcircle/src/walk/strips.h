/// Thin bounds for the nodes of an R-tree. A box round a slanting stretch of an outline reaches far into the
/// space beside it, so where many obstacles nearly touch one circle, boxes rule out none of them.
#pragma once

#include <atomic>
#include <span>

#include "sepcircle/types.h"
#include "work/lazy.h"

namespace sepcircle {

/// Threads share it. Its numbers decide only the speed.
class Strips {
 public:
  /// A search that has seen fewer segments than this does without.
  static constexpr std::size_t usual_visits = 48;
  static constexpr std::size_t min_segments = 256;

  void note_visits(std::size_t visits) const { visits_.fetch_add(visits, std::memory_order_relaxed); }

  /// Returns a segment whose clearance covers all below a child of a node at this level. It returns null
  /// until long searches have cost more than making the strips does.
  [[nodiscard]] const Segment* find(std::span<const Segment> segments, std::size_t level,
                                    std::size_t child) const {
    if (visits_.load(std::memory_order_relaxed) < 16 * segments.size()) return nullptr;
    return &levels_.get([&] { return levels_over(segments); })[level][child];
  }

 private:
  using Levels = std::vector<std::vector<Segment>>;
  static Levels levels_over(std::span<const Segment> segments);

  mutable std::atomic<std::size_t> visits_ = 0;
  Lazy<Levels> levels_;
};

}  // namespace sepcircle
