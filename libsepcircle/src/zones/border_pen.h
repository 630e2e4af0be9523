/// Draws the four kinds of line that bound a zone, as chains in the caller's coordinates.
#pragma once

#include "zones/borders.h"
#include "zones/stations.h"

namespace sepcircle::zones {

class BorderPen {
 public:
  BorderPen(const Sheet& sheet, const BorderOptions& options, Borders& borders);

  [[nodiscard]] const CurveDrawing& drawing() const { return drawing_; }

  /// Adds an edge of the features themselves.
  void add_wall(std::span<const Point> line, Label left, Label right);
  /// Adds the line from a corner, in a direction of length 1, to a place.
  void add_ray(const Point& corner, const Point& direction, const Place& end, Label left, Label right);
  /// Adds the bisector of two sites through some stations. It is drawn the same either way, and is only
  /// stored `backwards` so that it can go on from the last chain.
  void add_bisector(std::span<const Station> stations, const std::array<Flank, 2>& flanks, Label left,
                    Label right, bool backwards);

  /// Adds a line at the sheet's limit, which has its owner on the right.
  template <class PlaceAt>
  void add_fringe(const Place& start, const PlaceAt& place_at, const Place& end, bool is_straight,
                  Label owner) {
    line_ = {start.location, end.location};
    if (!is_straight || !sheet_.metric().is_flat()) {
      fringe_drawing_.start({}, start);
      fringe_drawing_.add_places(place_at, end);
      take_line(fringe_drawing_);
    }
    add_line({none, owner});
  }

 private:
  void take_line(const CurveDrawing& drawing);
  void add_line(const Marks& marks);
  Index add_gap(const Site& one, const Site& other, const Place& narrowest);

  const Sheet& sheet_;
  const BorderOptions& options_;
  Borders& borders_;
  CurveDrawing drawing_;
  CurveDrawing fringe_drawing_;
  std::vector<Point> line_;
};

/// A long edge on the globe is drawn on the map to within this fraction of its length. An edge of 100 m keeps
/// to a millimetre, and one across an ocean gets a few hundred vertices.
inline constexpr double straightening = 1e-5;

}  // namespace sepcircle::zones
