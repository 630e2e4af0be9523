/// Where in a patch the radius can have a local maximum, judged by the obstacles that could hold it.
#pragma once

#include "globe/search/problem.h"
#include "globe/search/site_bounds.h"

namespace sepcircle::globe {

struct MaximumSites {
  Convex area;              ///< Holds every local maximum of the part asked about.
  double bound = infinity;  ///< On their radii.
  /// How far the bounds on the sites that make them are apart; infinite if there are too many to list.
  double error = infinity;
  double turn = 0;  ///< As in SiteBounds.
  std::vector<std::uint32_t> obstacles{};
  std::vector<std::uint32_t> vertices{};
};

struct PatchView {
  const Patch& patch;
  const Viewpoint& view;
  Accuracy accuracy;
};

/// For a patch with no width, the maxima along it. `nearest` is the obstacle nearest to its middle.
MaximumSites find_maximum_sites(const Problem& problem, const PatchView& seen, const SiteBounds& nearest,
                                const Convex& part);

}  // namespace sepcircle::globe
