#include "globe/geodesy/geodesic_tree.h"

#include <boost/container/small_vector.hpp>
#include <numbers>

namespace sepcircle::globe {

double BoxDistance::to(const Box3& box, double enough) const {
  const double plain = earth_.min_distance(box.distance_to(from_));
  if (!known_ || plain > enough) return plain;
  const double tangent = known_->distance + box.min_along(known_->onward, known_->foot);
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
  const double max_error = step * step / b * (bend / 2 + step / (5 * b)) + 2 * known_->error +
                           step * known_->angle_error + earth_.roundoff();
  return std::max(plain, tangent - max_error);
}

GeodesicTree::GeodesicTree(const Earth& earth, std::vector<Geodesic> geodesics, bool hides_repeats)
    : earth_{earth}, geodesics_{std::move(geodesics)} {
  if (geodesics_.empty()) return;
  const std::vector<Node> leaves = index_from(0, false);
  if (!hides_repeats || !has_stack(std::span{leaves}, [](const Node& leaf) { return leaf.box; })) return;
  const auto shape_of = [this](std::uint32_t id) {
    const Geodesic& geodesic = geodesics_[id];
    return std::array{geodesic.a.degrees.x, geodesic.a.degrees.y, geodesic.b.degrees.x, geodesic.b.degrees.y,
                      geodesic.clearance};
  };
  repeats_ = {geodesics_.size(), shape_of, std::identity{}};
  for (std::uint32_t id = 0; id < size(); ++id) {
    const auto is_own = [&](std::uint32_t copy) {
      return geodesics_[copy].feature == geodesics_[id].feature;
    };
    if (!repeats_.is_hidden(id) && !repeats_.first_copy(id, is_own))
      unrepeated_.push_back(geodesics_[id].feature);
  }
  std::ranges::sort(unrepeated_);
  nodes_.clear();
  roots_.clear();
  index_from(0, false);
}

std::vector<std::uint32_t> GeodesicTree::find_near(const Vector3& focus, double reach) const {
  const auto opens = [&](const Box3& box, double extra) { return box.distance_to(focus) - extra <= reach; };
  std::vector<std::uint32_t> ids = find_all(focus, {}, opens, reach);
  if (!has_hidden_repeats()) return ids;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    if (const auto copy = repeats_.next(ids[i])) ids.push_back(*copy);
  }
  std::ranges::sort(ids);
  return ids;
}

/// As in walk/segment_set.h, trees of equal size merge.
void GeodesicTree::add(const Geodesic& geodesic) {
  std::uint32_t first = size();
  geodesics_.push_back(geodesic);
  if (has_hidden_repeats())
    unrepeated_.insert(std::ranges::upper_bound(unrepeated_, geodesic.feature), geodesic.feature);
  for (; !roots_.empty() && roots_.back().may_merge && first - roots_.back().first_geodesic == size() - first;
       roots_.pop_back()) {
    first = roots_.back().first_geodesic;
    nodes_.resize(roots_.back().node);
  }
  index_from(first, true);
}

std::vector<GeodesicTree::Node> GeodesicTree::index_from(std::uint32_t first, bool may_merge) {
  constexpr std::uint32_t leaf_size = 6;
  std::vector<Node> leaves;
  for (std::uint32_t id = first; id < size(); ++id) {
    const Geodesic& geodesic = geodesics_[id];
    if (repeats_.is_hidden(id)) continue;
    if (id == first || leaves.back().count == leaf_size || repeats_.is_hidden(id - 1) ||
        geodesics_[id - 1].b.position != geodesic.a.position)
      leaves.push_back({.first = id});
    Node& leaf = leaves.back();
    leaf.box.add(geodesic.bounds(earth_));
    leaf.max_clearance = std::max(leaf.max_clearance, geodesic.clearance);
    ++leaf.count;
  }
  roots_.push_back({static_cast<std::uint32_t>(nodes_.size()), first, may_merge});
  nodes_.reserve(2 * leaves.size());
  build(leaves);
  bounds_.add(nodes_[roots_.back().node].box);
  max_clearance_ = std::max(max_clearance_, nodes_[roots_.back().node].max_clearance);
  return leaves;
}

void GeodesicTree::build(std::span<Node> leaves) {
  if (leaves.size() == 1) return nodes_.push_back(leaves.front());
  Node node;
  for (const Node& leaf : leaves) {
    node.box.add(leaf.box);
    node.max_clearance = std::max(node.max_clearance, leaf.max_clearance);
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

std::optional<GeodesicTree::Hit> GeodesicTree::nearest(const Viewpoint& view, double limit,
                                                       const Skipped& skipped, const Accuracy& accuracy,
                                                       std::optional<std::uint32_t> likely) const {
  // Rough distances rule out most geodesics, so exact ones wait until the rest are known.
  boost::container::small_vector<Hit, 8> candidates;
  double bound = limit;
  BoxDistance box_distance{earth_, view};
  const double chord_error_factor = earth_.eccentricity_squared() / std::pow(earth_.polar_radius(), 2);
  const auto may_be_nearer = [&](const Box3& box, double clearance) {
    const double chord = earth_.max_chord(bound + clearance);
    const double squared = box.squared_distance_to(view.location.position);
    if (squared > chord * chord) return false;
    // A chord gives a distance only roughly. The tighter bound is worth its cost only if that is not enough.
    if (squared < chord * chord * (1 - chord_error_factor * chord * chord) && chord < earth_.polar_radius())
      return true;
    return box_distance.to(box, bound + clearance) - clearance < bound;
  };
  const auto consider = [&](std::uint32_t id) {
    const Geodesic& geodesic = geodesics_[id];
    if (geodesic.min_chord_to(earth_, view.location.position) > earth_.max_chord(bound + geodesic.clearance))
      return;
    ClosestPoint closest = rough_closest_point(earth_, view, geodesic);
    if (closest.distance - closest.error - geodesic.clearance >= bound) return;
    // An error this large would not rule out the neighbouring geodesics.
    const bool is_vague = closest.error > geodesic.chord() / 64;
    if (is_vague && !accuracy.is_met_by(earth_, closest))
      closest = exact_closest_point(earth_, view, geodesic, &closest);
    const double max_error = accuracy.is_met_by(earth_, closest) ? 0 : closest.error + earth_.roundoff();
    const double clearance_radius = closest.distance - geodesic.clearance;
    // Up to b / 100, a chord tells the distance to a centimetre.
    if (closest.distance > earth_.polar_radius() / 100 &&
        (candidates.empty() || clearance_radius + max_error < bound))
      box_distance.tighten_near(closest);
    if (clearance_radius - max_error >= bound) return;
    bound = std::min(bound, clearance_radius + max_error);
    candidates.push_back({id, closest, clearance_radius - max_error});
  };
  if (likely && !is_skipped(*likely, skipped)) consider(*likely);
  search(view.location.position, skipped, may_be_nearer, [&](std::uint32_t id) {
    if (id != likely) consider(id);
  });

  std::optional<Hit> best;
  for (auto& [id, closest, min_clearance_radius] : candidates) {
    if (min_clearance_radius > bound || min_clearance_radius >= limit) continue;
    if (!accuracy.is_met_by(earth_, closest))
      closest = exact_closest_point(earth_, view, geodesics_[id], &closest);
    if (closest.distance - geodesics_[id].clearance >= limit) continue;
    limit = closest.distance - geodesics_[id].clearance;
    best = Hit{id, closest, limit};
  }
  return best;
}

double radius_that_fits(const Earth& earth, const GeodesicTree& obstacles, const Point& center, double limit,
                        std::span<const FeatureId> ignored) {
  // Twice GeographicLib's worst error, for this measure and another's, and one unit for the positions.
  const double max_error = 4 * earth.roundoff();
  const auto nearest = obstacles.nearest({earth, center}, limit + max_error, {ignored});
  return nearest ? std::min(nearest->radius - max_error, limit) : limit;
}

}  // namespace sepcircle::globe
