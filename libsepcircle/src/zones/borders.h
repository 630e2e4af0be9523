/// Traces and draws the borders between features, and the fringes where their zones stop.
#pragma once

#include <atomic>

#include "zones/failures.h"
#include "zones/sheet.h"

namespace sepcircle::zones {

struct BorderOptions {
  double max_distance = infinity;
  std::optional<double> tolerance{};
  bool measures_gaps = false;
  /// How many more vertices may be drawn, by this call and by others.
  std::atomic<std::int64_t>* vertices_left = nullptr;
  bool only_forecasts = false;  ///< If set, vertices are only counted, and no line is kept.
};

/// What a stretch of border runs between, in the caller's coordinates.
struct Gap {
  Segment one{};
  Segment other{};
  Point narrowest;
  double width = 0;  ///< The width at that point.
};

struct Borders {
  /// The tag of a chain between features that touch all along it.
  static constexpr Index party_wall = none - 1;

  /// The chains are in the caller's coordinates, and have features for labels. If gaps are measured, the tag
  /// of a chain between two features is the position of its gap, or is `party_wall`.
  Chains chains{};
  std::vector<Gap> gaps{};
  Label sole_owner = none;  ///< If there is no chain, this feature has all the ground.
};

/// Takes the features from the sheet. Each label's chains join up into rings, but rounding may make them
/// cross.
Borders borders_on(Sheet& sheet, const BorderOptions& options);

}  // namespace sepcircle::zones
