/// The areas that the labelled faces of a map make up, and the lines between them.
#pragma once

#include "overlay/rounded_map.h"

namespace sepcircle::overlay {

using MultiPolygon = std::vector<Polygon>;

/// All the lines between two areas. They have the first, whose label is the lesser, on their left.
struct SharedLines {
  Label first = none;
  Label second = none;
  std::vector<std::vector<Point>> lines{};
};

/// A stretch along which two sides are one line on the ground, though a cut in the map parts them.
struct Seam {
  Index one = none;
  Index other = none;
  Segment along{};  ///< The stretch runs as `one` does.
};

/// Returns the least label that winds anticlockwise round a face.
Label first_winding(const Windings& windings);
/// Returns the least label, from `least` on, whose rings hold a face by the even-odd rule.
Label first_odd(const Windings& windings, Label least = 0);

/// The order of polygons, rings, lines and vertices depends only on the geometry.
struct Coverage {
  Coverage(Chains chains, const std::function<Label(const Windings&)>& choose)
      : map{std::move(chains)}, labels{map.face_labels(choose)} {}

  [[nodiscard]] Label left_of(Index side) const { return labels[map.sides[side].face]; }
  [[nodiscard]] Label right_of(Index side) const { return left_of(side ^ 1U); }
  /// Returns whether a side belongs to an edge between two different labels, of which one may be `none`.
  [[nodiscard]] bool is_border(Index side) const {
    return map.is_edge(side / 2) && left_of(side) != right_of(side);
  }
  /// Returns whether a seam lies between two different labels, of which neither is `none`.
  [[nodiscard]] bool is_shared(const Seam& seam) const {
    return left_of(seam.one) != left_of(seam.other) &&
           std::max(left_of(seam.one), left_of(seam.other)) != none;
  }

  /// Returns the area of each label below `count`. It is valid by the OGC's rules, and no ring repeats its
  /// start.
  [[nodiscard]] std::vector<MultiPolygon> polygons(Label count) const;
  /// Returns each border once, with its two labels.
  [[nodiscard]] Chains borders() const;
  /// Returns the lines of each pair of neighbours, in the order of their labels.
  [[nodiscard]] std::vector<SharedLines> shared_lines(std::span<const Seam> seams) const;
  /// Returns a number from 0 for each label below `count`, which none of its neighbours has.
  [[nodiscard]] std::vector<Index> colors(Label count, std::span<const Seam> seams) const;

  RoundedMap map;
  std::vector<Label> labels;  ///< One for each face.
};

/// Returns the number of each face's component, where the edges that pass a test join their two faces.
std::vector<Index> joined_faces(const RoundedMap& map, const std::function<bool(Index side)>& joins,
                                std::span<const std::pair<Index, Index>> also_joined = {});

/// Makes areas a valid coverage again after their vertices have been moved and rounded. Vertices that were
/// shared must still be so.
void mend_coverage(std::span<MultiPolygon* const> areas);

}  // namespace sepcircle::overlay
