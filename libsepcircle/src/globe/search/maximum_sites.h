/// Where in a patch the radius can have a local maximum, judged by the obstacles that could support it.
#pragma once

#include "globe/search/problem.h"
#include "globe/search/site_bounds.h"

namespace sepcircle::globe {

struct MaximumSites {
  Convex area;              ///< Holds every local maximum of the part asked about.
  double bound = infinity;  ///< No such maximum has a larger radius.
  /// How far the bounds on the sites that make them are apart; infinite if there are too many to list.
  double error = infinity;
  double turn = 0;  ///< A bound on the change in the direction to any of those sites.
  std::vector<std::uint32_t> obstacles{};
  std::vector<std::uint32_t> vertices{};
};

struct PatchView {
  const Patch& patch;
  const Viewpoint& view;
  Accuracy accuracy;
};

/// Returns the part of a patch that can hold a local maximum. In a patch with no width, those are the maxima
/// along it. `nearest` is the obstacle that is nearest to the patch's middle.
MaximumSites find_maximum_sites(const Problem& problem, const PatchView& patch_view,
                                const SiteBounds& nearest, const Convex& part);

}  // namespace sepcircle::globe
