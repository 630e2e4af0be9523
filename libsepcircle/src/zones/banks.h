/// The sides and corners of the features that face free ground, each with the feature that it belongs to.
#pragma once

#include "overlay/coverage.h"
#include "zones/sheet.h"

namespace sepcircle::zones {

/// The ground nearest to one side of a wall, or to a corner. Banks follow one another with the free ground on
/// their left, so they run clockwise round a corner.
struct Bank {
  /// A corner is cut in halves where those have different owners. So is a dot, so that no bank is a whole
  /// circle.
  enum class Part : std::uint8_t { side, corner, second_half };

  Index side =
      0;  ///< Twice the wall's slot, and one more if it runs backwards. A corner has the side before it.
  Part part = Part::side;

  [[nodiscard]] Bank other_half() const {
    return {side, part == Part::corner ? Part::second_half : Part::corner};
  }
  friend auto operator<=>(const Bank&, const Bank&) = default;
};

class Banks {
 public:
  /// The labels of the faces are their owners, and a face with none is free unless it is outside.
  explicit Banks(const overlay::Coverage& features);

  /// The walls meet only at their ends.
  [[nodiscard]] const SegmentSet& walls() const { return walls_; }

  [[nodiscard]] Site line_of(Index side) const {
    return side % 2 == 0 ? walls_.line(side / 2) : walls_.line(side / 2).reversed();
  }
  [[nodiscard]] Index next_of(Index side) const { return sides_[side].next; }
  [[nodiscard]] bool is_dot(Index side) const { return next_of(side) == side; }
  /// Returns the side that a site is, or that it comes after.
  [[nodiscard]] Index side_of(SiteRef site) const {
    const Index side = 2 * site.slot() + (site.starts_at_b() ? 1 : 0);
    return site.is_line() ? side : sides_[side].corner_at_start;
  }

  /// Returns `none` for a side that is not free, and for the frame if nobody owns that.
  [[nodiscard]] Label owner_of(const Bank& bank) const {
    if (bank.part == Bank::Part::side) return sides_[bank.side].owner;
    if (sides_[bank.side].dot_at_end != none) return sides_[bank.side].dot_at_end;
    return sides_[bank.part == Bank::Part::corner ? bank.side : next_of(bank.side)].owner;
  }
  [[nodiscard]] bool is_corner_cut(Index side) const {
    return is_dot(side) || owner_of({side, Bank::Part::corner}) != owner_of({side, Bank::Part::second_half});
  }

  /// Returns a direction that halves the free angle at the corner after a side.
  template <class T>
  [[nodiscard]] Vector<T> middle_of_corner(Index side) const {
    if (is_dot(side)) return {T{1.0}, T{0.0}};
    const Vector<T> in = line_of(side).along<T>();
    const Vector<T> out = line_of(next_of(side)).along<T>();
    const Vector<T> first = in * sqrt(dot(out, out));
    const Vector<T> second = out * sqrt(dot(in, in));
    // Both terms have that direction. One vanishes as the corner flattens, and the other as it sharpens.
    return (first - second) + turned_left(first + second);
  }

 private:
  struct Side {
    Label owner = none;
    Label dot_at_end = none;  ///< The first feature that has a point there, which takes the corner.
    Index next = none;
    Index corner_at_start = none;  ///< The side before the one free angle there that is over a half turn.
  };

  SegmentSet walls_;
  std::vector<Side> sides_;
};

/// Returns the first feature that runs along an edge as a line, which is how a polygon with no width counts
/// too.
Label line_along(const overlay::RoundedMap& map, Index side);
/// Returns the feature that has the free ground beside an edge. A line comes before a polygon, which has
/// other ground.
Label owner_along(const overlay::RoundedMap& map, Index side);

}  // namespace sepcircle::zones
