#include "globe/geodesy/arc_tree.h"

#include <boost/container/small_vector.hpp>
#include <numbers>

namespace sepcircle::globe {

double DistanceFloor::to(const Box3& box, double enough) const {
  const double plain = earth_.least_distance(box.distance_to(from_));
  if (!known_ || plain > enough) return plain;
  const double tangent = known_->distance + box.least_along(known_->onward, known_->foot);
  if (tangent <= plain) return plain;
  // The distance d from the viewpoint is convex up to a quarter turn, and then bends down by cot(d / b) / b
  // at most, which is under 1.4 / b up to d = 2.5 b. So it lies above its tangent at the foot, but for that
  // bend, and for the s^3 / (6 b^2) by which a step s along the ground differs from its shadow on the tangent
  // plane. The rounder figures allow for s being a chord, up to b / 10.
  const double b = earth_.polar_radius();
  const double step = box.furthest_from(known_->foot);
  const double reach = known_->distance + 1.01 * step;
  if (step > b / 10 || reach > 2.5 * b) return plain;
  const double bend = std::clamp(2 * (reach / b - std::numbers::pi / 2), 0.0, 1.5);
  const double slack = step * step / b * (bend / 2 + step / (5 * b)) + 2 * known_->error +
                       step * known_->angle_error + earth_.noise();
  return std::max(plain, tangent - slack);
}

ArcTree::ArcTree(const Earth& earth, std::vector<Arc> arcs) : earth_{earth}, arcs_{std::move(arcs)} {
  if (!arcs_.empty()) index_from(0, false);
}

/// As in walk/segment_set.h, trees of equal size merge.
void ArcTree::add(const Arc& arc) {
  std::uint32_t first = size();
  arcs_.push_back(arc);
  for (; !roots_.empty() && roots_.back().may_merge && first - roots_.back().first_arc == size() - first;
       roots_.pop_back()) {
    first = roots_.back().first_arc;
    nodes_.resize(roots_.back().node);
  }
  index_from(first, true);
}

void ArcTree::index_from(std::uint32_t first, bool may_merge) {
  constexpr std::uint32_t leaf_size = 6;
  std::vector<Node> leaves;
  for (std::uint32_t id = first; id < size(); ++id) {
    const Arc& arc = arcs_[id];
    if (id == first || leaves.back().count == leaf_size || arcs_[id - 1].b.position != arc.a.position)
      leaves.push_back({.first = id});
    Node& leaf = leaves.back();
    leaf.box.add(arc.bounds(earth_));
    leaf.most_clearance = std::max(leaf.most_clearance, arc.clearance);
    ++leaf.count;
  }
  roots_.push_back({static_cast<std::uint32_t>(nodes_.size()), first, may_merge});
  nodes_.reserve(2 * leaves.size());
  build(leaves);
  bounds_.add(nodes_[roots_.back().node].box);
  most_clearance_ = std::max(most_clearance_, nodes_[roots_.back().node].most_clearance);
}

void ArcTree::build(std::span<Node> leaves) {
  if (leaves.size() == 1) return nodes_.push_back(leaves.front());
  Node node;
  for (const Node& leaf : leaves) {
    node.box.add(leaf.box);
    node.most_clearance = std::max(node.most_clearance, leaf.most_clearance);
  }
  const Vector3 size = node.box.high - node.box.low;
  const auto axis = size.x > std::max(size.y, size.z) ? &Vector3::x
                    : size.y > size.z                 ? &Vector3::y
                                                      : &Vector3::z;
  const std::size_t half = leaves.size() / 2;
  std::ranges::nth_element(leaves, leaves.begin() + static_cast<std::ptrdiff_t>(half), {},
                           [axis](const Node& leaf) { return leaf.box.low.*axis + leaf.box.high.*axis; });
  const std::size_t at = nodes_.size();
  nodes_.push_back(node);
  build(leaves.first(half));
  nodes_[at].first = static_cast<std::uint32_t>(nodes_.size());
  build(leaves.subspan(half));
}

std::optional<ArcTree::Hit> ArcTree::nearest(const Viewpoint& view, double most, const Skipped& skipped,
                                             const Accuracy& accuracy,
                                             std::optional<std::uint32_t> likely) const {
  // Rough sights rule out most arcs, so exact ones wait until the rest are known.
  boost::container::small_vector<Hit, 8> rivals;
  double bound = most;
  DistanceFloor floor{earth_, view};
  const double doubt_of_chord = earth_.eccentricity_squared() / std::pow(earth_.polar_radius(), 2);
  const auto may_be_nearer = [&](const Box3& box, double clearance) {
    const double chord = earth_.most_chord(bound + clearance);
    const double squared = box.squared_distance_to(view.place.position);
    if (squared > chord * chord) return false;
    // The floor is worth asking only within the doubt of a chord.
    if (squared < chord * chord * (1 - doubt_of_chord * chord * chord) && chord < earth_.polar_radius())
      return true;
    return floor.to(box, bound + clearance) - clearance < bound;
  };
  const auto consider = [&](std::uint32_t id) {
    const Arc& arc = arcs_[id];
    if (arc.least_chord_to(earth_, view.place.position) > earth_.most_chord(bound + arc.clearance)) return;
    Sight sight = rough_sight(earth_, view, arc);
    if (sight.distance - sight.error - arc.clearance >= bound) return;
    const bool is_vague = sight.error > arc.chord() / 64;  // Too much so to rule out its neighbours.
    if (is_vague && !accuracy.is_met_by(earth_, sight)) sight = exact_sight(earth_, view, arc, &sight);
    const double doubt = accuracy.is_met_by(earth_, sight) ? 0 : sight.error + earth_.noise();
    const double room = sight.distance - arc.clearance;
    // Up to b / 100, a chord tells the distance to a centimetre.
    if (sight.distance > earth_.polar_radius() / 100 && (rivals.empty() || room + doubt < bound))
      floor.sharpen_near(sight);
    if (room - doubt >= bound) return;
    bound = std::min(bound, room + doubt);
    rivals.push_back({id, sight, room - doubt});
  };
  if (likely && !is_skipped(*likely, skipped)) consider(*likely);
  search(view.place.position, skipped, may_be_nearer, [&](std::uint32_t id) {
    if (id != likely) consider(id);
  });

  std::optional<Hit> best;
  for (auto& [id, sight, least_room] : rivals) {
    if (least_room > bound || least_room >= most) continue;
    if (!accuracy.is_met_by(earth_, sight)) sight = exact_sight(earth_, view, arcs_[id], &sight);
    if (sight.distance - arcs_[id].clearance >= most) continue;
    most = sight.distance - arcs_[id].clearance;
    best = Hit{id, sight, most};
  }
  return best;
}

double radius_that_fits(const Earth& earth, const ArcTree& obstacles, const Point& center, double most,
                        std::span<const FeatureId> ignored) {
  // Twice GeographicLib's worst error, for this measure and another's, and one unit for the positions.
  const double spare = 4 * earth.noise();
  const auto nearest = obstacles.nearest({earth, center}, most + spare, {ignored});
  return nearest ? std::min(nearest->room - spare, most) : most;
}

}  // namespace sepcircle::globe
