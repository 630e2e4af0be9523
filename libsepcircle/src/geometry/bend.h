/// What makes a segment a circular arc.
#pragma once

#include <cmath>
#include <vector>

#include "sepcircle/types.h"

namespace sepcircle {

/// How the way from one point to another bends: not at all, or in an arc of at most a half circle. The centre
/// is given by its offset from the middle of the chord, so that the arc passes exactly through both ends.
class Bend {
 public:
  Bend() = default;
  /// `offset` is in lengths of the chord, and is not negative. It is rounded to the spacing of 1 + offset.
  Bend(bool turns_left, double offset) : code_{turns_left ? 1 + offset : -1 - offset} {}

  [[nodiscard]] bool is_arc() const { return code_ != 0; }
  [[nodiscard]] bool turns_left() const { return code_ > 0; }
  [[nodiscard]] bool is_half_circle() const { return std::abs(code_) == 1; }
  /// Returns how far the centre of an arc is to the left of its chord, in lengths of the chord.
  [[nodiscard]] double offset() const { return code_ > 0 ? code_ - 1 : code_ + 1; }
  /// Returns a number that is equal just for equal bends.
  [[nodiscard]] double code() const { return code_; }

  [[nodiscard]] Bend reversed() const {
    Bend back;
    back.code_ = 0 - code_;
    return back;
  }

  friend bool operator==(const Bend&, const Bend&) = default;

 private:
  double code_ = 0;  // Every site carries one, so the side and the offset share a double.
};

struct WholeCircle {
  Point center;
  double radius = 0;
};

/// A line of segments and arcs.
struct Path {
  std::vector<Point> points;
  std::vector<Bend> bends;  ///< There is one for the way from each point to the next.
};

/// A shell and then its holes, each of which ends where it starts.
using CurvedPolygon = std::vector<Path>;

}  // namespace sepcircle
