#include "globe/small_gaps.h"

#include "globe/charted_obstacles.h"

namespace sepcircle::globe {

std::optional<SmallGaps> find_small_gaps(const Problem& problem, const Patch& patch, const Viewpoint& view) {
  const Earth& earth = problem.earth;
  if (patch.half_width == 0) return std::nullopt;
  // A chart moves a centre by less than this, so that no gap falls between two patches.
  const double overlap = earth.in_proportion(1e-3);
  SmallGaps gaps{patch.radius() / 4, {}};
  const double reach = patch.radius() + gaps.most_radius + 4 * overlap;
  constexpr std::size_t arcs_worth_a_chart = 16;
  const ChartedObstacles charted{earth, problem.tree, view.place.degrees, reach, arcs_worth_a_chart};
  if (charted.plane() == nullptr || !charted.has_one_clearance()) return std::nullopt;

  const Ring all{
      {-2 * reach, -2 * reach}, {2 * reach, -2 * reach}, {2 * reach, 2 * reach}, {-2 * reach, 2 * reach}};
  Solution solution = charted.plane()->empty({SIZE_MAX, {{{all}}}, no_limit, problem.stop});
  const Vector2 along{GeographicLib::Math::sind(patch.azimuth), GeographicLib::Math::cosd(patch.azimuth)};
  std::erase_if(solution.circles, [&](const Circle& circle) {
    const Vector2 offset{circle.center.x, circle.center.y};
    // Edges along one geodesic bow apart on the chart by micrometres, which is no gap.
    return circle.radius < 10 * earth.least_radius() || circle.radius > gaps.most_radius + overlap ||
           std::abs(dot(offset, along)) > patch.half_length + overlap ||
           std::abs(cross(offset, along)) > patch.half_width + overlap;
  });
  charted.unproject(solution);
  gaps.circles = std::move(solution.circles);
  return gaps;
}

}  // namespace sepcircle::globe
