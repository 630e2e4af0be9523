#include "globe/search/patch_model.h"

namespace sepcircle::globe {

PatchModel::PatchModel(const Problem& problem, Aim aim, const Patch& patch, const Viewpoint& view,
                       const Accuracy& accuracy)
    : problem_{problem}, aim_{aim}, patch_{patch}, view_{view}, accuracy_{accuracy}, area_{patch.corners()} {}

void PatchModel::add_score(const Linear& bound) {
  scores_.push_back(bound);
  if (lower_bound_ > -infinity) clip(area_, bound - lower_bound_);
}

void PatchModel::separate(const SiteBounds& obstacle, const SiteBounds& vertex) {
  clip(area_, excess(problem_.earth, patch_, obstacle, vertex) + problem_.earth.roundoff());
}

bool PatchModel::add_obstacle(std::uint32_t id, const ClosestPoint* closest) {
  if (area_.empty() || std::ranges::count(obstacles_, id, &Site::id) > 0) return false;
  const Earth& earth = problem_.earth;
  const Geodesic& geodesic = problem_.obstacle(id);
  obstacles_.push_back({id,
                        {earth, patch_, geodesic,
                         closest != nullptr ? *closest : closest_point(earth, view_, geodesic, accuracy_)}});
  const SiteBounds& obstacle = obstacles_.back().bounds;
  if (aim_ == Aim::largest) {
    add_score(obstacle.upper());
    // The distance to a line is greatest at a corner, on one side or the other.
    if (obstacle.is_crossed)
      add_score({obstacle.tangent.value + patch_.extent(obstacle.tangent.slope) + obstacle.below});
  }
  for (const Site& vertex : vertices_) separate(obstacle, vertex.bounds);
  if (const Problem::Pin* pin = problem_.pin(id); pin != nullptr && !pin->headings.empty()) {
    const ClosestPoint exact = exact_closest_point(earth, view_, geodesic);
    for (const Vector3& heading : pin->headings) {
      const Advance advance{earth, exact, heading, patch_.radius()};
      if (advance.error < infinity) clip(area_, -advance.tangent + (advance.error + earth.roundoff()));
    }
  }
  return true;
}

bool PatchModel::add_vertex(std::uint32_t id, const ClosestPoint* closest) {
  if (area_.empty() || std::ranges::count(vertices_, id, &Site::id) > 0) return false;
  const Earth& earth = problem_.earth;
  const Geodesic& geodesic = problem_.inside[id];
  vertices_.push_back({id,
                       {earth, patch_, geodesic,
                        closest != nullptr ? *closest : closest_point(earth, view_, geodesic, accuracy_)}});
  const SiteBounds& vertex = vertices_.back().bounds;
  if (aim_ == Aim::smallest) add_score(-vertex.lower());
  clip(area_, -vertex.lower() + (problem_.max_radius + earth.roundoff()));
  for (const Site& obstacle : obstacles_) separate(obstacle.bounds, vertex);
  return true;
}

void PatchModel::add(const SiteIds& sites) {
  for (const std::uint32_t id : sites.vertices) add_vertex(id);
  for (const std::uint32_t id : sites.obstacles) add_obstacle(id);
}

void PatchModel::raise_lower_bound(double score) {
  if (score <= lower_bound_) return;
  lower_bound_ = score;
  area_ = area_above(score);
}

Convex PatchModel::area_above(double score) const {
  Convex part = area_;
  for (const Linear& bound : scores_) clip(part, bound - score);
  return part;
}

Optimum PatchModel::optimum(const Convex& part) const {
  if (part.empty()) return {};
  const Optimum best =
      scores_.empty() ? Optimum{infinity} : maximise_minimum(part, {scores_.data(), scores_.size()});
  if (best.value < problem_.max_radius) return best;
  // Any centre that reaches the maximum radius will do, and the middle of them is the likeliest to be one.
  Convex plateau = part;
  for (const Linear& bound : scores_) clip(plateau, bound - problem_.max_radius);
  return {problem_.max_radius, plateau.empty() ? best.offset : mean_of(plateau)};
}

SiteIds PatchModel::sites_near(const Vector2& offset) const {
  // Three sites fix a circle. A few more save the parts of the patch from finding them again.
  const auto pick = [&](const auto& sites, double sign, auto& ids) {
    boost::container::small_vector<std::pair<double, std::uint32_t>, 10> ranked;
    for (const Site& site : sites) ranked.emplace_back(sign * site.bounds.tangent.at(offset), site.id);
    std::ranges::sort(ranked);
    for (std::size_t i = 0; i < std::min(ranked.size(), ids.capacity()); ++i) ids.push_back(ranked[i].second);
  };
  SiteIds ids;
  pick(obstacles_, 1, ids.obstacles);
  pick(vertices_, -1, ids.vertices);
  return ids;
}

}  // namespace sepcircle::globe
