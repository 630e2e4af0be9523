/// The problems on an ellipsoid. Arguments are valid and not empty.
#pragma once

#include <oneapi/tbb/enumerable_thread_specific.h>
#include "globe/areas/region.h"
#include "globe/charts/tangled_cells.h"
#include "globe/charts/tiles.h"
#include "globe/search/best_circle.h"
#include "sepcircle/disjoint.h"

namespace sepcircle::globe {

class Globe {
 public:
  explicit Globe(Obstacles obstacles);
  Globe(const Globe& other);
  Globe& operator=(const Globe&) = delete;

  [[nodiscard]] Solution largest(std::span<const Point> points, const Options& options) const;
  [[nodiscard]] Solution smallest(std::span<const Point> points, const Options& options) const;
  [[nodiscard]] Solution centered(std::span<const Point> points, const Options& options) const;
  [[nodiscard]] Solution empty(const EmptyOptions& options) const;
  [[nodiscard]] CellSolution cell(std::span<const Point> points, const CellOptions& options) const;
  [[nodiscard]] std::vector<FeatureId> neighbours(const Point& point,
                                                  std::span<const FeatureId> ignored) const;

  /// Finds the largest circle, and makes it an obstacle for later calls. No other thread may be using this
  /// object.
  Solution claim(std::span<const Point> points, const Options& options, FeatureId feature, double spacing);
  /// Does the same for the centred circle.
  Solution claim_centered(std::span<const Point> points, const Options& options, FeatureId feature,
                          double spacing);

  [[nodiscard]] const Earth& earth() const { return earth_; }
  [[nodiscard]] const GeodesicTree& obstacles() const { return obstacles_; }
  /// Returns whether circles may lie in the face of the obstacles that holds a location.
  [[nodiscard]] bool admits(const Point& location, std::span<const FeatureId> ignored) const;
  /// Appends the obstacles that may meet an area, given a box round its outline and the patches that hold it.
  void append_obstacles_near(const Box3& outline, std::span<const Patch> patches,
                             std::span<const FeatureId> ignored, std::vector<Geodesic>& geodesics) const;

 private:
  /// The data from which every cell is found. It is made when the first cell is wanted.
  struct ForCells {
    ForCells(const Earth& earth, std::vector<Geodesic> bare_geodesics);
    [[nodiscard]] std::shared_ptr<const CellChart> chart_for(const Earth& earth,
                                                             std::span<const Point> points,
                                                             std::span<const FeatureId> ignored) const;

    GeodesicTree obstacles;  // The obstacles have no clearances, which cells ignore.
    Candidate largest_empty;
    std::shared_ptr<const CellChart> chart;  // The chart is null if the obstacles are tangled.
    std::optional<TangledCells> tangled;
  };

  /// A thread's last search for the largest circle. Stacked features come one after another, and share it.
  struct LastSearch {
    std::vector<Point> points;
    std::tuple<double, double, double, std::uint32_t>
        terms{};  // The margin, two limits on the radius, and the number of obstacles.
    std::optional<Candidate> best;
  };

  /// No circle is larger than `reach`.
  [[nodiscard]] std::optional<Candidate> search_largest(const Problem& problem, std::span<const Point> points,
                                                        const Options& options, double reach) const;
  /// Returns the solution from a chart if that can be trusted, and otherwise searches on the ellipsoid.
  [[nodiscard]] Solution largest_after(Tiles::Outcome charted, std::span<const Point> points,
                                       const Options& options) const;
  /// Shrinks the solution's circle until it is surely clear, and makes it an obstacle.
  Solution keep(Solution solution, const Options& options, FeatureId feature, double spacing);
  /// Takes the seams out of the obstacles, and keeps their areas.
  std::vector<Geodesic> geodesics_from(Obstacles obstacles);
  [[nodiscard]] bool admits_all(std::span<const Circle> circles, std::span<const FeatureId> ignored) const;
  /// Returns nothing if the inside is in a face that holds no circles.
  [[nodiscard]] std::optional<Problem> problem_for(std::span<const Point> points, const Options& options,
                                                   double max_radius) const;
  [[nodiscard]] Solution refusal(std::optional<FeatureId> blocker, std::span<const Point> points,
                                 const Options& options) const;
  [[nodiscard]] Solution smallest_by_search(std::span<const Point> points, const Options& options) const;

  Earth earth_;
  std::optional<GeodesicArea> solids_;
  std::optional<GeodesicArea> within_;
  GeodesicTree obstacles_;
  Tiles tiles_;
  mutable tbb::enumerable_thread_specific<LastSearch> last_searches_;
  Lazy<ForCells> for_cells_;
  DerivedCache<Cell, std::shared_ptr<const Cell>> turned_;
};

Solution enclosing_on_globe(std::span<const Point> points, const EnclosingOptions& options);
/// In these two, `obstacles` may be null.
Solution inscribed_on_globe(std::span<const Polygon> polygons, const Globe* obstacles,
                            const InscribedOptions& options);
std::vector<Circle> pack_on_globe(std::span<const Polygon> polygons, const Globe* obstacles,
                                  const PackOptions& options, std::span<const Circle> earlier,
                                  std::size_t attempt);

/// Returns the smallest circle that holds the problem's inside and separates, if one is under its maximum
/// radius.
std::optional<Circle> smallest_for(const Problem& problem);
/// Returns the smallest circle round the locations, or nothing if it would count as unbounded.
std::optional<Circle> enclosing_of(const Earth& earth, std::span<const Location> locations, double margin);

}  // namespace sepcircle::globe
