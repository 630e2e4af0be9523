/// The quick way to a small circle: the planar engines, on a local chart that a neighbourhood shares.
#pragma once

#include <deque>
#include <mutex>

#include "globe/charts/charted_obstacles.h"
#include "work/lazy.h"

namespace sepcircle::globe {

class Tiles {
 public:
  using Solve = std::function<Solution(const Plane&, std::span<const Point>)>;

  Tiles(const Earth& earth, const GeodesicTree& obstacles) : earth_{earth}, obstacles_{obstacles} {}

  struct Outcome {
    std::optional<Solution> solution{};  ///< The solution, only if the chart is accurate enough for it.
    double max_radius = infinity;        ///< The radius of the answer is no larger than this.
  };

  /// A chart shows only outlines, so the circles may lie in a solid or beyond `within`.
  [[nodiscard]] Outcome solve(std::span<const Point> locations, double margin, const Solve& solve) const;

  /// Finds a largest circle on charts that are drawn for this feature alone. It is for obstacles that change
  /// between features, which shared tiles would miss.
  [[nodiscard]] Outcome solve_afresh(std::span<const Point> locations, const Options& options) const;

 private:
  struct Tile {
    Point middle;
    Lazy<ChartedObstacles> charted{};
  };

  [[nodiscard]] std::shared_ptr<Tile> tile_about(const Point& middle) const;

  const Earth& earth_;
  const GeodesicTree& obstacles_;
  mutable std::mutex mutex_;
  mutable std::deque<std::shared_ptr<Tile>> tiles_;  // The most recently used comes first.
};

/// Returns whether a planar solution on a local chart has only circles that the chart is true for.
bool is_small(const Earth& earth, const Solution& solution);

}  // namespace sepcircle::globe
