/// Newton's method on the ellipsoid, with the planar engines as its step.
///
/// Each round draws the obstacles as seen from the present centre, where distances and directions are true,
/// and moves to the planar answer. The engines choose the contacts afresh each time, so a rough start need
/// not have them right. A centre that no longer moves solves the problem on the ellipsoid.
#pragma once

#include <functional>

#include "api/plane.h"
#include "globe/arcs.h"

namespace sepcircle {

/// Solves among obstacles drawn with a compass, for a circle of about the given radius.
using PlanarStep = std::function<Solution(const Plane&, const Compass&, double radius)>;

/// Follows the planar answer nearest to the middle. Nothing if there is none near.
std::optional<Circle> refine(const Earth& earth, const Arcs& arcs, Cap start,
                             std::span<const FeatureId> ignored, const PlanarStep& step);

/// Refines the largest of some rough circles until `count` are found that no other can beat, and ranks them.
std::vector<Circle> refine_largest(const Earth& earth, std::vector<Cap> starts, std::size_t count,
                                   const std::function<std::optional<Circle>(const Cap&)>& refined);

/// Whether a circle of a global chart is about as a local maximum must be: held by the inside, or by
/// obstacles that leave no gap much over a half circle as seen from its true centre.
bool may_be_peak(const Earth& earth, const Chart& chart, const Circle& circle, const Cap& cap);

/// Names the obstacles that contacts in a drawing stand for, each once.
void name_sources(Circle& circle, std::span<const std::uint32_t> sources);

}  // namespace sepcircle
