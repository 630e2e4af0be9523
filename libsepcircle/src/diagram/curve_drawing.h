/// Draws the curves of a diagram with chords, in the caller's coordinates.
#pragma once

#include "diagram/metric.h"
#include "work/stop.h"

namespace sepcircle {

/// Returns whether a tolerance is so fine that a forecast takes little time beside the drawing, and may spare
/// much memory. A curve beside a wall of average length then has dozens of vertices.
bool is_worth_a_forecast(std::optional<double> tolerance, std::span<const Segment> walls);

class CurveDrawing {
 public:
  /// Without a tolerance, chords stray by at most 1% of the radius.
  CurveDrawing(const Metric& metric, std::optional<double> tolerance)
      : metric_{metric}, tolerance_{tolerance} {}

  [[nodiscard]] double tolerance_for(double radius) const {
    return tolerance_.value_or(std::max(radius / 100, least_default));
  }

  /// Returns the place of a circle that touches the walls at some slots.
  [[nodiscard]] Place place_of(const EmptyCircle& circle, std::span<const std::uint32_t> slots) const;

  /// Starts a new line.
  void start(const EmptyCircle& circle, const Place& place);
  /// Goes on from the last vertex along a curve that keeps to the walls at some slots.
  void add_curve(const EdgeCurve& curve, std::span<const std::uint32_t> slots, const Place& end);
  /// Goes on along a curve of which `place_at` gives the place for each fraction.
  template <class PlaceAt>
  void add_places(const PlaceAt& place_at, const Place& end) {
    add_stretch([&](double fraction) { return Vertex{{}, place_at(fraction)}; }, {}, 0, 1, {{}, end}, 0);
  }

  /// Both lists have an item for each vertex of the line.
  std::vector<EmptyCircle> circles;
  std::vector<Place> places;
  double least_default = 0;  ///< The default tolerance is never below this.
  /// While this is set each curve is one chord, and about as many vertices as it needs are added here.
  std::optional<double> forecast;

  /// Throws if lines of so many vertices are past the limit.
  static void check_room(double vertices);

 private:
  struct Vertex {
    EmptyCircle circle;
    Place place;
  };

  void add(const Vertex& vertex);

  /// Returns a fraction near the middle of a stretch, and its vertex. On a chart of the whole globe, the
  /// middle fraction can lie all but at one end.
  template <class VertexAt>
  std::pair<double, Vertex> middle_of(const VertexAt& vertex_at, double from, double to,
                                      const Place& end) const {
    for (int round = 0;; ++round) {
      const double half = (from + to) / 2;
      const Vertex middle = vertex_at(half);
      if (metric_.is_flat() || round == 64) return {half, middle};
      const auto [before, after] =
          std::pair{chord_between(places.back(), middle.place), chord_between(middle.place, end)};
      if (std::abs(before - after) <= (before + after) / 2 + tolerance_for(middle.place.radius))
        return {half, middle};
      (before < after ? from : to) = half;
    }
  }

  template <class VertexAt>
  void add_stretch(const VertexAt& vertex_at, std::span<const std::uint32_t> slots, double from, double to,
                   const Vertex& end, int depth) {
    // In a cusp the radius shrinks as fast as the stray does, so the halving must end by itself.
    constexpr int deepest = 24;
    if (depth == deepest) return add(end);
    check_stop();
    auto [half, middle] = middle_of(vertex_at, from, to, end.place);
    const double tolerance =
        tolerance_for(std::max(std::min(places.back().radius, end.place.radius), middle.place.radius / 4));
    metric_.settle(middle.place, middle.circle, slots, tolerance / 4);
    // The middle is not quite where a chord strays most, and on the globe the vertices take a quarter.
    const double excess = metric_.stray(places.back().location, middle.place.location, end.place.location) /
                          (0.7 * tolerance + rounding_at(middle.place));
    if (!(excess > 1)) return add(end);
    // A chord strays by the square of its length. No one curve may take a quarter of all the vertices.
    if (depth == 0 && tolerance_) check_room(4 * std::sqrt(excess));
    if (forecast) {
      // Halving gives from once to twice as many chords as are needed.
      *forecast += std::sqrt(2 * excess) - 1;
      return add(end);
    }
    add_stretch(vertex_at, slots, from, half, middle, depth + 1);
    add_stretch(vertex_at, slots, half, to, end, depth + 1);
  }

  const Metric& metric_;
  std::optional<double> tolerance_;
  std::size_t vertices_ = 0;  // The number of vertices in all lines so far.
};

}  // namespace sepcircle
