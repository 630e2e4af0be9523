/// Where obstacles meet or end, and the exact steps from one such place to the next.
#pragma once

#include "walk/nearest.h"

namespace sepcircle {

/// An end of a segment, or else the crossing of two whose second runs to the left of the first.
struct Corner {
  Point point{};
  const Segment* first = nullptr;
  const Segment* second = nullptr;

  [[nodiscard]] bool is_crossing() const { return first != nullptr; }
  friend bool operator==(const Corner&, const Corner&) = default;
};

struct Junction {
  Corner corner;  ///< The corner is the same however the junction was reached.
  /// The slots of all the segments that pass through the junction.
  boost::container::small_vector<std::uint32_t, 4> through{};
};

/// A direction along a segment.
struct Heading {
  std::uint32_t slot = 0;
  const Point* from = nullptr;
  const Point* to = nullptr;

  [[nodiscard]] Heading reversed() const { return {slot, to, from}; }
  friend bool operator==(const Heading&, const Heading&) = default;
};

/// Returns the sign of the turn from one heading to the other.
int turn(const Heading& first, const Heading& second);

/// Obstacles that are points play no part.
class JunctionFinder {
 public:
  explicit JunctionFinder(const ObstacleView& obstacles) : obstacles_{obstacles} {}

  /// Returns the number of segments looked at so far.
  [[nodiscard]] std::size_t work() const { return work_; }

  Junction after(const Junction& start, const Heading& heading);

  /// Returns the highest on a falling segment that is no higher than the seed.
  Junction below(const Seed& seed, const Heading& falling);

  /// Returns the way on that keeps the same face on the left. Of overlapping segments, the first given.
  [[nodiscard]] Heading sharpest_left(const Junction& junction, const Heading& arrival) const;

  struct View {
    std::optional<Heading> wall;  ///< The wall heads downwards, so that the seed is on its left.
    bool is_on_obstacle = false;
    bool is_past_start = false;  ///< Whether some obstacle that it is on also has a point that precedes it.
  };

  /// Returns the first segment met on the way towards lesser x, from just above the seed.
  View look_west(const Seed& seed);

 private:
  template <class IsAhead>
  Junction first_ahead(const Heading& heading, const Box& start, const Junction& passed,
                       const IsAhead& is_ahead);

  ObstacleView obstacles_;
  std::size_t work_ = 0;
};

}  // namespace sepcircle
