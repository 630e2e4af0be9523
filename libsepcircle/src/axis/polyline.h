/// A line through the centres of some circles, which can be entered at any distance along it.
#pragma once

#include <algorithm>

#include "diagram/edge_curve.h"

namespace sepcircle::axis {

class Polyline {
 public:
  /// There must be a circle, and the circles must outlive the line.
  explicit Polyline(std::span<const EmptyCircle> circles) : circles_{circles}, stations_(circles.size()) {
    for (std::size_t i = 1; i < circles.size(); ++i)
      stations_[i] = stations_[i - 1] + length_of(circles[i].center - circles[i - 1].center);
  }

  [[nodiscard]] double length() const { return stations_.back(); }
  [[nodiscard]] double station_of(std::size_t vertex) const { return stations_[vertex]; }

  /// Beyond the line's ends, this gives the circles at those.
  [[nodiscard]] EmptyCircle at(double station) const {
    if (station <= 0 || station >= length()) return station <= 0 ? circles_.front() : circles_.back();
    const auto next =
        static_cast<std::size_t>(std::ranges::upper_bound(stations_, station) - stations_.begin());
    const EmptyCircle& from = circles_[next - 1];
    const double fraction = (station - stations_[next - 1]) / (stations_[next] - stations_[next - 1]);
    return {moved_by(from.center, circles_[next].center - from.center, fraction),
            from.radius + fraction * (circles_[next].radius - from.radius)};
  }

  /// Returns the direction of the chord between two stations, as a vector of length 1, or of length 0 if
  /// there is none.
  [[nodiscard]] Point heading(double from, double to) const {
    const Point chord = at(to).center - at(from).center;
    return chord == Point{} ? chord : moved_by({}, chord, 1 / length_of(chord));
  }

 private:
  std::span<const EmptyCircle> circles_;
  std::vector<double> stations_;
};

}  // namespace sepcircle::axis
