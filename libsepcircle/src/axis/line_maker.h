/// Measures and draws one line of an axis.
#pragma once

#include "axis/label.h"
#include "axis/line_drawing.h"
#include "axis/route.h"
#include "sepcircle/axis.h"

namespace sepcircle::axis {

struct ProfiledLine : Centerline {
  /// If it was asked for, the axis's width as y against the distance along the line as x.
  std::vector<Point> profile{};
};

class LineMaker {
 public:
  LineMaker(const Axis& axis, const LineOptions& wanted, bool wants_profile)
      : drawing{axis, wanted.tolerance}, axis_{axis}, wanted_{wanted}, wants_profile_{wants_profile} {}

  /// Returns a line with the chain's nodes, length and widths, and no points.
  [[nodiscard]] ProfiledLine measured(std::span<const Step> chain) const;

  /// Gives a measured line its points and sections, and its length as it is drawn. A smooth line follows
  /// `course`. `is_free` says of each end whether it may be extended.
  void draw(std::span<const Step> chain, std::span<const EmptyCircle> course,
            const std::array<bool, 2>& is_free, ProfiledLine& line);

  [[nodiscard]] ProfiledLine along_label(const Label& label);
  /// Each leg is the way from one stop's node to the next one's.
  [[nodiscard]] ProfiledLine along_route(std::span<const Stop> stops,
                                         std::span<const std::vector<Step>> legs);

  LineDrawing drawing;
  double section_count = 0;  ///< About how many sections the feature's lines have so far.

 private:
  void add_points(Centerline& line) const;
  /// Adds straight pieces through the circles, and returns their length.
  double add_straight(std::span<const EmptyCircle> circles, const std::array<Place, 2>& ends,
                      Centerline& line);
  double extend_ends(const std::array<bool, 2>& is_free, Centerline& line);
  void add_profile(std::span<const Step> chain, double station, double scale, ProfiledLine& line) const;
  void check_section_count(double length);

  const Axis& axis_;
  const LineOptions& wanted_;
  bool wants_profile_;
};

}  // namespace sepcircle::axis
