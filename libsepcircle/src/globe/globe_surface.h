/// Obstacles on an ellipsoid.
///
/// A small circle is solved once, on a local chart that the features of a neighbourhood share. A larger one
/// is found roughly on a global chart and then refined (globe/refine.h).
#pragma once

#include <deque>
#include <mutex>

#include "globe/globe.h"
#include "globe/globe_area.h"
#include "globe/refine.h"

namespace sepcircle {

class Globe final : public Surface {
 public:
  explicit Globe(Obstacles obstacles);

  [[nodiscard]] bool is_globe() const override { return true; }
  [[nodiscard]] Solution largest(std::span<const Point> places, const Options& options) const override;
  [[nodiscard]] Solution smallest(std::span<const Point> places, const Options& options) const override;
  [[nodiscard]] Solution empty(const EmptyOptions& options) const override;
  [[nodiscard]] CellSolution cell(std::span<const Point> places, const CellOptions& options) const override;

 private:
  /// The obstacles within some reach, on a chart.
  struct Sheet {
    Sheet(const Globe& globe, const Chart& drawn_on, Drawing drawing);

    Chart chart;
    std::vector<std::uint32_t> sources;
    Plane plane;
  };

  /// Sheets about one place, each drawn when first needed: a local one, then global ones of ever greater
  /// reach.
  struct Tile {
    static constexpr std::size_t levels = 7;

    Point middle;
    std::array<std::once_flag, levels> is_drawn{};
    std::array<std::optional<Sheet>, levels> sheets{};
  };

  /// All obstacles on a chart, and a box that holds the wanted centres of its half of the Earth.
  struct Hemisphere {
    Hemisphere(const Chart& drawn_on, Drawing drawing, const Box& wanted)
        : chart{drawn_on}, plane{{std::move(drawing.segments)}}, centers{wanted} {}

    Chart chart;
    Plane plane;
    Box centers;
  };

  using PlanarSolve = std::function<Solution(const Plane&, std::span<const Point>)>;

  [[nodiscard]] bool admits(const Point& place, std::span<const FeatureId> ignored) const;
  [[nodiscard]] std::shared_ptr<Tile> tile_at(const Point& place, double size) const;
  [[nodiscard]] double reach_at(std::size_t level) const;
  [[nodiscard]] const Sheet& sheet_of(Tile& tile, std::size_t level) const;
  /// Nothing if the answer is too large for a local chart.
  [[nodiscard]] std::optional<Solution> solve_locally(std::span<const Point> places, const Options& options,
                                                      const PlanarSolve& solve) const;
  [[nodiscard]] Solution refusal(Solution planar, std::span<const Point> places,
                                 const Options& options) const;
  [[nodiscard]] Solution largest_globally(std::span<const Point> places, const Options& options) const;
  [[nodiscard]] Solution capped(std::span<const Point> places, const Options& options, const Point& roomy,
                                std::vector<Circle> circles) const;
  /// Charts that between them show every gap with its centre among the `limits`, or anywhere if there are
  /// none.
  [[nodiscard]] std::deque<Hemisphere> hemispheres(std::span<const Point> limits) const;
  /// Adds what may be local maxima: all, or at least those whose radius is over `least`.
  void add_rough_gaps(const Hemisphere& side, const GlobeArea* centers, double least,
                      const std::stop_token& stop, std::vector<Cap>& caps) const;

  Earth earth_;
  Arcs arcs_;
  std::optional<GlobeArea> solids_;
  std::optional<GlobeArea> within_;
  mutable std::mutex tiles_mutex_;
  mutable std::deque<std::shared_ptr<Tile>> tiles_;  // Most recently used first.
};

}  // namespace sepcircle
