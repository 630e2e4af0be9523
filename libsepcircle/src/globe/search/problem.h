/// One search's obstacles, inside and limits, and their true distances from a location.
#pragma once

#include <boost/container/small_vector.hpp>
#include <functional>

#include "globe/areas/geodesic_area.h"
#include "globe/geodesy/geodesic_tree.h"

namespace sepcircle::globe {

/// The region in which centres must lie.
struct CenterLimits {
  const GeodesicArea& area;
  const GeodesicTree& outline;
  std::span<const Geodesic> searched =
      outline.geodesics();  ///< The stretches of the outline that a search tries.
};

struct Problem {
  /// An inside vertex that lies on obstacles. Every circle that separates passes through it, so it stands for
  /// them: as a point to avoid, and as the directions in which they leave it (see Advance).
  struct Pin {
    Geodesic point;
    boost::container::small_vector<Vector3, 2> headings{};
  };

  /// Takes a margin for a clearance below zero, so that both kinds of site give distance less clearance.
  void set_inside(std::span<const Location> vertices, double margin);

  /// Obstacles are numbered through the tree and then through the pins.
  [[nodiscard]] const Geodesic& obstacle(std::uint32_t id) const {
    return id < tree.size() ? tree[id] : pins[id - tree.size()].point;
  }
  [[nodiscard]] const Pin* pin(std::uint32_t id) const {
    return id < tree.size() ? nullptr : &pins[id - tree.size()];
  }
  [[nodiscard]] Skipped skipped() const { return {ignored, pinned_geodesics}; }

  using Hit = GeodesicTree::Hit;
  [[nodiscard]] std::optional<Hit> nearest(const Viewpoint& view, double limit,
                                           const Accuracy& accuracy = {}) const;
  /// Returns the furthest inside vertex. The hit's `radius` is the least that holds the inside.
  [[nodiscard]] Hit furthest(const Viewpoint& view, const Accuracy& accuracy = {}) const;
  /// Returns the inside vertices that may need a radius of `min_radius` or more.
  [[nodiscard]] std::vector<std::uint32_t> vertices_beyond(const Viewpoint& view, double min_radius) const;

  const Earth& earth;
  const GeodesicTree& tree;
  double max_radius = 0;  ///< No circle may be larger than this.
  /// Returns whether circles may lie in the face of the obstacles that holds a location. Unset if they may in
  /// any.
  std::function<bool(const Point&)> admits{};
  std::span<const FeatureId> ignored{};
  const CenterLimits* centers = nullptr;
  /// No circle lies in these. `admits` says so too, but only one face at a time, and their outlines may cut
  /// them into very many. It may be null.
  const GeodesicArea* solids = nullptr;
  double min_wanted = 0;  ///< The best circle is known to be at least this large.
  /// The most patches that a search may examine before it throws. The limit changes no answer. Each geodesic
  /// raises it by a two-thousandth, because a maximum takes some hundred patches and there are under two
  /// maxima for each geodesic. A ridge that is level right round the Earth takes a million patches.
  std::size_t max_steps = 4'000'000;

  std::vector<Geodesic> inside{};
  std::vector<Pin> pins{};
  std::vector<std::uint32_t> pinned_geodesics{};
  mutable std::optional<std::uint32_t> last_nearest{};  ///< A search looks from much the same location next.
  /// The least distance from an inside vertex to an obstacle that is not on it.
  double inside_distance = infinity;
};

}  // namespace sepcircle::globe
