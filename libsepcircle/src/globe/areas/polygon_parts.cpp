#include "globe/areas/polygon_parts.h"

#include <numeric>

namespace sepcircle::globe {
namespace {

/// Returns, for each polygon, the first of those that seams join it to.
std::vector<std::size_t> groups_of(std::size_t count, const Seams& seams) {
  std::vector<std::size_t> groups(count);
  std::iota(groups.begin(), groups.end(), 0);
  for (const auto& [one, other] : seams.joins()) {
    const auto [kept, dropped] =
        std::minmax({groups[static_cast<std::size_t>(one)], groups[static_cast<std::size_t>(other)]});
    std::ranges::replace(groups, dropped, kept);
  }
  return groups;
}

}  // namespace

PartsWithSeams parts_with_seams(const Earth& earth, std::span<const Polygon> polygons) {
  std::vector<Area::Part> parts;
  std::vector<Area::Part> cut_parts;
  for (FeatureId position = 0; const Polygon& polygon : polygons) {
    parts.push_back({closed_through_poles(polygon), position++});
    if (may_have_seam(polygon)) cut_parts.push_back(parts.back());
  }
  return {std::move(parts), {earth, cut_parts}};
}

std::vector<std::vector<Area::Part>> joined_by(const Seams& seams, std::vector<Area::Part> parts) {
  std::vector<std::vector<Area::Part>> groups(parts.size());
  for (std::size_t i = 0; const std::size_t group : groups_of(parts.size(), seams))
    groups[group].push_back(std::move(parts[i++]));
  std::erase_if(groups, [](const std::vector<Area::Part>& group) { return group.empty(); });
  return groups;
}

Region region_of(const Earth& earth, std::span<const Area::Part> parts, const Seams& seams,
                 double clearance) {
  std::vector<Area::Part> filled{parts.begin(), parts.end()};
  std::vector<Segment> outline;
  for (const auto& [polygon, feature] : parts) {
    for (const Segment& edge : with_edges({}, {&polygon, 1}, feature, clearance))
      seams.append_trimmed(edge, outline);
    std::ranges::copy_if(seams.fillers(), std::back_inserter(filled),
                         [id = feature](const Area::Part& filler) { return filler.feature == id; });
  }
  return {{earth, filled}, geodesics_of(earth, outline)};
}

}  // namespace sepcircle::globe
