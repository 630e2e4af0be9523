/// Locally largest empty circles, with no inside to hold: the local maxima of the distance to the obstacles.
///
/// The maxima are vertices of the same Voronoi diagram that `largest` walks, or lie where it meets the
/// outline of the region allowed for centres. MaximaCollector collects them from walks that its callers
/// choose.
#pragma once

#include <functional>
#include <map>
#include <queue>

#include "plane/distinct_circles.h"
#include "plane/search/center_region.h"
#include "walk/diagram.h"

namespace sepcircle {

inline constexpr std::size_t all_maxima = SIZE_MAX;

struct MaximaOptions {
  std::size_t count = 1;  ///< At least this many of the largest are found.
  /// Returns whether circles may lie in the face of the obstacles that holds this disk.
  std::function<bool(const Disk&)> admits{};
  const CenterRegion* centers = nullptr;
  /// A flood of more segments than this is shared out among threads. Its maxima then have no `slide`.
  std::size_t segments_in_a_chunk = SIZE_MAX;
  double min_radius = 0;  ///< Smaller ones may be left out.
};

struct LocalMaximum {
  Answer answer;
  FreeArc
      slide{};  ///< The free arc into which equal circles slide from it between straight walls, if they do.
};

class MaximaCollector {
 public:
  MaximaCollector(Diagram& diagram, MaximaOptions options)
      : diagram_{diagram}, options_{std::move(options)}, lower_bound_{options_.min_radius} {}

  [[nodiscard]] Diagram& diagram() const { return diagram_; }
  [[nodiscard]] const MaximaOptions& options() const { return options_; }
  [[nodiscard]] bool admits(const Disk& disk) const { return !options_.admits || options_.admits(disk); }

  /// Returns the radius below which no circle is wanted.
  [[nodiscard]] double lower_bound() const { return lower_bound_; }

  [[nodiscard]] bool is_below_lower_bound(const Disk& disk) const {
    return (disk.in<Interval>().radius - lower_bound_).surely_negative();
  }

  /// Notes that some allowed circle has at least this radius.
  void note_radius(double radius) {
    if (options_.count == 1) lower_bound_ = std::max(lower_bound_, radius);
  }

  /// Finds the maxima whose disks hold the point.
  void walk_round(const Point& point);

  /// Takes a circle that touches three sites, if it is empty and a maximum. Only those `near` it can meet it.
  void offer(Disk disk, Slots near, bool is_admitted);

  /// Takes a vertex that the collector's own diagram does not hold, if it is a maximum.
  void offer(const Vertex& vertex);
  /// Finds the maxima where the edge through a free arc meets the outline of the centres' region, if there is
  /// one.
  void meet_outline(const Vertex& start, std::uint32_t free_arc, const Disk& end);

  /// Takes in what another collector of the same obstacles has found.
  void absorb(std::vector<LocalMaximum> maxima);
  std::vector<LocalMaximum> take() { return std::move(found_); }

  /// Adds the maxima on the outline of the centres' region that lie on no edge, and returns all. Those
  /// that have neither their centre nor an obstacle in `near` may be left out.
  std::vector<LocalMaximum> finish(const Box& near = Box::everything());

 private:
  template <class Describe>
  void keep(const Disk& disk, const Describe& describe);
  void count_towards_lower_bound(const Disk& disk, const Circle& circle);
  void meet_outline(const Site& concave);
  /// `held` is the same vertex if the diagram holds it, and otherwise null.
  void consider(const Vertex& vertex, Vertex* held);
  void consider(Vertex& vertex) { consider(vertex, vertex.is_shared ? &vertex : nullptr); }
  void consider_on_outline(const Disk& disk);

  Diagram& diagram_;
  MaximaOptions options_;
  std::vector<LocalMaximum> found_;
  // The position of each rounded circle in `found_`.
  std::map<std::array<double, 3>, std::size_t> known_;
  // Circles are merged if both are within the accuracy of a third, so within twice that of each other. The
  // accuracy differs a little between them, which the rest covers.
  DistinctCircles counted_{3};
  std::priority_queue<double, std::vector<double>, std::greater<>> leading_radii_;
  double lower_bound_;
};

}  // namespace sepcircle
