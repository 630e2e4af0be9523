/// As pack/ground.h, on the globe: walls, and the circles placed among them so far.
#pragma once

#include "globe/geodesy/geodesic_tree.h"
#include "globe/search/patch.h"
#include "globe/search/problem.h"
#include "pack/ground.h"
#include "sepcircle/sepcircle.h"

namespace sepcircle::globe {

struct PackedGround {
  const Earth& earth;
  GeodesicTree obstacles;
  pack::Admits admits;
  double spacing = 0;
  std::vector<Circle> circles{};

  void keep_clear_of(const Circle& circle);

  /// Places the largest circle up to `max_radius` at a centre. It returns false if that is under
  /// `min_radius`, or is not admitted.
  bool place(const Point& center, double min_radius, double max_radius);

  /// Places the largest empty circle of the patches, up to `max_radius`, again and again until none reaches
  /// `min_radius`.
  void fill_greedily(std::span<const Patch> patches, double min_radius, double max_radius);

  /// Does the same for the circles of a problem whose tree is this ground's, but stops at `count`. The
  /// circles have contacts.
  void take_sites(const Problem& problem, std::span<const Patch> patches, const EmptyOptions& options);
};

}  // namespace sepcircle::globe
