#include "axis/wedges.h"

#include <map>

#include "axis/chains.h"

namespace sepcircle::axis {
namespace {

// These say what a wedge is, in radii of the circle at its base.
constexpr double longest_wedge = 7;  // A road that is cut at 17 degrees leaves one so long.
constexpr double bluntest_tip = 0.1;
/// Ground that runs on for ten of its own radii, and for one of the base's, is a lane and no wedge.
constexpr double shortest_lane = 10;
/// The base is the first junction that is nearly as wide as any within reach.
constexpr double narrowest_base = 0.85;

std::vector<Step> steps_from_end(Index end, const Axis& axis, const EdgeSet& kept, double longest) {
  const Index first = *std::ranges::find_if(axis.edges_at(end), [&](Index edge) { return kept[edge] != 0; });
  return steps_on(axis, kept, axis.step_from(end, first), longest);
}

/// Returns the steps from the tip of a wedge to its base, or nothing if the line's end is none.
std::vector<Step> wedge_from(Index tip, const Axis& axis, std::span<const Index> arms, const EdgeSet& kept,
                             double widest) {
  std::vector<Step> steps = steps_from_end(tip, axis, kept, longest_wedge * widest);
  std::vector<std::pair<std::size_t, double>> bases;  // Each is a number of steps and a radius.
  double reach = axis.radius_at(tip);
  double lane = 0;
  double widest_base = 0;
  double peak = 0;
  Point last_growth{reach,
                    reach};  // The reach and the radius at which the ground last widened by a twentieth.
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Index node = axis.end_of(steps[i]);
    const double radius = axis.radius_at(node);
    reach += axis.length_of(steps[i].edge);
    // A waist or a strip shows that the ground beyond it is a place of its own.
    peak = std::max(peak, radius);
    const bool has_grown = radius > 1.05 * last_growth.y;
    if (radius < 0.99 * peak || (!has_grown && reach - last_growth.x > 2 * radius)) break;
    if (has_grown) last_growth = {reach, radius};
    if (reach >= shortest_lane * radius) lane = reach;
    if (arms[node] <= 2 || reach >= longest_wedge * radius || lane >= radius ||
        axis.radius_at(tip) >= bluntest_tip * radius)
      continue;
    bases.emplace_back(i + 1, radius);
    widest_base = std::max(widest_base, radius);
  }
  const auto base = std::ranges::find_if(
      bases, [&](const auto& each) { return each.second >= narrowest_base * widest_base; });
  steps.resize(base == bases.end() ? 0 : base->first);
  return steps;
}

/// Returns whether the lines from a node are more than a speck.
bool leaves_a_line(Index node, const Axis& axis, const EdgeSet& kept) {
  if (axis.degree(node, kept) != 1) return axis.degree(node, kept) > 1;
  const Index end = axis.end_of(steps_from_end(node, axis, kept, axis.radius_at(node)).back());
  return axis.degree(end, kept) > 1 ||
         chord_between(axis.place_of(node), axis.place_of(end)) > axis.radius_at(node) / 2;
}

}  // namespace

void cut_wedges(const Axis& axis, std::span<const Index> arms, EdgeSet& kept) {
  const double widest = axis.radius_at(axis.widest_node());
  std::map<Index, std::vector<std::vector<Step>>> wedges;  // The key is their base.
  for (Index node = 0; node < axis.node_count(); ++node) {
    if (axis.radius_at(node) >= bluntest_tip * widest || axis.degree(node, kept) != 1) continue;
    if (std::vector<Step> steps = wedge_from(node, axis, arms, kept, widest); !steps.empty())
      wedges[axis.end_of(steps.back())].push_back(std::move(steps));
  }
  // A wedge beside two other lines is a branch, and stays.
  std::erase_if(wedges,
                [&](const auto& entry) { return entry.second.size() + 1 != axis.degree(entry.first, kept); });
  const auto set = [&](Index base, std::uint8_t is_kept) {
    for (const std::vector<Step>& steps : wedges.at(base)) {
      for (const Step& step : steps) kept[step.edge] = is_kept;
    }
  };
  for (const auto& [base, own] : wedges) set(base, 0);
  // A triangle or a rhombus is all wedges, and keeps them.
  std::vector<Index> bare;
  for (const auto& [base, own] : wedges) {
    if (!leaves_a_line(base, axis, kept)) bare.push_back(base);
  }
  for (const Index base : bare) set(base, 1);
}

}  // namespace sepcircle::axis
