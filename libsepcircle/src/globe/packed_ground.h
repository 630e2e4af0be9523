/// As pack/ground.h, on the globe: walls, and the circles placed among them so far.
#pragma once

#include "globe/geodesy/arc_tree.h"
#include "globe/search/patch.h"
#include "pack/ground.h"

namespace sepcircle::globe {

struct PackedGround {
  const Earth& earth;
  ArcTree obstacles;
  pack::Admits admits;
  double spacing = 0;
  std::vector<Circle> circles{};

  /// Places the largest circle up to `most` at a centre. False if that is under `least`, or is not admitted.
  bool place(const Point& center, double least, double most);

  /// Places circles of up to `most` in the largest gaps of the patches, until none has room for `least`.
  void fill_gaps(std::span<const Patch> patches, double least, double most);
};

}  // namespace sepcircle::globe
