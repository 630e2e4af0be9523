#include "walk/local_maximum.h"

namespace sepcircle {
namespace {

/// Moving into a free arc, the circle lets go of the rest of itself. It also lets go of a contact's own point
/// if the contact has an outline to slide along.
bool blocks(const SegmentSet& set, const Vertex& vertex, std::uint32_t free_arc, const Site& inside) {
  const Disk& disk = vertex.disk;
  if (inside.weight < 0 && compare_radius(disk, -inside.weight) == 0) return true;
  const Site first = set.site(vertex.touches[free_arc].after);
  const Site last = set.site(vertex.end_of(free_arc).before);
  const auto slides = [&](const Site& site) { return site.is_line() || site.weight > inside.weight; };
  const int order = compare_angles(disk, first, inside, last);
  if (order >= 0) return order > 0 || slides(last);
  return slides(first) && compare_angles(disk, first, inside, first) == 0;
}

bool is_two_opposite_pairs(const SegmentSet& set, const Vertex& vertex) {
  const auto are_opposite = [&](std::size_t i) {
    return turn(vertex.disk, set.site(vertex.touches[i].at), set.site(vertex.touches[i + 2].at)) == 0;
  };
  return vertex.arc_count() == 4 && are_opposite(0) && are_opposite(1);
}

/// A slide between concentric walls can run all the way round, so its joints count as well as its ends.
bool is_at_joint_of_arcs(const SegmentSet& set, const Vertex& vertex) {
  return std::ranges::any_of(vertex.touches, [&](const Touch& touch) {
    return !touch.at.is_line() && (set.site(touch.before).is_arc() || set.site(touch.after).is_arc());
  });
}

}  // namespace

Configuration configuration_of(const SegmentSet& set, const Vertex& vertex, const Sites& inside) {
  if (vertex.arc_count() < 2) return Configuration::none;
  const bool has_two_contacts = vertex.arc_count() + inside.size() == 2;
  if (has_two_contacts && vertex.slides_into(0) && vertex.slides_into(1) && !is_at_joint_of_arcs(set, vertex))
    return Configuration::none;
  bool slides = false;
  std::optional<FreeArcKind> blocked;
  for (std::uint32_t free_arc = 0; free_arc < vertex.arc_count(); ++free_arc) {
    slides = slides || vertex.slides_into(free_arc);
    if (!grows_into(vertex, free_arc)) continue;
    const auto is_block = [&](const Site& site) { return blocks(set, vertex, free_arc, site); };
    if (std::ranges::none_of(inside, is_block)) return Configuration::none;
    blocked = vertex.touches[free_arc].arc;
  }
  if (slides)
    return vertex.arc_count() > 2 || inside.empty() ? Configuration::one_prime : Configuration::two_prime;
  if (blocked) return blocked == FreeArcKind::half ? Configuration::two_double_prime : Configuration::two;
  return is_two_opposite_pairs(set, vertex) ? Configuration::one_double_prime : Configuration::one;
}

}  // namespace sepcircle
